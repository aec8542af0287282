/** A widget. `more` is its place, size and interactions. */
export const widget = (id, type, props = {}, more = {}) => ({ id, type, props, ...more });

export const box = (x, y, width, height) => ({ x, y, width, height });

/** An interaction: `on('wall.onDonorClick', 'show')`, or for a trigger `on('close', 'hide')`. */
export function on(source, input, more = {}) {
  const [from, output] = source.includes('.') ? source.split('.') : ['local_api', source];
  return { from, output, input, ...more };
}

/** Interactions that run each of these inputs on the trigger of the same name. */
export const triggered = (...inputs) => inputs.map((input) => on(input, input));

/** An 800 by 600 canvas on black. `pages` are further pages' widgets, by id. */
export function canvasOf(widgets, pages = {}, settings = {}) {
  const others = Object.entries(pages).map(([id, page]) =>
    Array.isArray(page) ? { id, widgets: page } : { id, ...page },
  );
  return {
    format: 1,
    name: 'Test',
    width: 800,
    height: 600,
    background: '#000000',
    pages: [{ id: 'main', widgets }, ...others],
    ...settings,
  };
}

export const solidSvg = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100" fill="${color}"/></svg>`;

export const rssOf = (...titles) =>
  `<rss version="2.0"><channel><title>News</title>${titles.map((title) => `<item><title>${title}</title></item>`).join('')}</channel></rss>`;
