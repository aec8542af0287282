import { writeFileSync } from 'node:fs';

const COLORS = ['#17644b', '#b3541e', '#1a6ff0', '#7a3fa0', '#59645f'];
const WIDTH = 640;
const HEIGHT = 300;
const MARGIN_LEFT = 60;
const MARGIN_RIGHT = 130;
const MARGIN_TOP = 56;
const MARGIN_BOTTOM = 44;

/** Draws lines of `[x, y]`, by name, into docs/pictures. The values of x are evenly spaced, whatever they are. */
export function plot(name, title, [xLabel, yLabel], lines) {
  const xs = [...new Set(Object.values(lines).flatMap((points) => points.map(([x]) => x)))].sort((a, b) => a - b);
  const max = Math.max(...Object.values(lines).flatMap((points) => points.map(([, y]) => y)));
  const step = [1, 2, 5, 10]
    .map((first) => first * 10 ** Math.floor(Math.log10(max / 5)))
    .find((size) => size * 5 >= max);
  const ticks = Array.from({ length: Math.ceil(max / step) + 1 }, (_, index) => index * step);
  const x = (value) =>
    Math.round(MARGIN_LEFT + (xs.indexOf(value) / (xs.length - 1)) * (WIDTH - MARGIN_LEFT - MARGIN_RIGHT));
  const y = (value) =>
    Math.round(HEIGHT - MARGIN_BOTTOM - (value / ticks.at(-1)) * (HEIGHT - MARGIN_TOP - MARGIN_BOTTOM));
  const text = (left, top, words, more = '') =>
    `<text x="${left}" y="${top}" ${more}>${words.toLocaleString('en')}</text>`;
  const parts = [
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(12, 22, title, 'font-size="14" font-weight="600"'),
    text(MARGIN_LEFT - 8, MARGIN_TOP - 14, yLabel, 'text-anchor="end"'),
    text((WIDTH + MARGIN_LEFT - MARGIN_RIGHT) / 2, HEIGHT - 8, xLabel, 'text-anchor="middle"'),
    ...ticks.map(
      (tick) =>
        `<path d="M${MARGIN_LEFT} ${y(tick)}H${WIDTH - MARGIN_RIGHT}" stroke="#e1e5e2"/>${text(MARGIN_LEFT - 8, y(tick) + 4, tick, 'text-anchor="end"')}`,
    ),
    ...xs.map((value) => text(x(value), HEIGHT - MARGIN_BOTTOM + 17, value, 'text-anchor="middle"')),
    ...Object.entries(lines).map(
      ([label, points], index) =>
        `<polyline points="${points.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')}" fill="none" stroke="${COLORS[index]}" stroke-width="2"/>${text(WIDTH - MARGIN_RIGHT + 14, MARGIN_TOP + 4 + index * 18, label, `fill="${COLORS[index]}" font-weight="600"`)}`,
    ),
  ];
  writeFileSync(
    `docs/pictures/${name}.svg`,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1c2421">\n${parts.join('\n')}\n</svg>\n`,
  );
}
