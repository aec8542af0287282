import {
  type Catalog,
  DonorIndex,
  type DonorRecord,
  type DonorUpdate,
  Memberships,
  type MembershipUpdate,
  type Pledge,
  type Profile,
  type Rule,
  type Source,
} from '#donors';
import { type StoredCatalog, today } from './catalog';
import type { ErasedPeople } from './erased-people';

export interface StateUpdate {
  donors: DonorUpdate[];
  memberships: MembershipUpdate[];
}

export interface LoadedDonors {
  /** By source id. */
  records: ReadonlyMap<string, DonorRecord[]>;
  profiles: ReadonlyMap<number, Profile>;
  pledges: Pledge[];
  erased: ErasedPeople;
}

/** The stored donors in memory, for one catalog and one day. It follows edits and pledges one donor at a time. */
export class DonorState {
  version: number;
  readonly day = today();
  readonly catalog: Catalog;
  readonly erasures: number;
  readonly hashKey: string;
  readonly erased: ErasedPeople;
  readonly #records: LoadedDonors['records'];
  readonly index: DonorIndex;
  readonly #memberships = new Map<Rule, Memberships>();
  readonly #listeners: ((update: StateUpdate) => void)[] = [];

  constructor(
    { version, catalog, erasures, hashKey }: StoredCatalog,
    { records, profiles, pledges, erased }: LoadedDonors,
  ) {
    this.version = version;
    this.catalog = catalog;
    this.erasures = erasures;
    this.hashKey = hashKey;
    this.erased = erased;
    this.#records = records;
    this.index = new DonorIndex({
      sources: catalog.sources.map((source) => ({ source, records: this.recordsOf(source) })),
      profiles,
      pledges,
      campaigns: catalog.campaigns,
      hasErasedName: (record) => erased.hasName(record),
    });
  }

  recordsOf({ id }: Pick<Source, 'id'>): DonorRecord[] {
    return this.#records.get(id) ?? [];
  }

  /** The donors as they would be if a source had these records, and there were these profiles. */
  indexWith(changed: Source, records: readonly DonorRecord[], profiles: ReadonlyMap<number, Profile>): DonorIndex {
    const { sources, campaigns } = this.catalog;
    return new DonorIndex({
      sources: [...new Set([...sources, changed])].map((source) => ({
        source,
        records: source === changed ? records : this.recordsOf(source),
      })),
      profiles,
      pledges: this.index.pledges.values(),
      campaigns,
      hasErasedName: (record) => this.erased.hasName(record),
    });
  }

  ruleOf(list: string): Rule | undefined {
    return this.catalog.rules.find(({ levels }) => levels.some(({ id }) => id === list));
  }

  membershipsOf(rule: Rule): Memberships {
    const memberships = this.#memberships.get(rule) ?? new Memberships(rule, this.index, this.day);
    this.#memberships.set(rule, memberships);
    return memberships;
  }

  onUpdate(listener: (update: StateUpdate) => void): void {
    this.#listeners.push(listener);
  }

  update(version: number, ...changed: Parameters<DonorIndex['update']>): void {
    const donors = this.index.update(...changed);
    const memberships = [...this.#memberships.values()].flatMap((own) => own.update(donors));
    this.version = version;
    for (const listener of this.#listeners) listener({ donors, memberships });
  }
}
