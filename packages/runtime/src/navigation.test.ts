import { describe, expect, test } from 'vitest';
import { checkCanvas, donorVariablesOf, fixedFilesIn, parseCanvas } from '#canvas';
import { canvasOf, on, widget } from '../../../test/support/canvases';
import { play } from '../../../test/support/play';

const tap = (wall, from) => wall.runtime.engine.emit({ from, output: 'onClick' });
const pageOf = (wall) => wall.runtime.state().page;
const problemsOf = (document) =>
  checkCanvas(parseCanvas(document), { locate: () => 'found', headersOf: () => undefined }).map(
    ({ severity, message }) => `${severity}: ${message}`,
  );

function leave(wall) {
  wall.runtime.visitor.touch();
  wall.advance(90_000);
}

describe('pages', () => {
  const kiosk = canvasOf(
    [widget('begin', 'button'), widget('card', 'pop-up', { page: 'card' }, { interactions: [on('open', 'show')] })],
    {
      header: [widget('to-stories', 'button'), widget('to-names', 'button'), widget('back', 'button')],
      stories: { underlay: 'header', widgets: [] },
      names: { underlay: 'header', widgets: [] },
      card: [],
    },
    {
      interactions: [
        on('begin.onClick', 'goToPage', { extra: 'stories' }),
        on('to-stories.onClick', 'goToPage', { extra: 'stories' }),
        on('to-names.onClick', 'goToPage', { extra: 'names' }),
        on('back.onClick', 'goBack'),
        on('page', 'goToPage'),
      ],
    },
  );

  test('a visitor goes from page to page and back, and the button of the page on show is selected', async () => {
    const wall = await play(kiosk);
    const pages = ['begin', 'to-names', 'to-names', 'back', 'back', 'back'].map((id) => {
      tap(wall, id);
      return `${pageOf(wall)} ${wall.state('to-names').selected}`;
    });
    expect(pages).toEqual(['stories false', 'names true', 'names true', 'stories false', 'main false', 'main false']);
  });

  test("the first page returns when the visitor has left, and a controller's page stays until someone has been", async () => {
    const wall = await play(kiosk);
    wall.runtime.visitor.touch();
    wall.trigger('page', 'names');
    wall.advance(90_000);
    expect(pageOf(wall)).toBe('names');
    leave(wall);
    expect([pageOf(wall), wall.state('to-names').selected]).toEqual(['main', false]);
  });

  test('a pop-up closes with its page, and a page that does not exist changes nothing', async () => {
    const wall = await play(kiosk);
    wall.trigger('open');
    wall.trigger('page', 'nope');
    expect([pageOf(wall), wall.state('card').shown]).toEqual(['main', true]);
    expect(wall.runtime.engine.trace.steps.at(-1).result).toBe('there is no page "nope"');
    tap(wall, 'begin');
    expect(wall.state('card').shown).toBe(false);
  });

  test('a publish leaves the visitor where they are, unless their page has gone', async () => {
    const wall = await play(kiosk);
    const publish = (document) =>
      wall.runtime.load({ canvas: parseCanvas(document).canvas, start: wall.clock.now(), data: {}, lastValues: [] });
    tap(wall, 'begin');
    tap(wall, 'to-names');
    publish({ ...kiosk, name: 'Newer' });
    expect(pageOf(wall)).toBe('names');
    publish({ ...kiosk, pages: kiosk.pages.filter(({ id }) => id !== 'names') });
    expect(pageOf(wall)).toBe('stories');
  });

  test('a page beneath itself, or one that does not exist, is an error that names it', () => {
    const pages = { a: { underlay: 'b' }, b: { underlay: 'a' }, c: { underlay: 'mian' } };
    expect(problemsOf(canvasOf([], pages, { interactions: [on('go', 'goToPage', { extra: 'mian' })] }))).toEqual([
      'error: there is no page "mian". Did you mean main?',
      'error: page "a" lies beneath itself: a → b → a.',
      'error: page "b" lies beneath itself: b → a → b.',
      'error: there is no page "mian". Did you mean main?',
    ]);
  });
});

describe('languages', () => {
  const lists = [
    { name: 'Gold', source: { file: 'gold.csv' } },
    { name: 'Silver', source: { file: 'silver.csv' } },
  ];
  const takes = (source) => ({ interactions: [on(source, 'apply_exposed_variables')] });
  const bilingual = (es) =>
    canvasOf(
      [
        widget('title', 'text', { text: 'Welcome, ${local_api}' }, takes('guest')),
        widget(
          'wall',
          'donor-list',
          { lists },
          { width: 800, height: 600, interactions: [on('silver', 'showList', { extra: 'Silver' })] },
        ),
        widget('story', 'text', { text: '${story}' }, takes('wall.onDonorClick')),
        widget('spanish', 'button'),
        widget('logo', 'image', { src: 'logo.png' }),
      ],
      {},
      {
        interactions: [on('spanish.onClick', 'setLanguage', { extra: 'es' }), on('language', 'setLanguage')],
        translations: { es },
      },
    );
  const spanish = {
    title: { text: 'Hola, ${local_api}' },
    wall: { lists: [{ name: 'Oro' }, { name: 'Plata' }] },
    story: { text: '${historia}' },
    logo: { src: 'logo-es.png' },
  };
  const donors = () => ({
    'gold.csv': [{ name: 'Ada Ames', fields: { story: 'A nurse', historia: 'Enfermera' } }],
    'silver.csv': ['Bo Birch'],
  });

  test('a switch replaces the texts, keeps what triggers have set, and is undone when the visitor leaves', async () => {
    const wall = await play(bilingual(spanish), { lists: donors() });
    wall.trigger('guest', 'Cy');
    tap(wall, 'spanish');
    await wall.settled();
    wall.trigger('silver');
    expect(wall.runtime.state()).toMatchObject({
      language: 'es',
      widgets: {
        title: { text: 'Hola, Cy' },
        wall: { list: 'Plata', names: ['Bo Birch'] },
        spanish: { selected: true },
      },
    });
    leave(wall);
    expect([wall.state('title').text, wall.state('spanish').selected]).toEqual(['Welcome, Cy', false]);
    wall.trigger('language', 'ES-mx');
    wall.trigger('language', 'fr');
    expect(wall.runtime.state().language).toBe('es');
    expect(wall.runtime.engine.trace.steps.at(-1).result).toBe('the canvas has no language "fr"');
  });

  test('a story stays through a switch, and still goes when its donor is withdrawn', async () => {
    const names = donors();
    const wall = await play(bilingual(spanish), { lists: names });
    wall.model('wall').choose({ entry: names['gold.csv'][0], list: 0 });
    tap(wall, 'spanish');
    await wall.settled();
    expect(wall.state('story').text).toBe('Enfermera');
    names['gold.csv'] = [];
    await wall.refresh();
    expect(wall.state('story').text).toBe('');
  });

  test("a translation's fields and files reach the screens", () => {
    const { canvas } = parseCanvas(bilingual(spanish));
    expect(donorVariablesOf(canvas, canvas.pages[0].widgets[1])).toEqual(['historia', 'story']);
    expect(fixedFilesIn(canvas)).toEqual(['logo.png', 'logo-es.png']);
  });

  test('what is missing is a warning, and what is wrong an error', () => {
    expect(problemsOf(bilingual(spanish))).toEqual([]);
    const wall = { lists: [{ name: 'Oro', source: { file: 'other.csv' } }] };
    expect(problemsOf(bilingual({ titel: {}, wall, story: { txet: '' } }))).toEqual([
      'error: there is no widget "titel" to translate. Did you mean title?',
      ...Array(2).fill(expect.stringMatching(/^warning: “.+” has no translation into Spanish\.$/)),
      'error: the translation into es changes what must be the same in every language. Translate only its texts and files.',
      'error: "txet" is not a prop of text. Did you mean text?',
    ]);
  });
});
