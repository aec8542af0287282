// A college's register: one level at a time under its name, beside an engraving of a domed hall.
import { APPLY_VARIABLES, type Box } from '#widgets';
import type { Design, Part } from './design';
import { brand, greeting, on, text, title, wall } from './parts';
import { around, box, ellipse, placed, rectangle, repeat, segment } from './shapes';
import { levelRowHeight } from './touch';

const engraved = { stroke: '@surface', strokeWidth: 2 };
const block = (name: string, frame: Box, look = {}): Part =>
  rectangle(name, frame, '@accent', { ...engraved, ...look });

/** It stands on 0, 0, and is 400 wide. */
const hall = [
  rectangle('Spire', box(-1, -500, 2, 40), '@surface'),
  block('Lantern', box(-14, -466, 28, 60), { radius: 14 }),
  ...[236, 168, 76].map((width) => ellipse('Dome', around(0, -310, width, 236), '@accent', engraved)),
  block('Drum', box(-124, -310, 248, 130)),
  block('Cornice', box(-132, -318, 264, 12)),
  segment('Pediment', { x: -180, y: -210 }, { x: 0, y: -280 }, '@accent', 14, { ...engraved, radius: 0 }),
  segment('Pediment', { x: 0, y: -280 }, { x: 180, y: -210 }, '@accent', 14, { ...engraved, radius: 0 }),
  ellipse('Oculus', around(0, -238, 26), '@accent', engraved),
  block('Frieze', box(-184, -212, 368, 22)),
  block('Door', box(-17, -124, 34, 110), { radius: 17 }),
  ...repeat(6, (at) => [
    rectangle('Column', box(-159 + at * 60, -184, 18, 146), '@surface'),
    rectangle('Capital', box(-165 + at * 60, -190, 30, 8), '@surface'),
  ]),
  ...repeat(3, (at) => block('Step', box(-176 - at * 12, -40 + at * 13, 352 + at * 24, 15))),
];

export const university: Design = {
  fonts: { heading: 'Cormorant Garamond', names: 'EB Garamond', body: 'Source Sans 3' },
  radius: 4,
  headingWeight: 600,
  compose(brief) {
    const { portrait, touch, height } = brief;
    const panel = portrait ? box(0, 0, 1080, 500) : box(0, 0, 500, 1080);
    const [x, top, width] = portrait ? [90, 560, 900] : [590, 62, 1240];
    const lettersHeight = portrait ? 128 : 60;
    const foot = height - (touch ? 140 + lettersHeight + levelRowHeight(brief) : 70);
    const words = portrait ? box(70, 70, 500, 220) : box(50, 70, 400, 220);
    const hasBrand = Boolean(brief.logo || brief.organisation);
    const onPanel = { font: '@heading', color: '@surface', align: 'center' as const };
    const letters: Part = {
      id: 'letters',
      type: 'filter-bar',
      name: 'A to Z',
      ...box(x, foot + 8, width, lettersHeight),
      props: { list: 'wall', by: 'letter', font: '@names', fontSize: 28, gap: 0, radius: 4 },
    };
    return {
      artwork: [
        rectangle('Panel', panel, '@accent'),
        rectangle('Trim', portrait ? box(0, 500, 1080, 10) : box(500, 0, 10, 1080), '@second'),
        ...(portrait ? placed('Hall', hall, 810, 460, 0.84) : placed('Hall', hall, 250, 970)),
        rectangle('Rule', box(x, top + 166, width, 3), '@accent'),
        rectangle('Rule', box(x, top + 173, width, 1), '@accent'),
        rectangle('Rule', box(x, foot, width, 1), '@accent', { opacity: 0.5 }),
      ],
      content: [
        ...brand(brief, words, { ...onPanel, ground: 'accent', fontSize: 54, fontWeight: 600 }),
        text(
          'motto',
          box(words.x, hasBrand ? 310 : 190, words.width, 110),
          '<i>For those who\nwill come after us</i>',
          {
            ...onPanel,
            fontSize: hasBrand ? 38 : 48,
            fontWeight: 500,
            lineHeight: 1.15,
          },
        ),
        greeting(box(x, top, width, 32), 'WITH GRATITUDE', {
          fontSize: 22,
          fontWeight: 600,
          letterSpacing: 0.24,
          color: '@accent',
          align: 'center',
        }),
        title(
          box(x, top + 34, width, 120),
          '${source_name | Our donors}',
          { fontSize: 104, fontWeight: 500, align: 'center' },
          on('wall', 'onDonorShift', APPLY_VARIABLES),
        ),
        wall(brief, box(x, top + 200, width, foot - top - 220), {
          layout: 'levels',
          levelsApart: true,
          levelHeadings: false,
          minFontSize: 27,
          maxFontSize: 80,
          pageSeconds: 16,
          entrance: 'rise',
        }),
        ...(touch ? [letters] : []),
      ],
      controls: { ...box(x, height - 112, width, 64), align: portrait ? 'center' : 'right', levels: true },
    };
  },
};
