// A park's poster: a tree with a leaf for each donor, before mountains and a low sun.
import type { Design, Part } from './design';
import { brand, greeting, hasFewNames, title, wall } from './parts';
import { around, box, ellipse, placed, rectangle, repeat, wash } from './shapes';

/** A tint that hides what is behind it. */
const opaque = (part: Part): Part[] => [{ ...part, opacity: 1, props: { ...part.props, fill: '@surface' } }, part];

const mountain = (x: number, peak: number, opacity: number): Part[] =>
  opaque(rectangle('Mountain', around(x, peak + 424, 600), '@second', { rotation: 45, radius: 36, opacity }));

const poplar = (dark: string): Part[] => [
  ellipse('Poplar', around(0, -76, 42, 124), dark),
  rectangle('Trunk', box(-3, -20, 6, 30), dark),
];

export const park: Design = {
  fonts: { heading: 'Fraunces', names: 'Fraunces', body: 'Source Sans 3' },
  radius: 14,
  headingWeight: 600,
  compose(brief) {
    const { portrait, width, height, dark } = brief;
    const horizon = height - (portrait ? 300 : 190);
    const words = portrait ? box(90, 90, 900, 0) : box(1330, 80, 540, 0);
    const sun = portrait ? { x: 880, y: 680 } : { x: 1620, y: horizon - 120 };
    const tree = portrait ? box(10, 560, 1060, horizon - 560 + 100) : box(20, 30, 1260, horizon + 70);
    return {
      artwork: [
        wash('Dawn', box(0, horizon - 600, width, 700), '@third', 0, 0.4),
        ...repeat(3, (at) =>
          ellipse('Sun', around(sun.x, sun.y, 380 - at * 80), '@third', { opacity: at < 2 ? 0.25 : 1 }),
        ),
        ...mountain(width - 110, horizon - 220, 0.4),
        ...mountain(width - 470, horizon - 160, 0.55),
        ...mountain(90, horizon - 110, 0.4),
        ...opaque(ellipse('Hill', around(width * 0.88, horizon + 230, width * 0.9, 520), '@second', { opacity: 0.78 })),
        ...[0.9, 1.15, 0.75].flatMap((scale, at) =>
          placed('Poplar', poplar(dark), width - 210 + at * 56, horizon - 10, scale),
        ),
        ellipse('Hill', around(tree.x + tree.width / 2, horizon + 320, width * 1.3, 640), '@second'),
        ellipse('Hill', around(width * 0.8, height + 110, width * 1.3, 480), dark),
      ],
      content: [
        ...brand(brief, { ...words, height: 84 }, { align: 'left', font: '@heading', fontSize: 34, fontWeight: 500 }),
        title(
          box(words.x, words.y + 104, words.width, portrait ? 260 : 310),
          portrait ? 'Good things\n<i>grow here</i>' : 'Good\nthings\n<i>grow here</i>',
          { fontSize: portrait ? 126 : 104, fontWeight: 600, lineHeight: 0.98, letterSpacing: -0.025 },
        ),
        greeting(
          box(words.x, words.y + (portrait ? 384 : 428), words.width, 50),
          'Each bright leaf is someone’s gift.',
          {
            fontSize: 36,
            fontWeight: 500,
            color: '@accent',
          },
        ),
        wall(brief, tree, {
          layout: 'constellation',
          shape: 'tree',
          levelKey: false,
          namesAtOnce: 8,
          fontSize: hasFewNames(brief) ? 34 : 28,
          fontWeight: 500,
          pageSeconds: 10,
          entrance: 'sequence',
        }),
      ],
      controls: { ...box(width - 660, height - 94, 600, 64), align: 'right' },
    };
  },
};
