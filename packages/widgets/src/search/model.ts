import { createStore } from 'zustand/vanilla';
import { searchNames } from '#donors';
import type { Listed } from '../donor-list/catalogue';
import type { DonorListModel } from '../donor-list/model';
import type { ModelContext, WidgetModel } from '../seam';
import type { manifest } from './manifest';

const MOST_RESULTS = 100;
const LONGEST_QUERY = 200;

interface SearchState {
  query: string;
  /** The best matches. */
  found: Listed[];
  total: number;
}

export interface SearchModel extends WidgetModel<typeof manifest, SearchState> {
  setQuery(query: string): void;
  listName(donor: Listed): string;
  choose(donor: Listed): void;
}

export function createModel({ props, find, emit }: ModelContext<typeof manifest>): SearchModel {
  const store = createStore<SearchState>(() => ({ query: '', found: [], total: 0 }));
  let wall: DonorListModel | undefined;
  let unsubscribe: (() => void) | undefined;
  let narrowed = false;

  const query = (): string => store.getState().query;

  function search(text: string): void {
    const catalogue = text.trim() ? wall?.store.getState().catalogue : undefined;
    const results = catalogue?.find((indexes) => searchNames(indexes, text), MOST_RESULTS);
    store.setState({ query: text, found: [], total: 0, ...results });
    if (catalogue) wall?.fetchAll();
  }

  function narrow(text: string): void {
    const was = narrowed;
    narrowed = text.trim() !== '';
    wall?.narrow(narrowed ? (indexes) => searchNames(indexes, text) : undefined);
    if (narrowed) emit('onSearch', { query: text });
    else if (was) emit('onClear');
  }

  function setQuery(text: string): void {
    search(text.slice(0, LONGEST_QUERY));
    // An empty box over a narrowed wall would leave the visitor no clue where the names have gone.
    if (text === '' && narrowed) narrow('');
  }

  return {
    store,
    setQuery,
    listName: ({ list }) => wall?.listName(list) ?? '',
    choose: (donor) => wall?.choose(donor),
    inputs: {
      addCharacter: (character) => setQuery(query() + character),
      backspace: () => setQuery(query().slice(0, [...new Intl.Segmenter().segment(query())].at(-1)?.index)),
      startSearch: () => narrow(query()),
      clear() {
        search('');
        narrow('');
      },
    },
    connect() {
      unsubscribe?.();
      [wall] = find<DonorListModel>('donor-list', props.list);
      unsubscribe = wall?.store.subscribe((state, before) => state.catalogue !== before.catalogue && search(query()));
      search(query());
    },
    report: () => ({ query: query(), results: store.getState().found.map(({ entry }) => entry.name) }),
    reset: () => setQuery(''),
    stop: () => unsubscribe?.(),
  };
}
