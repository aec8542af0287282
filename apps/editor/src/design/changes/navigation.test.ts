import { produce } from 'immer';
import { expect, test } from 'vitest';
import { inLanguage, parseCanvas, wiresIn } from '#canvas';
import { canvasOf, on, widget } from '../../../../../test/support/canvases';
import { fragmentOf, paste } from './fragments';
import { addLanguageSwitch } from './navigation';
import { realignTranslations, removeLanguage, setTranslation, translate } from './translations';
import { addPage, removePage, removeWidgets, renamePage, renameWidget } from './widgets';

const { canvas } = parseCanvas(
  canvasOf(
    [
      widget('card', 'pop-up', { page: 'card' }, { interactions: [on('open.onClick', 'show')] }),
      widget('wall', 'donor-list', { lists: [{ name: 'Gold' }, { name: 'Silver' }] }),
    ],
    {
      header: [widget('go', 'button', { text: 'Stories' }), widget('open', 'button')],
      stories: { underlay: 'header' },
      card: [],
    },
    {
      interactions: [on('go.onClick', 'goToPage', { extra: 'stories' }), on('es', 'setLanguage', { extra: 'es' })],
      translations: { es: { go: { text: 'Historias' }, wall: { lists: [{ name: 'Oro' }, { name: 'Plata' }] } } },
    },
  ),
);
const changed = (change) => produce(canvas, (draft) => void change(draft));
const wiresOf = (own) => wiresIn(own).map(({ from, input, extra = '' }) => `${from} ${input} ${extra}`.trim());

test('renaming a page or a button keeps the navigation and the translations', () => {
  const after = changed((draft) => {
    renamePage(draft, 'stories', 'tales');
    renamePage(draft, 'header', 'top');
    renameWidget(draft, 'go', 'menu');
  });
  expect(wiresOf(after)).toContain('menu goToPage tales');
  expect(after.pages[2].underlay).toBe('top');
  expect(after.translations.es).toEqual({ menu: { text: 'Historias' }, wall: canvas.translations.es.wall });
});

test('what leads to a deleted page, button or language goes with it', () => {
  expect(wiresOf(changed((draft) => removePage(draft, draft.pages[2])))).toEqual([
    'open show',
    'local_api setLanguage es',
  ]);
  expect(changed((draft) => removePage(draft, draft.pages[1])).pages[1]).toEqual({ id: 'stories', widgets: [] });
  expect(Object.keys(changed((draft) => removeWidgets(draft, ['go'])).translations.es)).toEqual(['wall']);
  expect(wiresOf(changed((draft) => removeLanguage(draft, 'es')))).toEqual(['open show', 'go goToPage stories']);
});

test("a duplicated page's buttons do what the originals do, in every language", () => {
  const after = changed((draft) => paste(draft, addPage(draft, 'Copy'), fragmentOf(canvas, canvas.pages[1].widgets)));
  expect(wiresOf(after)).toEqual(expect.arrayContaining(['open-2 show', 'go-2 goToPage stories']));
  expect(after.translations.es['go-2']).toEqual({ text: 'Historias' });
});

test('a translated level name follows its level, and an emptied one falls back', () => {
  const [gold, silver] = canvas.pages[0].widgets[1].props.lists;
  function namesAfter(lists, more = () => {}) {
    const after = changed((draft) => {
      realignTranslations(draft, 'wall', 'lists', canvas.pages[0].widgets[1].props.lists, lists);
      draft.pages[0].widgets[1].props.lists = lists;
      more(draft);
    });
    return inLanguage(after, 'es').pages[0].widgets[1].props.lists.map(({ name }) => name);
  }
  expect(namesAfter([silver, gold])).toEqual(['Plata', 'Oro']);
  expect(namesAfter([silver])).toEqual(['Plata']);
  expect(namesAfter([{ ...gold, name: 'Golden' }, silver])).toEqual(['Oro', 'Plata']);
  expect(namesAfter([{ name: 'Oak' }, { name: 'Elm' }])).toEqual(['Oak', 'Elm']);
  const clear = (draft) => setTranslation(draft, 'es', 'wall', ['lists', 0, 'name'], undefined);
  expect(namesAfter([gold, silver], clear)).toEqual(['Gold', 'Plata']);
});

test('a headline shrinks once it is translated, and a long story still scrolls', () => {
  const texts = [
    widget('title', 'text', { text: 'Our sponsors' }),
    widget('story', 'text', { text: 'Long. '.repeat(40) }),
  ];
  const own = parseCanvas(canvasOf(texts, {}, { translations: { es: {} } })).canvas;
  for (const { id } of texts) translate(own, 'es', id, ['text'], 'Nuestros patrocinadores');
  expect(own.pages[0].widgets.map(({ props }) => props.shrink)).toEqual([true, false]);
});

test('the language switch keeps clear of a menu at the foot of a page above it', () => {
  const menu = widget('menu', 'button', {}, { x: 0, y: 500, width: 800, height: 100 });
  const own = parseCanvas(canvasOf([menu], { header: [] }, { translations: { es: {} } })).canvas;
  own.pages[0].underlay = 'header';
  expect(addLanguageSwitch(own, own.pages[1]).map(({ y, height }) => y + height < 100)).toEqual([true, true]);
});
