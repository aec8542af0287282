import { createStore } from 'zustand/vanilla';
import type { ListedDonor } from '../donor-list/entry';
import type { DonorListModel } from '../donor-list/model';
import { fieldKeysIn, type ModelContext, type WidgetModel } from '../widget-api';
import { FieldSearch } from './field-search';
import { type KeySet, keySetsFor } from './key-sets';
import type { manifest } from './manifest';

const MAX_RESULTS = 100;
const MAX_QUERY_LENGTH = 200;
const MAX_CAPTION_LENGTH = 60;

interface SearchState {
  query: string;
  /** The best matches. */
  found: ListedDonor[];
  total: number;
  /** Which of the keyboard's faces shows. */
  keySet: number;
}

export interface SearchModel extends WidgetModel<typeof manifest, SearchState> {
  setQuery(query: string): void;
  keySets: KeySet[];
  showKeySet(index: number): void;
  /** What stands beside a result: the fields that it was found by, or else its list's name. */
  captionOf(donor: ListedDonor): string;
  choose(donor: ListedDonor): void;
}

export function createModel({ props, locale, findModels, emit }: ModelContext<typeof manifest>): SearchModel {
  const store = createStore<SearchState>(() => ({ query: '', found: [], total: 0, keySet: 0 }));
  const fieldKeys = props.fields.flatMap(fieldKeysIn);
  const fieldSearch = new FieldSearch(fieldKeys);
  let donorList: DonorListModel | undefined;
  let unsubscribe: (() => void) | undefined;
  let filtering = false;

  const query = (): string => store.getState().query;

  function search(text: string): void {
    // An empty query runs too, so that fields are indexed as their chunks come, and not at the first keystroke.
    const results = donorList?.store.getState().searchIndex?.find(fieldSearch.matcher(text), MAX_RESULTS);
    store.setState({ query: text, found: [], total: 0, ...results });
    if (results && text.trim()) donorList?.fetchAll();
  }

  function applyFilter(text: string): void {
    const wasFiltering = filtering;
    filtering = text.trim() !== '';
    donorList?.setFilter(filtering ? fieldSearch.matcher(text) : undefined);
    if (filtering) emit('onSearch', { query: text });
    else if (wasFiltering) emit('onClear');
  }

  function setQuery(text: string): void {
    search(text.slice(0, MAX_QUERY_LENGTH));
    // An empty box over a filtered list would leave the visitor no clue where the names have gone.
    if (text === '' && filtering) applyFilter('');
  }

  return {
    store,
    setQuery,
    keySets: props.keyboard ? keySetsFor(locale, props.keys, fieldKeys.length > 0) : [],
    showKeySet: (keySet) => store.setState({ keySet }),
    captionOf({ entry, list }) {
      const values = fieldSearch.matchedValues(entry, query()).join(' · ');
      // A story is too long to stand there.
      return values && values.length <= MAX_CAPTION_LENGTH ? values : (donorList?.listName(list) ?? '');
    },
    choose(donor) {
      // The tap comes last, so that a widget that follows both it and the list is left with the donor.
      donorList?.reveal(donor);
      donorList?.choose(donor);
    },
    inputs: {
      addCharacter: (character) => setQuery(query() + character),
      backspace: () => setQuery(query().slice(0, [...new Intl.Segmenter().segment(query())].at(-1)?.index)),
      startSearch: () => applyFilter(query()),
      clear() {
        search('');
        applyFilter('');
      },
    },
    connect() {
      unsubscribe?.();
      [donorList] = findModels<DonorListModel>('donor-list', props.list);
      donorList?.shareAllNames();
      unsubscribe = donorList?.store.subscribe(
        (state, before) => state.searchIndex !== before.searchIndex && search(query()),
      );
      search(query());
    },
    report: () => ({ query: query(), results: store.getState().found.map(({ entry }) => entry.name) }),
    reset() {
      setQuery('');
      store.setState({ keySet: 0 });
    },
    stop: () => unsubscribe?.(),
  };
}
