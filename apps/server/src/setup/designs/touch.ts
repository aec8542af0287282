// What a design gains on a touch screen: buttons, a search, and a card for each donor.
import type { Interaction } from '#canvas';
import { APPLY_VARIABLES, type Box } from '#widgets';
import type { Brief, Composition, Design, Part } from './design';
import { on, text } from './parts';
import { around, box, rectangle } from './shapes';

const THANKS = 'Thank you for your generosity.';
const FIND_WIDTH_PX = 270;
const GAP_PX = 14;
const LEVEL_ROW_PX = 80;
const CODE_ROOM_PX = 184;

/** The height that the level buttons take above the others. Only an upright screen is too narrow for one row. */
export const levelRowHeight = ({ portrait, touch, lists }: Brief): number =>
  portrait && touch && lists.length > 1 ? LEVEL_ROW_PX : 0;

/** The place of Find a name, between the buttons that turn the pages. */
function findBox({ x, y, width, height, align }: Composition['controls']): Box {
  const step = height + GAP_PX;
  const spare = width - FIND_WIDTH_PX - 2 * step;
  return box(x + step + spare * { left: 0, center: 0.5, right: 1 }[align], y, FIND_WIDTH_PX, height);
}

export function buttons(brief: Brief, { radius }: Design, controls: Composition['controls']): Part[] {
  const { x, y, width, height } = controls;
  const find = findBox(controls);
  const step = height + GAP_PX;
  const together = FIND_WIDTH_PX + 2 * step;
  const left = find.x - step;
  const look = { radius, fontSize: 25, background: '@surface', borderColor: '@accent' };
  const button = (id: string, name: string, frame: Box, props: object): Part => ({
    id,
    type: 'button',
    name,
    ...frame,
    props: { ...look, ...props },
  });
  const above = levelRowHeight(brief);
  const levels: Part = {
    id: 'levels',
    type: 'filter-bar',
    name: 'Levels',
    ...box(x, y - above, above ? width : width - together - 2 * GAP_PX, height),
    props: { list: 'wall', by: 'list', align: above ? 'center' : 'left', fontSize: 24, radius },
  };
  return [
    button('find', 'Find a name', find, { text: 'Find a name', icon: 'search' }),
    button('previous', 'Previous page', box(left, y, height, height), { icon: 'back' }),
    button('next', 'Next page', box(left + together - height, y, height, height), { icon: 'next' }),
    ...(controls.levels && brief.lists.length > 1 ? [levels] : []),
  ];
}

export interface PopUp {
  widget: Part;
  page: { id: string; name: string; widgets: Part[] };
}

function popUp(id: string, name: string, frame: Box, props: object, wires: Interaction[], widgets: Part[]): PopUp {
  return {
    widget: { id: `${id}-card`, type: 'pop-up', name, ...frame, props: { page: id, ...props }, interactions: wires },
    page: { id, name, widgets },
  };
}

/** `field` is the donors' field that their card shows. */
export function popUps(
  { width, height, portrait }: Brief,
  design: Design,
  controls: Composition['controls'],
  field: string,
): PopUp[] {
  const radius = Math.min(design.radius, 28);
  const card = { modal: true, closeButton: true, radius };
  const heading = { font: '@heading', fontWeight: design.headingWeight, lineHeight: 1.1, heading: true };
  // On an upright screen they stand low, where a seated visitor reaches them.
  const middle = portrait ? height * 0.72 : height / 2;
  const search = around(width / 2, middle, portrait ? 960 : 1200, portrait ? 960 : 860);
  const story = around(width / 2, middle, portrait ? 900 : 1080, 540);
  // The matches may fill several pages, so the buttons that turn them must stay free.
  const results = findBox(controls);
  const line = (of: Box, y: number, tall: number): Box => box(64, y, of.width - 128, tall);
  const edge = (of: Box): Part =>
    rectangle('Edge', { ...of, x: 0, y: 0 }, 'transparent', { stroke: '@accent', strokeWidth: 3, radius });
  return [
    popUp(
      'filter',
      'Search results',
      results,
      { background: '@accent', radius: design.radius },
      [
        on('finder', 'onSearch', APPLY_VARIABLES),
        on('finder', 'onSearch', 'show'),
        on('filter-text', 'onClick', 'hide'),
        on('find', 'onClick', 'hide'),
        on('wall', 'onDonorClick', 'hide'),
      ],
      [
        text(
          'filter-text',
          box(GAP_PX, 0, results.width - 2 * GAP_PX, results.height),
          'Names like “${query}”\n<u>Show everyone</u>',
          {
            fontSize: 24,
            lineHeight: 1.1,
            color: '@surface',
            align: 'center',
          },
        ),
      ],
    ),
    popUp(
      'search',
      'Find a name',
      search,
      card,
      [on('find', 'onClick', 'show'), on('wall', 'onDonorClick', 'hide'), on('finder', 'onSearch', 'hide')],
      [
        edge(search),
        text('search-title', line(search, 34, 72), 'Find a name', { ...heading, fontSize: 50 }),
        {
          id: 'finder',
          type: 'search',
          ...line(search, 124, search.height - 172),
          props: { list: 'wall', fontSize: 28, radius: Math.min(radius, 14) },
          interactions: [
            on('find', 'onClick', 'clear'),
            on('wall', 'onDonorClick', 'clear'),
            on('filter-card', 'onHide', 'clear'),
          ],
        },
      ],
    ),
    popUp(
      'story',
      "A donor's card",
      story,
      { ...card, closeSeconds: 45 },
      [on('wall', 'onDonorClick', APPLY_VARIABLES), on('wall', 'onDonorClick', 'show')],
      [
        edge(story),
        text('story-level', line(story, 88, 36), '${source_name}', {
          fontSize: 26,
          fontWeight: 600,
          letterSpacing: 0.08,
          color: '@accent',
          align: 'center',
        }),
        text('story-name', box(CODE_ROOM_PX, 130, story.width - 2 * CODE_ROOM_PX, 160), '${fullname}', {
          ...heading,
          font: '@names',
          fontSize: 70,
          align: 'center',
        }),
        text('story-text', line(story, 306, 190), field ? `\${${field} | ${THANKS}}` : THANKS, {
          font: '@names',
          fontSize: 32,
          lineHeight: 1.35,
          verticalAlign: 'top',
          align: 'center',
        }),
        {
          id: 'take-home',
          type: 'qr-code',
          name: 'Take this home',
          ...box(28, 28, 150, 174),
          props: { webPage: 'donor', caption: 'Take this home' },
        },
      ],
    ),
  ];
}
