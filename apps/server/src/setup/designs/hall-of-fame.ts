// A stadium's banner: condensed capitals and racing stripes, above a card for each name.
import type { Design } from './design';
import { brand, greeting, hasFewNames, title, wall } from './parts';
import { around, box, mirrored, rectangle, repeat, wash } from './shapes';
import { levelRowHeight } from './touch';

const STRIPES = [
  ['@accent', 0, 70],
  ['@text', 74, 22],
  ['@third', 138, 50],
  ['@second', 380, 360],
] as const;

export const hallOfFame: Design = {
  fonts: { heading: 'Oswald', names: 'Oswald', body: 'Oswald' },
  radius: 0,
  headingWeight: 600,
  compose(brief) {
    const { portrait, touch, width, height } = brief;
    const x = portrait ? 70 : 100;
    const banner = portrait ? 470 : 260;
    const foot = height - (touch ? 124 + levelRowHeight(brief) : 50);
    const stripesAt = width - (portrait ? 190 : 330);
    const beams = repeat(3, (at) =>
      rectangle('Beam', around(at * 150 - 40, height * 0.66, 110 - at * 34, height), '@second', {
        gradient: 'linear',
        rotation: 20,
        opacity: 0.5,
      }),
    );
    // A select first level has larger cards than the rest.
    const lists = brief.lists.map(({ name, source, length }, at) => ({
      name,
      source,
      ...(at === 0 && length <= 30 && { fontSize: 44 }),
    }));
    const cards = hasFewNames(brief)
      ? { cardShape: 'portrait', cardWidth: portrait ? 250 : 300, fontSize: 52, minFontSize: 38 }
      : { cardShape: 'square', cardWidth: 190, fontSize: 30, minFontSize: 27, lists };
    return {
      artwork: [
        wash('Banner', box(0, 0, width, banner), '@second', 270, 0.45),
        ...STRIPES.map(([color, offset, wide]) =>
          rectangle('Stripe', around(stripesAt + offset, banner / 2, wide, banner * 1.2 + 240), color, {
            rotation: 20,
          }),
        ),
        rectangle('Field', box(0, banner, width, height - banner), '@surface'),
        wash('Floodlight', box(0, banner, width, height - banner), '@second', 0, 0.28),
        ...beams,
        ...mirrored(beams, width),
        rectangle('Rule', box(0, banner, width, 8), '@accent'),
      ],
      content: [
        title(portrait ? box(x, 140, 700, 310) : box(x, 82, 940, 156), portrait ? 'HALL OF\nFAME' : 'HALL OF FAME', {
          fontSize: 148,
          fontWeight: 700,
          lineHeight: 1,
          letterSpacing: 0.01,
        }),
        greeting(portrait ? box(x + 370, 330, 300, 110) : box(x + 4, 30, 900, 44), 'THE NAMES BEHIND EVERY WIN', {
          fontSize: 30,
          letterSpacing: 0.16,
          color: '@accent',
        }),
        ...brand(brief, portrait ? box(x, 44, 720, 80) : box(1020, 50, 460, 160), {
          align: portrait ? 'left' : 'center',
          fontSize: 38,
          letterSpacing: 0.04,
        }),
        wall(brief, box(x, banner + 40, width - 2 * x, foot - banner - 40), {
          layout: 'cards',
          ...cards,
          ...(brief.hasPhotos && { photo: '${photo}' }),
          pageSeconds: 9,
          entrance: 'rise',
        }),
      ],
      controls: {
        ...box(x + 40, height - 100, width - 2 * x - (portrait ? 80 : 40), 64),
        align: portrait ? 'center' : 'right',
        levels: true,
      },
    };
  },
};
