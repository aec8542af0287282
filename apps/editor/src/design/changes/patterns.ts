import { type Canvas, type Interaction, manifestOf, type Page, type Widget } from '#canvas';
import { APPLY_VARIABLES, type Box } from '#widgets';
import { pageSizeOf } from '../names';
import { centredOn, clampToPage, GAP_PX, makeRoom, withinReachOn } from './placement';
import { profilePage } from './profile-page';
import { addPage, addWidget, slugify } from './widgets';

/** A few widgets and their wiring, added around a widget that has the input or output that they need. */
export interface Pattern {
  label: string;
  requiredPort: string;
  /** `variables` are those that the target's donors have. */
  add(canvas: Canvas, page: Page, target: Widget, variables: string[]): Widget[];
}

const BUTTON_PX = 64;
/** In a narrower bar, one row of letters would be too small for a finger. */
const ONE_ROW_OF_LETTERS_PX = 1_150;

const wire = (from: Widget, output: string, input: string, extra?: string): Interaction => ({
  from: from.id,
  output,
  input,
  ...(extra && { extra }),
});

function storyTextOf(variables: string[]): string {
  const story = variables.find((key) => /story|bio|message|dedication|tribute/.test(key));
  const thanks = 'Thank you for your generosity.';
  return story ? `\${${story} | ${thanks}}` : thanks;
}

function addButton(canvas: Canvas, page: Page, name: string, box: Box, props: object): Widget {
  const look = { fontSize: 28, borderColor: '@accent', radius: BUTTON_PX / 2 };
  return addWidget(canvas, page, 'button', { id: slugify(name), name, ...box, props: { ...look, text: '', ...props } });
}

function addFilterBar(canvas: Canvas, page: Page, list: Widget, name: string, rows: number, props: object): Widget {
  const box = makeRoom(canvas, page, list, 'beneath', { width: list.width, height: rows * BUTTON_PX });
  return addWidget(canvas, page, 'filter-bar', { id: slugify(name), name, ...box, props: { list: list.id, ...props } });
}

export const patterns: Pattern[] = [
  {
    label: "A donor's pop-up",
    requiredPort: 'onDonorClick',
    add(canvas, page, list, variables) {
      const frame = withinReachOn(canvas, page, 960, 500);
      const { width, height } = frame;
      const popUpPage = addPage(canvas, 'Donor');
      const lines = [
        ['donor-level', 0.13, 0.08, { text: '${source_name}', fontSize: 26, fontWeight: 600, color: '@accent' }],
        [
          'donor-name',
          0.21,
          0.24,
          { text: '${fullname}', font: '@heading', fontSize: 68, heading: true, verticalAlign: 'middle' },
        ],
        ['donor-story', 0.5, 0.38, { text: storyTextOf(variables), fontSize: 32, lineHeight: 1.35 }],
      ] as const;
      for (const [id, top, heightFraction, props] of lines) {
        const box = {
          x: 64,
          y: Math.round(height * top),
          width: Math.max(1, width - 128),
          height: Math.round(height * heightFraction),
        };
        addWidget(canvas, popUpPage, 'text', { id, ...box, props: { ...props, shrink: true } });
      }
      const interactions = [wire(list, 'onDonorClick', APPLY_VARIABLES), wire(list, 'onDonorClick', 'show')];
      return [
        addWidget(canvas, page, 'pop-up', {
          id: 'donor-pop-up',
          name: 'Donor',
          ...frame,
          props: { page: popUpPage.id, closeSeconds: 45 },
          interactions,
        }),
      ];
    },
  },
  {
    label: 'A profile with photo and video',
    requiredPort: 'onDonorClick',
    add(canvas, page, list, variables) {
      const { width, height } = pageSizeOf(canvas, page);
      const frame = height > width ? withinReachOn(canvas, page, 960, 1180) : centredOn(canvas, page, 1500, 680);
      const popUpPage = addPage(canvas, 'Profile');
      for (const part of profilePage(frame, storyTextOf(variables))) addWidget(canvas, popUpPage, part.type, part);
      const interactions = [wire(list, 'onDonorClick', APPLY_VARIABLES), wire(list, 'onDonorClick', 'show')];
      const props = { page: popUpPage.id };
      return [
        addWidget(canvas, page, 'pop-up', { id: 'profile-pop-up', name: 'Profile', ...frame, props, interactions }),
      ];
    },
  },
  {
    label: 'A title that follows the level',
    requiredPort: 'onDonorShift',
    add(canvas, page, list) {
      const box = makeRoom(canvas, page, list, 'above', { width: list.width, height: 110 });
      const props = {
        text: '${source_name | Our donors}',
        font: '@heading',
        fontSize: 80,
        verticalAlign: 'middle',
        shrink: true,
        heading: true,
      };
      return [
        addWidget(canvas, page, 'text', {
          id: 'level-title',
          name: 'Level title',
          ...box,
          props,
          interactions: [wire(list, 'onDonorShift', APPLY_VARIABLES)],
        }),
      ];
    },
  },
  {
    label: 'An A to Z bar',
    requiredPort: 'setAnchor',
    add(canvas, page, list) {
      // Letters lead nowhere useful in a list that is not in their order.
      list.props.sort = 'surname';
      const rows = list.width < ONE_ROW_OF_LETTERS_PX ? 2 : 1;
      return [addFilterBar(canvas, page, list, 'A to Z', rows, { by: 'letter', gap: 0 })];
    },
  },
  {
    label: 'Level buttons',
    requiredPort: 'showList',
    add: (canvas, page, list) => [
      addFilterBar(canvas, page, list, 'Levels', 1, { by: 'list', borderColor: '@accent' }),
    ],
  },
  {
    label: 'A spotlight',
    requiredPort: 'highlight',
    add(canvas, page, list, donorFields) {
      const { width, height } = pageSizeOf(canvas, page);
      const box = height > width ? centredOn(canvas, page, 800, 1100) : centredOn(canvas, page, 1100, 520);
      return [addWidget(canvas, page, 'spotlight', { ...box, donorFields, props: { list: list.id } })];
    },
  },
  {
    label: 'A search',
    requiredPort: 'setWord',
    add(canvas, page, list) {
      const frame = withinReachOn(canvas, page, 1200, 860);
      const { width, height } = frame;
      const place = makeRoom(canvas, page, list, 'beneath', { width: 320, height: BUTTON_PX });
      const find = addButton(canvas, page, 'Find a name', place, { text: 'Find a name', icon: 'search' });
      const popUpPage = addPage(canvas, 'Search');
      const filter = addPage(canvas, 'Search results');
      const chosen = { text: 'Show everyone', icon: 'close', color: '@surface', background: '@accent' };
      const everyone = addButton(canvas, filter, 'Show everyone', { ...place, x: 0, y: 0 }, chosen);
      const search = addWidget(canvas, popUpPage, 'search', {
        x: 48,
        y: 96,
        width: Math.max(1, width - 96),
        height: Math.max(1, height - 144),
        props: { list: list.id },
        interactions: [wire(find, 'onClick', 'clear'), wire(list, 'onDonorClick', 'clear')],
      });
      const results = addWidget(canvas, page, 'pop-up', {
        id: 'search-results',
        name: 'Search results',
        ...place,
        props: { page: filter.id, modal: false, closeButton: false, background: '@accent', radius: BUTTON_PX / 2 },
        interactions: [
          wire(search, 'onSearch', 'show'),
          wire(everyone, 'onClick', 'hide'),
          wire(find, 'onClick', 'hide'),
          wire(list, 'onDonorClick', 'hide'),
        ],
      });
      // However it closes, by Escape too, the list must not stay narrowed with nothing to say so.
      search.interactions.push(wire(results, 'onHide', 'clear'));
      return [
        find,
        results,
        addWidget(canvas, page, 'pop-up', {
          id: 'search-pop-up',
          name: 'Search',
          ...frame,
          props: { page: popUpPage.id },
          interactions: [
            wire(find, 'onClick', 'show'),
            wire(list, 'onDonorClick', 'hide'),
            wire(search, 'onSearch', 'hide'),
          ],
        }),
      ];
    },
  },
  {
    label: 'Page buttons',
    requiredPort: 'shuffleToNextList',
    add(canvas, page, list) {
      const width = 2 * BUTTON_PX + GAP_PX;
      const row = makeRoom(canvas, page, list, 'beneath', { width, height: BUTTON_PX }, list.x + list.width - width);
      const boxAt = (x: number): Box => ({ ...row, x, width: BUTTON_PX });
      const previous = addButton(canvas, page, 'Previous page', boxAt(row.x), { icon: 'back' });
      const next = addButton(canvas, page, 'Next page', boxAt(row.x + width - BUTTON_PX), { icon: 'next' });
      list.interactions.push(
        wire(previous, 'onClick', 'shuffleToPreviousList'),
        wire(next, 'onClick', 'shuffleToNextList'),
      );
      return [previous, next];
    },
  },
  {
    label: 'Scroll buttons',
    requiredPort: 'scrollDown',
    add(canvas, page, text) {
      const boxAt = (y: number): Box =>
        clampToPage(canvas, page, { x: text.x + text.width + GAP_PX, y, width: BUTTON_PX, height: BUTTON_PX });
      text.props.shrink = false;
      const foot = text.y + Math.max(BUTTON_PX + GAP_PX, text.height - BUTTON_PX);
      const up = addButton(canvas, page, 'Scroll up', boxAt(text.y), { text: '↑' });
      const down = addButton(canvas, page, 'Scroll down', boxAt(foot), { text: '↓' });
      for (const [button, input] of [
        [up, 'scrollUp'],
        [down, 'scrollDown'],
      ] as const) {
        text.interactions.push(wire(button, 'onMouseDown', input), wire(button, 'onMouseUp', 'scrollStop'));
      }
      return [up, down];
    },
  },
];

export function patternsFor(widget: Widget): Pattern[] {
  const { inputs, outputs } = manifestOf(widget);
  return patterns.filter(({ requiredPort: needs }) => needs in inputs || needs in outputs);
}
