import { writeFileSync } from 'node:fs';

const COLORS = ['#17644b', '#b3541e', '#1a6ff0', '#7a3fa0', '#59645f'];
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, FOOT] = [640, 300, 60, 130, 56, 44];

/** Draws lines of `[x, y]`, by name, into docs/pictures. The values of x are evenly spaced, whatever they are. */
export function plot(name, title, [across, up], lines) {
  const xs = [...new Set(Object.values(lines).flatMap((points) => points.map(([x]) => x)))].sort((a, b) => a - b);
  const most = Math.max(...Object.values(lines).flatMap((points) => points.map(([, y]) => y)));
  const step = [1, 2, 5, 10]
    .map((first) => first * 10 ** Math.floor(Math.log10(most / 5)))
    .find((size) => size * 5 >= most);
  const ticks = Array.from({ length: Math.ceil(most / step) + 1 }, (_, at) => at * step);
  const x = (value) => Math.round(LEFT + (xs.indexOf(value) / (xs.length - 1)) * (WIDTH - LEFT - RIGHT));
  const y = (value) => Math.round(HEIGHT - FOOT - (value / ticks.at(-1)) * (HEIGHT - TOP - FOOT));
  const text = (left, top, words, more = '') =>
    `<text x="${left}" y="${top}" ${more}>${words.toLocaleString('en')}</text>`;
  const parts = [
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(12, 22, title, 'font-size="14" font-weight="600"'),
    text(LEFT - 8, TOP - 14, up, 'text-anchor="end"'),
    text((WIDTH + LEFT - RIGHT) / 2, HEIGHT - 8, across, 'text-anchor="middle"'),
    ...ticks.map(
      (tick) =>
        `<path d="M${LEFT} ${y(tick)}H${WIDTH - RIGHT}" stroke="#e1e5e2"/>${text(LEFT - 8, y(tick) + 4, tick, 'text-anchor="end"')}`,
    ),
    ...xs.map((value) => text(x(value), HEIGHT - FOOT + 17, value, 'text-anchor="middle"')),
    ...Object.entries(lines).map(
      ([label, points], at) =>
        `<polyline points="${points.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')}" fill="none" stroke="${COLORS[at]}" stroke-width="2"/>${text(WIDTH - RIGHT + 14, TOP + 4 + at * 18, label, `fill="${COLORS[at]}" font-weight="600"`)}`,
    ),
  ];
  writeFileSync(
    `docs/pictures/${name}.svg`,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1c2421">\n${parts.join('\n')}\n</svg>\n`,
  );
}
