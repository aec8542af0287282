import {
  countedGifts,
  evaluatorAmong,
  fieldIn,
  filingOf,
  fold,
  giftsOf,
  isSo,
  type KnownDonor,
  keyOf,
  nameKey,
  namer,
  PLEDGE_SOURCES,
  plainNameOf,
  type Rule,
  type RuleResult,
  sourceOf,
  styleOf,
  totalOf,
} from '#donors';
import { type Asked, type DonorDetail, type DonorLine, photoFields, type Stretch } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import type { State } from './donor-repository';

const MOST_GIFTS = 200;

/** What staff look up in the stored donors as they are at one moment. */
export class Directory {
  readonly state: State;
  readonly #judges: { rule: Rule; standingOf(donor: KnownDonor): RuleResult }[];
  #sorted: { donor: KnownDonor; text: string }[] | undefined;
  #found: { asked: string; donors: KnownDonor[] } | undefined;

  constructor(state: State) {
    this.state = state;
    this.#judges = state.catalog.rules.map((rule) => ({
      rule,
      standingOf: evaluatorAmong(rule, state.donors, state.day),
    }));
  }

  /** `filter` is `list:ID`, `source:ID`, `withheld` or `unlisted`. Samples show only while there are no other donors, or if asked for. */
  browse({ query, filter, from, count }: Asked<'browse'>): Stretch<DonorLine> {
    const asked = `${filter}\n${query}`;
    if (this.#found?.asked !== asked) {
      const words = fold(query)
        .split(/[\s,]+/)
        .filter(Boolean);
      const fits = this.#testFor(filter);
      this.#found = {
        asked,
        donors: this.#inOrder().flatMap(({ donor, text }) =>
          words.every((word) => text.includes(word)) && fits(donor) ? donor : [],
        ),
      };
    }
    return {
      total: this.#found.donors.length,
      rows: this.#found.donors.slice(from, from + count).map((donor) => this.#lineOf(donor)),
    };
  }

  detailOf(donor: KnownDonor): DonorDetail {
    const { record, mark = {}, fields, keys } = donor;
    const { parts } = record;
    const { name, filing } = namer(styleOf('full'))(donor);
    return {
      ...this.#lineOf(donor),
      id: record.id,
      sourceName: record.name,
      sources: keys.map(
        (key) =>
          this.state.catalog.sources.find(({ id }) => id === sourceOf(key))?.name ??
          (PLEDGE_SOURCES.includes(sourceOf(key)) ? 'Pledges' : 'Added by hand'),
      ),
      filedUnder: (filing ?? filingOf(name)).filter(Boolean).join(', '),
      deceased: donor.mark?.deceased ?? isSo(parts.deceased),
      partnerDeceased:
        parts.partnerFirst || parts.partnerName
          ? (donor.mark?.partnerDeceased ?? isSo(parts.partnerDeceased))
          : undefined,
      mergedWith: [],
      addedByHand: sourceOf(keyOf(donor)) === 'by-hand',
      mark,
      fields,
      gifts: (giftsOf(donor) ?? []).toSorted((a, b) => b.date.localeCompare(a.date)).slice(0, MOST_GIFTS),
      standings: this.#judges.map(({ rule, standingOf }) => ({
        ...standingOf(donor),
        rule: rule.id,
        shownAs: namer({ ...rule.style, format: rule.style.format || 'full' })(donor).name,
      })),
    };
  }

  /** Whose photo a file is, by an id or a name; `Ines Valcourt 2.jpg` is her second. Throws if it is nobody's for sure. */
  photoPlace(fileName: string): { donor: KnownDonor; field: string } {
    const stem = fileName.replace(/\.\w+$/, '').normalize();
    const [, short = '', number] = /^(.*?)[ _(-]+([1-4])\)?$/.exec(stem) ?? [];
    for (const [text, field] of [
      [stem, photoFields[0]],
      [short, photoFields[Number(number) - 1]],
    ]) {
      if (!text || !field) continue;
      const key = nameKey(text.replaceAll('_', ' '));
      const byId = this.state.donors.filter(({ record }) => record.id === text);
      const named =
        byId.length > 0
          ? byId
          : this.state.donors.filter(
              ({ record, mark }) => record.nameKeys.includes(key) || (mark?.name && nameKey(mark.name) === key),
            );
      const [donor, other] = named.some(({ sample }) => !sample) ? named.filter(({ sample }) => !sample) : named;
      if (other) throw new Error('more than one donor has that name or id');
      if (donor) return { donor, field };
    }
    throw new Error('no donor has that name or id');
  }

  /** In pieces. It reads back as an import, with its anonymous donors still anonymous. */
  *csv(filter: string): Generator<string> {
    const fields = this.state.catalog.fields.map(({ key }) => key).filter((key) => key !== 'amount');
    const donors = this.#inOrder()
      .map(({ donor }) => donor)
      .filter(this.#testFor(filter));
    yield CSV_START + csvLine(['ID', 'Name', 'Amount', 'Anonymous', 'Lists', ...fields]);
    for (let from = 0; from < donors.length; from += 2_000) {
      const lines = donors.slice(from, from + 2_000).map((donor) => {
        const { name, cents, lists, withheld } = this.#lineOf(donor);
        return csvLine([
          donor.record.id,
          name,
          cents === null ? '' : (cents / 100).toFixed(2),
          withheld ? 'yes' : 'no',
          lists.join('; '),
          ...fields.map((key) => fieldIn(donor.fields, key)),
        ]);
      });
      yield lines.join('');
    }
  }

  #lineOf(donor: KnownDonor): DonorLine {
    return {
      key: keyOf(donor),
      name: plainNameOf(donor),
      cents: totalOf(countedGifts(giftsOf(donor) ?? [])),
      lists: this.#judges.flatMap(({ standingOf }) => standingOf(donor).level?.name ?? []),
      withheld: donor.withheld,
      sample: donor.sample,
      photo: donor.fields.photo || undefined,
    };
  }

  #testFor(filter: string): (donor: KnownDonor) => boolean {
    const [, kind, id = ''] = /^(\w*):?(.*)$/s.exec(filter) ?? [];
    const members = new Set(kind === 'list' ? this.state.membersOf(id).map(({ donor }) => donor) : []);
    if (kind === 'list') return (donor) => members.has(donor);
    if (kind === 'source') return ({ keys }) => keys.some((key) => sourceOf(key) === id);
    const hasOwn = this.state.donors.some(({ sample }) => !sample);
    const isWanted = (donor: KnownDonor): boolean =>
      kind === 'withheld'
        ? donor.withheld !== undefined
        : kind !== 'unlisted' || this.#judges.every(({ standingOf }) => !standingOf(donor).level);
    return (donor) => !(hasOwn && donor.sample) && isWanted(donor);
  }

  #inOrder(): { donor: KnownDonor; text: string }[] {
    this.#sorted ??= this.state.donors
      .map((donor) => {
        const { record, mark } = donor;
        const name = fold(plainNameOf(donor));
        const under = fold(mark?.sortKey || (record.filing ?? filingOf(plainNameOf(donor))).join(' '));
        return {
          donor,
          under,
          text: `${name} ${mark?.name ? fold(record.name) : ''} ${record.id.toLowerCase()} ${record.email}`,
        };
      })
      .sort((a, b) => (a.under < b.under ? -1 : Number(a.under > b.under)));
    return this.#sorted;
  }
}
