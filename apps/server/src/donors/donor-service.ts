import {
  highestFirst,
  keyOf,
  type ListView,
  latestListOf,
  type Pledge,
  type PublicCampaign,
  plainNameOf,
} from '#donors';
import type {
  AgreementStatus,
  BrokenAgreement,
  DonorAnswers,
  DonorArgs,
  DonorCall,
  ListingDecision,
  ListingRequest,
  ListingStatus,
  Overview,
  PledgeChange,
  PossibleMatch,
  RowPage,
} from '#protocol';
import type { Database } from '../platform/database/database';
import { digest } from '../platform/hash';
import { HttpError } from '../platform/http-error';
import { toPieces } from '../platform/in-slices';
import { memoize } from '../platform/memoize';
import { agreementStatuses, brokenByCanvases, type CanvasChange } from './agreements/agreement-checks';
import { deleteAgreement, saveAgreement } from './agreements/agreement-rows';
import { donorReports, type UncountedReport } from './agreements/donor-reports';
import * as catalogEdits from './edits/catalog-edits';
import { addDonor, overrideDonor, removeDonor, requireDonor } from './edits/donor-edits';
import { eraseDonor } from './edits/erase';
import { keepApart, mergeDonors, unmergeDonor } from './edits/merges';
import { changePledge } from './edits/pledge-edits';
import { markReceived, type Receipt, type ReceiptOutcome, recordReceipt } from './edits/receipt-edits';
import { Imports, type NewBatch } from './imports/imports';
import { trialOf } from './imports/level-trial';
import type { Progress } from './imports/staging';
import type { ListChanges, ListPieces } from './list-changes';
import * as links from './listings/listing-links';
import { type Listing, Listings } from './listings/listings';
import type { ShownList } from './listings/wordings';
import { readCatalog } from './store/catalog';
import { DonorRepository, resolveKey } from './store/donor-repository';
import type { DonorState } from './store/donor-state';
import type { ListingAnswer } from './store/listing-rows';
import { LiveSources } from './sync/live-sources';
import type { CampaignViews } from './views/campaign-views';
import { DonorViews } from './views/donor-views';
import { previewRule } from './views/rule-preview';
import type { WithheldIdentities } from './withheld-identities';

type Calls = { [Call in DonorCall]: (asked: DonorArgs<Call>, by: string | null) => Promise<DonorAnswers[Call]> };

/** All that is done with stored donors. The server keeps one in a process of its own, so that no import holds up a wall. */
export class DonorService implements Calls {
  readonly imports: Imports;
  readonly #repository: DonorRepository;
  readonly #dataFolder: string;
  readonly #live: LiveSources;
  readonly #listings: Listings;
  readonly #viewsOf = memoize((state: DonorState) => new DonorViews(state));
  #progress: DonorAnswers['progress'] = null;

  constructor(database: Database, dataFolder: string, watch?: Progress) {
    this.#repository = new DonorRepository(database);
    this.#dataFolder = dataFolder;
    this.imports = new Imports(this.#repository, dataFolder, (doing, share) => {
      this.#progress = { doing, share };
      watch?.(doing, share);
    });
    this.#listings = new Listings(this.#repository, dataFolder, (asked) => this.mark(asked));
    this.#live = new LiveSources(this.#repository, this.imports, dataFolder, watch);
  }

  /** Shows that the worker runs, and has opened the database. */
  ping(): void {}

  async overview(): Promise<Overview> {
    return { ...(await this.#views()).overview().get(), batches: await this.imports.all() };
  }

  async levels(): Promise<DonorAnswers['levels']> {
    const { rules, campaigns } = (await readCatalog(this.#repository.database)).catalog;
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

  async browse(asked: DonorArgs<'browse'>): Promise<DonorAnswers['browse']> {
    return (await this.#views()).directory().browse(asked);
  }

  async donor({ key }: DonorArgs<'donor'>): Promise<DonorAnswers['donor']> {
    const views = await this.#views();
    const id = await resolveKey(this.#repository.database, views.state, key);
    return views.directory().detailOf(requireDonor(views.state.index, id));
  }

  mark(asked: DonorArgs<'mark'>): Promise<DonorAnswers['mark']> {
    return this.#repository.edit((edit) => overrideDonor(edit, asked));
  }

  addDonor(asked: DonorArgs<'addDonor'>): Promise<{ key: string }> {
    return this.#repository.edit((edit) => addDonor(edit, asked));
  }

  removeDonor(asked: DonorArgs<'removeDonor'>): Promise<void> {
    return this.#repository.edit((edit) => removeDonor(edit, asked));
  }

  merge(asked: DonorArgs<'merge'>): Promise<DonorAnswers['merge']> {
    return mergeDonors(this.#repository, asked);
  }

  unmerge(asked: DonorArgs<'unmerge'>): Promise<DonorAnswers['unmerge']> {
    return this.#repository.edit((edit) => unmergeDonor(edit, asked));
  }

  keepApart(asked: DonorArgs<'keepApart'>): Promise<void> {
    return this.#repository.edit((edit) => keepApart(edit, asked));
  }

  async duplicates(asked: DonorArgs<'duplicates'>): Promise<DonorAnswers['duplicates']> {
    return (await this.#views()).duplicates().list(asked);
  }

  erase({ key }: DonorArgs<'erase'>): Promise<DonorAnswers['erase']> {
    return eraseDonor(this.#repository, this.imports, this.#dataFolder, key);
  }

  changePledge(id: string, change: PledgeChange): Promise<void> {
    return this.#repository.edit((edit) => changePledge(edit, id, change));
  }

  recordReceipt(receipt: Receipt): Promise<ReceiptOutcome> {
    return this.#repository.edit((edit) => recordReceipt(edit, receipt));
  }

  markReceived(pledge: string, cents?: number): Promise<ReceiptOutcome> {
    return this.#repository.edit((edit) => markReceived(edit, pledge, cents));
  }

  async previewRule(asked: DonorArgs<'previewRule'>): Promise<DonorAnswers['previewRule']> {
    return previewRule(await this.#repository.current(), asked);
  }

  saveRule(asked: DonorArgs<'saveRule'>): Promise<{ lists: string[] }> {
    return catalogEdits.saveRule(this.#repository.database, asked);
  }

  deleteRule(asked: DonorArgs<'deleteRule'>): Promise<void> {
    return catalogEdits.deleteRule(this.#repository.database, asked);
  }

  saveField(asked: DonorArgs<'saveField'>): Promise<void> {
    return catalogEdits.saveField(this.#repository.database, asked);
  }

  deleteSource(asked: DonorArgs<'deleteSource'>): Promise<void> {
    return catalogEdits.deleteSource(this.#repository, asked);
  }

  removeSamples(): Promise<void> {
    return catalogEdits.removeSamples(this.#repository);
  }

  undo(): Promise<void> {
    return this.imports.undo();
  }

  /** Returns the batch's id. */
  async stage(batch: NewBatch): Promise<string> {
    return (await this.imports.stage(batch)).batch.id;
  }

  async batch({ id }: DonorArgs<'batch'>): Promise<DonorAnswers['batch']> {
    const staging = await this.imports.open(id, true);
    return { ...staging.view(), brokenPromises: (await this.imports.breachesOf(staging)).broken };
  }

  async progress(): Promise<DonorAnswers['progress']> {
    return this.#progress;
  }

  async rows({ id, from, count, onlyProblems }: DonorArgs<'rows'>): Promise<DonorAnswers['rows']> {
    return (await this.imports.open(id, false)).grid.page(from, count, onlyProblems);
  }

  mend(asked: DonorArgs<'mend'>): Promise<void> {
    return this.imports.mend(asked);
  }

  adjust(asked: DonorArgs<'adjust'>): Promise<void> {
    return this.imports.adjust(asked);
  }

  decideMatch(asked: DonorArgs<'decideMatch'>): Promise<void> {
    return this.imports.decideMatch(asked);
  }

  async tryLevels({ id, ladder }: DonorArgs<'tryLevels'>): Promise<DonorAnswers['tryLevels']> {
    return trialOf((await this.imports.open(id, true)).after, ladder);
  }

  async commit({ id, breakPromises }: DonorArgs<'commit'>, by: string | null): Promise<{ changed: boolean }> {
    return { changed: await this.imports.commit(id, by, breakPromises) };
  }

  discard({ id }: DonorArgs<'discard'>): Promise<void> {
    return this.imports.discard(id);
  }

  connections(): Promise<DonorAnswers['connections']> {
    return this.#live.list();
  }

  async saveConnection(asked: DonorArgs<'saveConnection'>): Promise<{ id: string }> {
    return { id: await this.#live.connections.save(asked) };
  }

  deleteConnection({ id }: DonorArgs<'deleteConnection'>): Promise<void> {
    return this.#live.delete(id);
  }

  testConnection({ id }: DonorArgs<'testConnection'>): Promise<DonorAnswers['testConnection']> {
    return this.#live.preview(id);
  }

  siteFields(asked: DonorArgs<'siteFields'>): Promise<DonorAnswers['siteFields']> {
    return this.#live.siteFields(asked);
  }

  async authorize(asked: DonorArgs<'authorize'>): Promise<{ address: string }> {
    return { address: await this.#live.authorize(asked) };
  }

  redeem(asked: DonorArgs<'redeem'>): Promise<void> {
    return this.#live.redeem(asked);
  }

  sync(asked: DonorArgs<'sync'>): Promise<DonorAnswers['sync']> {
    return this.#live.sync(asked);
  }

  /** `onScreens` are the ids of the canvases that the screens play. */
  async agreements(onScreens: string[]): Promise<AgreementStatus[]> {
    return agreementStatuses(this.#repository.database, await this.#repository.current(), onScreens);
  }

  async agreementsBrokenBy(onScreens: string[], change: CanvasChange): Promise<BrokenAgreement[]> {
    return brokenByCanvases(this.#repository.database, await this.#repository.current(), onScreens, change);
  }

  saveAgreement(asked: Parameters<typeof saveAgreement>[1]): Promise<string> {
    return this.#repository.edit((edit) => saveAgreement(edit, asked));
  }

  deleteAgreement(id: string): Promise<void> {
    return deleteAgreement(this.#repository.database, id);
  }

  async reports(keys: string[], onScreens: string[]): Promise<UncountedReport[]> {
    return donorReports(this.#repository.database, await this.#repository.current(), keys, onScreens);
  }

  /** With `limit`, only the first so many, and every field that they may show. */
  async publicList(list: string, view: ListView, limit?: number): Promise<ListPieces> {
    const views = await this.#views();
    const rule = views.state.ruleOf(list);
    if (rule && !limit) return views.lists().whole(rule, list, view);
    const { donors = [], anonymous = 0 } =
      (rule && limit
        ? views.lists().sample(rule, list, view, limit)
        : views.campaigns().latest(list, limit ? { ...view, variables: ['dedication'] } : view)) ?? {};
    return { pieces: toPieces(donors), anonymous, version: digest(JSON.stringify([anonymous, donors])) };
  }

  /** What has changed in a list since the `version` that `publicList`, or this, gave. Undefined means: load it again. */
  async listChanges(list: string, view: ListView, since: string): Promise<ListChanges | undefined> {
    const views = await this.#views();
    if (views.state.ruleOf(list)) return views.lists().changesSince(list, view, since);
    // A campaign's latest donors are few, so they are simply loaded again.
    const { version, anonymous } = await this.publicList(list, view);
    return version === since ? { version, anonymous, edits: [] } : undefined;
  }

  /** Who must not be named anywhere, for `withheldTest`. Undefined if that is as it was at the version `since`. */
  async withheldIdentities(since?: string): Promise<WithheldIdentities | undefined> {
    const identities = (await this.#views()).withheld().identities();
    return identities.version === since ? undefined : identities;
  }

  async offWebIdentities(): Promise<WithheldIdentities> {
    return (await this.#views()).withheld().offWeb();
  }

  async campaigns(): Promise<ReturnType<CampaignViews['all']>> {
    return (await this.#views()).campaigns().all();
  }

  async publicCampaign(id: string): Promise<PublicCampaign | undefined> {
    return (await this.#views()).campaigns().publicOf(id);
  }

  async matchesFor(pledge: Pledge, query: string): Promise<PossibleMatch[]> {
    return (await this.#views()).campaigns().matchesFor(pledge, query);
  }

  async likelyMatched(pledges: Pledge[]): Promise<string[]> {
    return (await this.#views()).campaigns().likely(pledges);
  }

  /** Of names that once showed, those that a report may still give. */
  async filterDisclosableNames(names: string[]): Promise<string[]> {
    return (await this.#views()).withheld().filterDisclosable(names);
  }

  /** Gives a photo, or the file for `ownField`, to the donor whose name or id the file has. Returns their name. */
  async placePhoto(fileName: string, photo: string, ownField?: string): Promise<string> {
    const directory = (await this.#views()).directory();
    try {
      const { donor, field } = directory.photoPlace(fileName);
      await this.mark({ key: keyOf(donor), mark: { fields: { [ownField ?? field]: photo } } });
      return plainNameOf(donor);
    } catch (error) {
      throw new HttpError(422, `"${fileName}": ${(error as Error).message}`);
    }
  }

  createListingLink(key: string, days: number): Promise<{ token: string; expiresAt: number }> {
    return links.createLink(this.#repository, key, days);
  }

  async exportListingLinks(asked: links.LinkExport): Promise<string[]> {
    const views = await this.#views();
    return links.exportLinks(this.#repository.database, views.state, views.directory().donorsIn(asked.filter), asked);
  }

  revokeListingLinks(key: string | undefined): Promise<number> {
    return links.revokeLinks(this.#repository, key);
  }

  listingStatus(key: string): Promise<ListingStatus> {
    return links.listingStatus(this.#repository, key);
  }

  confirmedNames(shown: ShownList): Promise<string[]> {
    return links.confirmedNames(this.#repository, shown);
  }

  openListing(token: string, places: ShownList[]): Promise<Listing> {
    return this.#listings.open(token, places);
  }

  answerListing(token: string, answer: ListingAnswer): Promise<void> {
    return this.#listings.answer(token, answer);
  }

  withdrawListing(token: string, wish: 'anonymous' | 'offWeb'): Promise<string> {
    return this.#listings.withdraw(token, wish);
  }

  listingRequests(): Promise<RowPage<ListingRequest>> {
    return this.#listings.requests();
  }

  decideListingRequest(id: string, decision: ListingDecision): Promise<string> {
    return this.#listings.decide(id, decision);
  }

  async csv(filter: string): Promise<string[]> {
    return [...(await this.#views()).directory().csv(filter)];
  }

  async #views(): Promise<DonorViews> {
    return this.#viewsOf(await this.#repository.current());
  }
}
