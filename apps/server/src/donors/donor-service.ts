import {
  AMOUNT_FIELD,
  giftsOf,
  highestFirst,
  keyOf,
  type ListView,
  latestListOf,
  nameKey,
  namesApartFrom,
  type Pledge,
  type PublicCampaign,
  plainField,
  projectList,
} from '#donors';
import type { Asked, DonorAnswers, DonorCall, Overview, PossibleMatch } from '#protocol';
import type { Database } from '../platform/database/database';
import { digest } from '../platform/hash';
import { HttpError } from '../platform/http-error';
import type { ListChanges, ListPieces } from './list-changes';
import { CampaignViews } from './office/campaign-views';
import * as cataloguing from './office/cataloguing';
import { Directory } from './office/directory';
import { DonorRepository, readCatalog } from './office/donor-repository';
import { Imports, type NewBatch } from './office/imports';
import * as marking from './office/marking';
import type { Progress } from './office/staging';
import { trialOf } from './office/trial';
import { LiveSources } from './sync/live-sources';
import type { WithheldIdentities } from './withheld-identities';

const NAMES_A_PIECE = 2_000;
const MOST_SUGGESTED = 200;

type Calls = { [Call in DonorCall]: (asked: Asked<Call>, by: string | null) => Promise<DonorAnswers[Call]> };

/** All that is done with stored donors. The server keeps one in a process of its own, so that no import holds up a wall. */
export class DonorService implements Calls {
  readonly imports: Imports;
  readonly #books: DonorRepository;
  readonly #live: LiveSources;
  #directory: Directory | undefined;
  #campaignViews: CampaignViews | undefined;
  #progress: DonorAnswers['progress'] = null;

  constructor(database: Database, dataFolder: string, watch?: Progress) {
    this.#books = new DonorRepository(database);
    this.imports = new Imports(this.#books, dataFolder, (doing, share) => {
      this.#progress = { doing, share };
      watch?.(doing, share);
    });
    this.#live = new LiveSources(this.#books, this.imports, dataFolder, watch);
  }

  async overview(): Promise<Overview> {
    const state = await this.#books.current();
    const counts = state.catalog.rules.flatMap(({ levels }) =>
      levels.map(({ id }) => {
        const anonymous = state.membersOf(id).filter(({ donor }) => donor.withheld).length;
        return [id, { names: state.membersOf(id).length - anonymous, anonymous }];
      }),
    );
    const funds = new Set<string>();
    const campaigns = new Set<string>();
    for (const donor of state.donors) {
      for (const { fund, campaign } of giftsOf(donor) ?? []) {
        if (fund && funds.size < MOST_SUGGESTED) funds.add(fund);
        if (campaign && campaigns.size < MOST_SUGGESTED) campaigns.add(campaign);
      }
    }
    const builtIn = ['story', 'photo', AMOUNT_FIELD].filter(
      (key) => !state.catalog.fields.some((field) => field.key === key),
    );
    return {
      ...state.catalog,
      fields: [...builtIn.map(plainField), ...state.catalog.fields],
      donors: state.donors.filter(({ sample }) => !sample).length,
      counts: Object.fromEntries(counts),
      batches: await this.imports.all(),
      funds: [...funds].sort(),
      campaigns: [...campaigns].sort(),
    };
  }

  async levels(): Promise<DonorAnswers['levels']> {
    const { rules, campaigns } = (await readCatalog(this.#books.database)).catalog;
    const latest = {
      id: '',
      name: "Campaigns' latest donors",
      levels: campaigns.map(({ id, name }) => ({ id: latestListOf(id), name })),
    };
    const named = ({ id, name }: { id: string; name: string }): { id: string; name: string } => ({ id, name });
    return rules
      .map((rule) => ({
        ...named(rule),
        levels: highestFirst(rule.levels).map(named),
      }))
      .concat(campaigns.length > 0 ? latest : []);
  }

  async browse(asked: Asked<'browse'>): Promise<DonorAnswers['browse']> {
    return (await this.#lookUp()).browse(asked);
  }

  async donor({ key }: Asked<'donor'>): Promise<DonorAnswers['donor']> {
    return (await this.#lookUp()).detailOf(await marking.findDonor(this.#books, key));
  }

  mark(asked: Asked<'mark'>): Promise<void> {
    return marking.mark(this.#books, asked);
  }

  addDonor(asked: Asked<'addDonor'>): Promise<{ key: string }> {
    return marking.addDonor(this.#books, asked);
  }

  removeDonor(asked: Asked<'removeDonor'>): Promise<void> {
    return marking.removeDonor(this.#books, asked);
  }

  async merge(_asked: Asked<'merge'>): Promise<DonorAnswers['merge']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async unmerge(_asked: Asked<'unmerge'>): Promise<DonorAnswers['unmerge']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async erase(_asked: Asked<'erase'>): Promise<DonorAnswers['erase']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async duplicates(_asked: Asked<'duplicates'>): Promise<DonorAnswers['duplicates']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async keepApart(_asked: Asked<'keepApart'>): Promise<DonorAnswers['keepApart']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async previewRule(_asked: Asked<'previewRule'>): Promise<DonorAnswers['previewRule']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async removeSamples(_asked: Asked<'removeSamples'>): Promise<DonorAnswers['removeSamples']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  async decideMatch(_asked: Asked<'decideMatch'>): Promise<DonorAnswers['decideMatch']> {
    throw new HttpError(501, 'this needs the donor tables');
  }

  saveRule(asked: Asked<'saveRule'>): Promise<{ lists: string[] }> {
    return cataloguing.saveRule(this.#books, asked);
  }

  deleteRule(asked: Asked<'deleteRule'>): Promise<void> {
    return cataloguing.deleteRule(this.#books, asked);
  }

  saveField(asked: Asked<'saveField'>): Promise<void> {
    return cataloguing.saveField(this.#books, asked);
  }

  deleteSource(asked: Asked<'deleteSource'>): Promise<void> {
    return cataloguing.deleteSource(this.#books, asked);
  }

  undo(): Promise<void> {
    return this.imports.undo();
  }

  /** Returns the batch's id. */
  async stage(batch: NewBatch): Promise<string> {
    return (await this.imports.stage(batch)).batch.id;
  }

  async batch({ id }: Asked<'batch'>): Promise<DonorAnswers['batch']> {
    return (await this.imports.open(id, true)).view();
  }

  async progress(): Promise<DonorAnswers['progress']> {
    return this.#progress;
  }

  async rows({ id, from, count, onlyProblems }: Asked<'rows'>): Promise<DonorAnswers['rows']> {
    return (await this.imports.open(id, false)).rows(from, count, onlyProblems);
  }

  mend(asked: Asked<'mend'>): Promise<void> {
    return this.imports.mend(asked);
  }

  adjust(asked: Asked<'adjust'>): Promise<void> {
    return this.imports.adjust(asked);
  }

  async tryLevels({ id, ladder }: Asked<'tryLevels'>): Promise<DonorAnswers['tryLevels']> {
    return trialOf((await this.imports.open(id, true)).after, ladder);
  }

  async commit({ id }: Asked<'commit'>, by: string | null): Promise<{ changed: boolean }> {
    return { changed: await this.imports.commit(id, by) };
  }

  discard({ id }: Asked<'discard'>): Promise<void> {
    return this.imports.discard(id);
  }

  connections(): Promise<DonorAnswers['connections']> {
    return this.#live.list();
  }

  async saveConnection(asked: Asked<'saveConnection'>): Promise<{ id: string }> {
    return { id: await this.#live.connections.save(asked) };
  }

  deleteConnection({ id }: Asked<'deleteConnection'>): Promise<void> {
    return this.#live.delete(id);
  }

  testConnection({ id }: Asked<'testConnection'>): Promise<DonorAnswers['testConnection']> {
    return this.#live.preview(id);
  }

  async authorize(asked: Asked<'authorize'>): Promise<{ address: string }> {
    return { address: await this.#live.authorize(asked) };
  }

  redeem(asked: Asked<'redeem'>): Promise<void> {
    return this.#live.redeem(asked);
  }

  sync(asked: Asked<'sync'>): Promise<DonorAnswers['sync']> {
    return this.#live.sync(asked);
  }

  /** In pieces of JSON, which the server can take in one at a time. With `most`, only the first so many, and every field that they may show. */
  async publicList(list: string, view: ListView, most?: number): Promise<ListPieces> {
    const state = await this.#books.current();
    const rule = state.ruleOf(list);
    const members = state.membersOf(list).slice(0, most);
    const allowed = state.catalog.fields.flatMap((field) => (field.public ? field.key : []));
    const variables = most
      ? [...new Set([...allowed, ...members.flatMap(({ donor }) => Object.keys(donor.fields))])]
      : view.variables;
    const { donors, anonymous } = rule
      ? projectList(members, rule, allowed, { ...view, variables })
      : ((await this.#campaigns()).latest(list, most ? { ...view, variables: ['dedication'] } : view) ?? {
          donors: [],
          anonymous: 0,
        });
    const pieces = Array.from({ length: Math.ceil(donors.length / NAMES_A_PIECE) }, (_, at) =>
      JSON.stringify(donors.slice(at * NAMES_A_PIECE, (at + 1) * NAMES_A_PIECE)),
    );
    return { pieces, anonymous, version: `${state.version} ${state.day}` };
  }

  /** What has changed in a list since the `version` that `publicList`, or this, gave. Undefined means: load it again. */
  async listChanges(list: string, view: ListView, since: string): Promise<ListChanges | undefined> {
    const { version, anonymous } = await this.publicList(list, view);
    return version === since ? { version, anonymous, edits: [] } : undefined;
  }

  /** Who must not be named anywhere, for `withheldTest`. Undefined if that is as it was at the version `since`. */
  async withheldIdentities(since?: string): Promise<WithheldIdentities | undefined> {
    const { donors, marks } = await this.#books.current();
    const sampleKeys = new Set(donors.flatMap(({ sample, keys }) => (sample ? keys : [])));
    const nameKeys = [
      ...donors.flatMap(({ withheld, sample, record }) =>
        withheld && withheld !== 'namesake' && !sample ? record.nameKeys : [],
      ),
      ...[...marks].flatMap(([key, mark]) =>
        (mark.anonymous || mark.hidden) && !sampleKeys.has(key) ? mark.nameKeys : [],
      ),
    ];
    const version = digest(nameKeys.join());
    return version === since ? undefined : { version, nameKeys, erasedHashes: [], hashKey: '' };
  }

  async campaigns(): Promise<ReturnType<CampaignViews['all']>> {
    return (await this.#campaigns()).all();
  }

  async publicCampaign(id: string): Promise<PublicCampaign | undefined> {
    return (await this.#campaigns()).publicOf(id);
  }

  async matchesFor(pledge: Pledge, query: string): Promise<PossibleMatch[]> {
    return (await this.#campaigns()).matchesFor(pledge, query);
  }

  async likelyMatched(pledges: Pledge[]): Promise<string[]> {
    return (await this.#campaigns()).likely(pledges);
  }

  /** Of names that once showed, those that a report may still give. */
  async filterDisclosableNames(names: string[]): Promise<string[]> {
    const { donors, marks } = await this.#books.current();
    const closed = [
      ...donors.flatMap(({ withheld, record, mark }) => (withheld ? { ...record, name: mark?.name } : [])),
      ...[...marks.values()].filter(({ anonymous }) => anonymous),
    ];
    return namesApartFrom(
      closed.flatMap(({ nameKeys, name }) => (name ? [...nameKeys, nameKey(name)] : nameKeys)),
      names,
    );
  }

  /** Gives a photo to the donor whose name or id its file has. Returns their name. */
  async placePhoto(fileName: string, photo: string): Promise<string> {
    const directory = await this.#lookUp();
    try {
      const { donor, field } = directory.photoPlace(fileName);
      await this.mark({ key: keyOf(donor), mark: { fields: { [field]: photo } } });
      return directory.detailOf(donor).name;
    } catch (error) {
      throw new HttpError(422, `"${fileName}": ${(error as Error).message}`);
    }
  }

  async csv(filter: string): Promise<string[]> {
    return [...(await this.#lookUp()).csv(filter)];
  }

  async #campaigns(): Promise<CampaignViews> {
    const state = await this.#books.current();
    if (this.#campaignViews?.state !== state) this.#campaignViews = new CampaignViews(state);
    return this.#campaignViews;
  }

  async #lookUp(): Promise<Directory> {
    const state = await this.#books.current();
    if (this.#directory?.state !== state) this.#directory = new Directory(state);
    return this.#directory;
  }
}
