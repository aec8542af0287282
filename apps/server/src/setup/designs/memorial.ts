// A night sky with a star for each name, which surface slowly above a row of candles.
import type { Design, Part } from './design';
import { brand, greeting, hasFewNames, title, wall } from './parts';
import { around, box, ellipse, glow, mirrored, placed, rectangle, wash } from './shapes';

const CANDLE_HEIGHTS = [120, 168, 96, 138, 76, 108, 62, 84, 52, 66, 44, 54];

/** It stands on 0, 0. */
const candle = (height: number, light: string): Part[] => [
  glow('Candlelight', around(0, -height - 26, 190), '@third', 0.36),
  rectangle('Candle', box(-19, -height, 38, height + 10), '@accent', {
    gradient: 'linear',
    angle: 180,
    fillEnd: '@second',
    radius: 6,
  }),
  rectangle('Flame', around(0, -height - 32, 8, 34), '@third', { shape: 'ellipse' }),
  ellipse('Flame', around(0, -height - 21, 17, 34), '@third'),
  ellipse('Flame', around(0, -height - 16, 8, 18), light, { gradient: 'radial' }),
];

export const memorial: Design = {
  fonts: { heading: 'Cormorant Garamond', names: 'EB Garamond', body: 'EB Garamond' },
  radius: 32,
  headingWeight: 500,
  compose(brief) {
    const { portrait, touch, width, height } = brief;
    const spacing = 78;
    // On a wide screen they leave the middle to the buttons.
    const middle = touch && !portrait ? 280 : spacing / 2;
    const count = Math.floor((width / 2 - middle - 100) / spacing) + 1;
    const first = width / 2 - middle - (count - 1) * spacing;
    const candles = CANDLE_HEIGHTS.slice(0, count).flatMap((tall, at) =>
      placed('Candle', candle(tall, brief.light), first + at * spacing, height),
    );
    const brandHeight = brief.logo ? 110 : 50;
    const top = (portrait ? 100 : 36) + (brief.logo || brief.organisation ? brandHeight : 20);
    const line = (y: number, tall: number) => box(90, y, width - 180, tall);
    const rule = [wash('Rule', box(width / 2 - 500, top + 146, 210, 2), '@accent', 270, 0.8)];
    return {
      artwork: [
        wash('Dusk', box(0, height * 0.5, width, height * 0.5), '@second', 0, 0.5),
        ...rule,
        ...mirrored(rule, width),
        ...candles,
        ...mirrored(candles, width),
      ],
      content: [
        ...brand(brief, line(top - brandHeight, brandHeight), { align: 'center', fontSize: 30, letterSpacing: 0.1 }),
        title(line(top, 120), '<i>In loving memory</i>', { fontSize: 108, fontWeight: 400, align: 'center' }),
        greeting(around(width / 2, top + 146, 560, 44), 'May their memory be a blessing', {
          fontSize: 32,
          letterSpacing: 0.06,
          color: '@accent',
          align: 'center',
        }),
        wall(brief, box(40, top + 180, width - 80, height - top - 180 - (portrait ? 330 : 200)), {
          layout: 'constellation',
          shape: 'sky',
          levelKey: false,
          namesAtOnce: 8,
          fontSize: hasFewNames(brief) ? 38 : 32,
          pageSeconds: 14,
          entrance: 'sequence',
        }),
      ],
      controls: { ...around(width / 2, height - (portrait ? 290 : 76), 500, 64), align: 'center' },
    };
  },
};
