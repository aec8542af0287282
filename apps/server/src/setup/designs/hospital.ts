// A picture book's sky: every donor is a tile of one big heart, above a rainbow, balloons and hills.
import type { Design, Part } from './design';
import { brand, greeting, hasFewNames, text, title, wall } from './parts';
import { around, box, ellipse, placed, pointFrom, rectangle, repeat, ring, segment, wash } from './shapes';

const origin = { x: 0, y: 0 };

const cloud = (light: string): Part[] => [
  rectangle('Cloud', box(-150, -10, 300, 80), light, { radius: 40 }),
  ellipse('Cloud', around(-50, -8, 110), light),
  ellipse('Cloud', around(35, -22, 150), light),
];

const sun = (dark: string): Part[] => [
  ...repeat(12, (at) => segment('Ray', pointFrom(origin, at * 30, 92), pointFrom(origin, at * 30, 128), '@third', 14)),
  ellipse('Sun', around(0, 0, 150), '@third'),
  ellipse('Smile', around(0, 12, 62), dark),
  ellipse('Smile', around(0, 0, 82, 68), '@third'),
  ellipse('Eye', around(-24, -10, 13, 17), dark),
  ellipse('Eye', around(24, -10, 13, 17), dark),
];

const balloon = (fill: string, light: string): Part[] => [
  rectangle('String', box(-1, 60, 3, 130), '@text', { opacity: 0.35 }),
  rectangle('Knot', around(0, 62, 14), fill, { rotation: 45, radius: 3 }),
  ellipse('Balloon', around(0, 0, 98, 120), fill),
  ellipse('Shine', around(-22, -28, 15, 28), light, { rotation: 30, opacity: 0.6 }),
];

const rainbow = ['@accent', '@third', '@second'].map((color, at) =>
  ring('Rainbow', around(0, 0, 560 - at * 84), color, 38),
);

export const hospital: Design = {
  fonts: { heading: 'Nunito', names: 'Nunito', body: 'Nunito' },
  radius: 32,
  headingWeight: 800,
  compose(brief) {
    const { portrait, width, height, light, dark } = brief;
    const [x, top, wide] = portrait ? [80, 70, 700] : [100, 70, 640];
    const spot = portrait ? box(x, 486, 920, 130) : box(x, 560, wide, 150);
    return {
      artwork: [
        wash('Sky', box(0, 0, width, height), '@second', 180, 0.3),
        ...placed('Sun', sun(dark), width - 150, 150, portrait ? 0.9 : 0.85),
        ...placed('Cloud', cloud(light), portrait ? 960 : 850, portrait ? 290 : 90, 0.62),
        ...placed('Rainbow', rainbow, portrait ? 250 : 380, height - 20),
        ...placed('Balloon', balloon('@third', light), width - 170, height - 300, 0.85),
        ...placed('Balloon', balloon('@accent', light), width - 80, height - 350),
        ellipse('Hill', around(width * 0.82, height + 130, width * 0.9, 600), '@surface'),
        ellipse('Hill', around(width * 0.82, height + 130, width * 0.9, 600), '@second', { opacity: 0.45 }),
        ellipse('Hill', around(width * 0.3, height + 170, width * 1.15, 560), '@second'),
      ],
      content: [
        ...brand(brief, box(x, top, wide, 84), { align: 'left', fontSize: 34, fontWeight: 800 }),
        title(box(x, top + 110, wide + 40, portrait ? 240 : 290), 'You have the\nbiggest heart', {
          fontSize: 104,
          fontWeight: 900,
          lineHeight: 1.04,
          letterSpacing: -0.02,
        }),
        greeting(box(x, spot.y - 56, wide, 56), 'A great big thank-you to', { fontSize: 36, fontWeight: 600 }),
        { id: 'spotlight', type: 'spotlight', ...spot, props: { page: 'spotlight', require: [], seconds: 6 } },
        wall(brief, portrait ? box(30, 620, 1020, 1020) : box(790, 120, 1020, 820), {
          layout: 'constellation',
          shape: 'silhouette',
          levelKey: false,
          namesAtOnce: 8,
          fontSize: hasFewNames(brief) ? 33 : 28,
          fontWeight: 700,
          pageSeconds: 9,
          entrance: 'sequence',
        }),
      ],
      spotlight: [
        text('spotlight-name', { ...spot, x: 0, y: 0 }, '${fullname}', {
          font: '@heading',
          fontSize: 60,
          fontWeight: 800,
          lineHeight: 1.1,
          color: '@accent',
          verticalAlign: 'top',
        }),
      ],
      controls: { ...box(width - 760, height - 100, 680, 64), align: 'right' },
    };
  },
};
