// A stage between velvet curtains, where the names roll like credits beneath a lit marquee.
import { APPLY_VARIABLES, type Box } from '#widgets';
import type { Design, Part } from './design';
import { brand, greeting, hasFewNames, on, text, title, wall } from './parts';
import { around, box, ellipse, glow, mirrored, placed, rectangle, repeat, wash } from './shapes';

const BULB_SPACING_PX = 46;
const LEVEL_LINE_PX = 64;
const velvet = { gradient: 'linear', fillEnd: '@surface' };

/** Each fold is shorter than the one outside it, as if the curtain were drawn back. */
const curtain = (folds: number, width: number, floor: number): Part[] =>
  repeat(folds, (inner) => {
    const at = folds - 1 - inner;
    const frame = box(at * width - 10, -60, width + 16, floor + 96 - at * 9);
    return [
      rectangle('Fold', frame, '@second', { radius: width / 2 }),
      rectangle('Fold shade', frame, '@surface', {
        gradient: 'linear',
        angle: 270,
        radius: width / 2,
        opacity: 0.6 + (0.3 * at) / folds,
      }),
    ];
  });

function marquee(sign: Box, light: string): Part[] {
  const count = Math.round((sign.width - 44) / BULB_SPACING_PX);
  const step = (sign.width - 44) / count;
  return [
    rectangle('Marquee', sign, '@surface', { stroke: '@accent', strokeWidth: 3, radius: 22, shadow: 30 }),
    ...[sign.y + 22, sign.y + sign.height - 22].flatMap((y) =>
      repeat(count + 1, (at) =>
        ellipse('Bulb', around(sign.x + 22 + at * step, y, 15), light, { gradient: 'radial', fillEnd: '@accent' }),
      ),
    ),
  ];
}

export const theatre: Design = {
  fonts: { heading: 'Bodoni Moda', names: 'EB Garamond', body: 'Jost' },
  radius: 32,
  headingWeight: 500,
  compose(brief) {
    const { portrait, width, height } = brief;
    const floor = height - 130;
    const swags = portrait ? 4 : 7;
    const side = placed('Curtain', curtain(portrait ? 3 : 5, portrait ? 46 : 66, floor));
    const sign = around(width / 2, portrait ? 250 : 160, portrait ? 860 : 1000, 220);
    const x = portrait ? 170 : 380;
    const top = sign.y + sign.height + 16;
    const hasBrand = Boolean(brief.logo || brief.organisation);
    const brandHeight = brief.logo ? 120 : 70;
    const namesTop = top + (hasBrand ? brandHeight : 0) + 20;
    const stage = box(x, namesTop, width - 2 * x, floor - namesTop - 16);
    const roll = box(x, namesTop + LEVEL_LINE_PX, stage.width, stage.height - LEVEL_LINE_PX);
    const fontSize = portrait ? 46 : 40;
    const rows = Math.round(roll.height / (fontSize * 1.42));
    const shortest = Math.min(...brief.lists.map(({ length }) => length || Infinity));
    const credits = {
      mode: 'scroll',
      columns: portrait || shortest < rows ? 1 : 2,
      rows,
      fontSize,
      align: 'center',
      speed: 44,
      softEdge: 90,
    };
    // A short level would leave the stage empty as it rolled by, so then the names take their bows one after another.
    const rolls = !hasFewNames(brief) && shortest >= rows / 2;
    const curtainCall = {
      layout: 'levels',
      maxFontSize: hasFewNames(brief) ? 68 : 46,
      pageSeconds: 20,
      entrance: 'sequence',
    };
    // A level's own heading rolls away long before its names do.
    const level = text(
      'level',
      { ...stage, height: LEVEL_LINE_PX - 10 },
      '<i>${source_name}</i>',
      { font: '@heading', fontSize: 42, fontWeight: 500, color: '@accent', align: 'center' },
      on('wall', 'onDonorShift', APPLY_VARIABLES),
    );
    return {
      artwork: [
        glow(
          'Spotlight',
          around(width / 2, floor - 60, width * 0.8, height * 1.1),
          '@second',
          brief.isDark ? 0.4 : 0.14,
        ),
        wash('Stage', box(0, floor, width, 130), '@third', 180, 0.2),
        glow('Pool of light', around(width / 2, floor + 50, width * 0.62, 96), '@third', 0.4),
        ...side,
        ...mirrored(side, width),
        ...repeat(swags, (at) =>
          ellipse(
            'Swag',
            around(((at + 0.5) * width) / swags, 0, width / swags + 40, portrait ? 300 : 220),
            '@second',
            {
              ...velvet,
              angle: 0,
              stroke: '@accent',
              strokeWidth: 4,
            },
          ),
        ),
        ...placed('Marquee', marquee(sign, brief.light)),
      ],
      content: [
        greeting(box(sign.x + 40, sign.y + 42, sign.width - 80, 34), 'APPLAUSE, PLEASE, FOR', {
          fontSize: 23,
          fontWeight: 500,
          letterSpacing: 0.3,
          color: '@accent',
          align: 'center',
        }),
        title(box(sign.x + 40, sign.y + 76, sign.width - 80, 100), '<i>Our Supporting Cast</i>', {
          fontSize: 82,
          fontWeight: 500,
          align: 'center',
        }),
        ...brand(brief, box(x, top, width - 2 * x, brandHeight), {
          align: 'center',
          fontSize: 30,
          letterSpacing: 0.12,
        }),
        ...(rolls ? [{ ...level, name: 'Level' }] : []),
        wall(brief, rolls ? roll : stage, { minFontSize: 24, ...(rolls ? credits : curtainCall) }),
      ],
      controls: { ...box(x, height - 96, width - 2 * x, 64), align: 'center' },
    };
  },
};
