// An Art Deco invitation: a sunburst, a stepped frame and fans, round names that come in one after another.
import type { Design, Part } from './design';
import { brand, greeting, hasFewNames, title, wall } from './parts';
import { around, box, ellipse, glow, mirrored, placed, pointFrom, rectangle, repeat, ring, segment } from './shapes';

const origin = { x: 0, y: 0 };

/** Rays from 0, 0 between two angles, long and short in turn. */
const rays = (from: number, to: number, count: number, inner: number, outer: number): Part[] =>
  repeat(count, (at) => {
    const angle = from + ((to - from) * at) / (count - 1);
    const end = pointFrom(origin, angle, outer * (at % 2 ? 0.78 : 1));
    return segment('Ray', pointFrom(origin, angle, inner), end, '@accent', 2, { opacity: at % 2 ? 0.55 : 0.9 });
  });

const fan = (from: number): Part[] => [
  ellipse('Fan', around(0, 0, 380), '@second'),
  ...rays(from + 7.5, from + 82.5, 11, 70, 290),
  ring('Fan', around(0, 0, 380), '@accent', 2),
  ring('Fan', around(0, 0, 356), '@accent', 1),
  ellipse('Fan', around(0, 0, 140), '@accent', { gradient: 'radial', fillEnd: '@third' }),
];

export const gala: Design = {
  fonts: { heading: 'Josefin Sans', names: 'Cormorant Garamond', body: 'Josefin Sans' },
  radius: 0,
  headingWeight: 400,
  compose(brief) {
    const { portrait, touch, width, height } = brief;
    const outline = (x: number, y: number, strokeWidth: number, opacity: number): Part =>
      rectangle('Frame', box(x, y, width - 2 * x, height - 2 * y), 'transparent', {
        stroke: '@accent',
        strokeWidth,
        opacity,
      });
    const corners = [...placed('Fan', fan(90), 0, 0), ...placed('Fan', fan(0), 0, height)];
    const brandHeight = brief.logo ? 110 : 44;
    const top = (portrait ? 220 : 84) + (brief.logo || brief.organisation ? brandHeight : 0);
    const x = portrait ? 130 : 300;
    const line = (y: number, tall: number) => box(x, y, width - 2 * x, tall);
    const titleHeight = portrait ? 230 : 120;
    const rule = top + titleHeight + 34;
    const flourish = [
      rectangle('Rule', box(width / 2 - 420, rule, 150, 2), '@accent', { gradient: 'linear', angle: 270 }),
      rectangle('Diamond', around(width / 2 - 256, rule + 1, 12), '@accent', { rotation: 45 }),
    ];
    const foot = height - (portrait ? 250 : touch ? 172 : 100);
    return {
      artwork: [
        glow('Glow', around(width / 2, top, width * 0.9, 900), '@second', brief.isDark ? 0.7 : 0.22),
        outline(30, 54, 2, 0.9),
        outline(42, 42, 1, 0.6),
        outline(54, 30, 2, 0.9),
        ...corners,
        ...mirrored(corners, width),
        ...flourish,
        ...mirrored(flourish, width),
      ],
      content: [
        ...brand(brief, box(300, top - brandHeight, width - 600, brandHeight), {
          align: 'center',
          fontSize: 30,
          letterSpacing: 0.14,
        }),
        title(line(top + 8, titleHeight), portrait ? 'A NIGHT\nOF THANKS' : 'A NIGHT OF THANKS', {
          fontSize: 96,
          fontWeight: 400,
          lineHeight: 1.15,
          letterSpacing: 0.14,
          color: '@accent',
          align: 'center',
        }),
        greeting(around(width / 2, rule, 470, 36), 'WE RAISE OUR GLASSES TO', {
          fontSize: 23,
          letterSpacing: 0.24,
          align: 'center',
        }),
        wall(brief, line(rule + 50, foot - rule - 50), {
          layout: 'levels',
          fontWeight: 600,
          minFontSize: 23,
          maxFontSize: hasFewNames(brief) ? 76 : 44,
          pageSeconds: 22,
          entrance: 'sequence',
        }),
      ],
      controls: { ...around(width / 2, height - (portrait ? 150 : 110), 560, 64), align: 'center' },
    };
  },
};
