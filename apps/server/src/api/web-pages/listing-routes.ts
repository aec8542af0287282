import { type Request, type RequestHandler, type Response, Router } from 'express';
import { type Canvas, languagesOf } from '#canvas';
import { listingLimits, withBasePath } from '#protocol';
import { AuditLog } from '../../auth/audit-log';
import type { DonorWorkerClient } from '../../donors/donor-worker-client';
import { auditReferenceTo } from '../../donors/erase-traces';
import { storePhoto } from '../../donors/photos';
import { donorOfLink } from '../../donors/store/listing-rows';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import type { Database } from '../../platform/database/database';
import type { HttpError } from '../../platform/http-error';
import type { Log } from '../../platform/log';
import type { PlaybackManager } from '../../playback/playback-manager';
import { listsOf, shownPlaces } from '../../playback/web/shown-places';
import type { WebConfig } from '../../playback/web/web-config';
import { HOUR_MS, limitOf, limitRequests, PageError, privateHeaders, refusals } from './guards';
import { WebLanguage } from './language';
import { cleanName, cleanStory, isPhoto, readListingForm } from './listing-form';
import { type ListingPage, listingPage, namesOf, type Outcome, seenOf } from './listing-view';
import type { Presence } from './presence';

const LIMITS = { pagesAMinute: 300, answersAnHour: 30, storiesAnHour: 10, uploadsAtOnce: 8 };

interface ListingRoutesOptions {
  database: Database;
  donorService: DonorWorkerClient;
  lists: StoredLists;
  media: MediaStore;
  playback: PlaybackManager;
  webConfig: WebConfig;
  log: Log;
}

interface OpenListing extends ListingPage {
  token: string;
  donor: string;
  /** The wall that the visitor stands at, and the donor's name on it. */
  here: { canvasId: string; name: string } | undefined;
}

/** Returns nothing once it has done what was asked, and else what the page is to say. */
type Action = (page: OpenListing, request: Request, response: Response) => Promise<Outcome | undefined>;

/** A donor's private page, under /listing. The token in its path is its only key, so it needs no cookie. */
export function listingRoutes(options: ListingRoutesOptions, presence: Presence): Router {
  const { database, donorService, lists, media, playback, webConfig, log } = options;
  const audit = new AuditLog(database);
  const countAnswer = limitOf(LIMITS.answersAnHour, HOUR_MS);
  const countStory = limitOf(LIMITS.storiesAnHour, HOUR_MS);
  const defaultCanvas = (): Canvas | undefined => playback.sessions.get(playback.defaultCanvasId)?.canvas;
  let uploads = 0;

  async function open(request: Request): Promise<OpenListing> {
    const token = String(request.params.token);
    // Asked here first, so that guesses never reach the donor worker.
    const donor = await donorOfLink(database, token);
    if (donor === undefined) throw new PageError(404, 'deadLink');
    const all = shownPlaces(playback);
    const listing = await donorService.call('openListing', token, listsOf(all)).catch((error: HttpError) => {
      throw error.status === 404 ? new PageError(404, 'deadLink') : error;
    });
    const places = listing.wordings.flatMap(({ name, place = -1 }) => (all[place] ? { ...all[place], name } : []));
    const { canvasId = playback.defaultCanvasId, canvas = defaultCanvas() as Canvas } = places[0] ?? {};
    const here = places.find((place) => presence.isAt(place.canvasId, request));
    const allowsVisits = places.some((place) => webConfig.of(place.canvasId).donorVisits);
    return {
      token,
      donor: String(donor),
      path: withBasePath(`/listing/${token}`),
      canvas,
      language: new WebLanguage(request, languagesOf(canvas)),
      title: webConfig.of(canvasId).title || canvas.name,
      listing,
      levels: places.map(({ level }) => level),
      isWallOnWeb: webConfig.canvases.length > 0,
      here,
      visit: here ? 'ready' : allowsVisits ? 'scan' : undefined,
    };
  }

  const handle =
    (action: Action): RequestHandler =>
    async (request, response) => {
      const page = await open(request);
      const outcome = await action(page, request, response);
      if (outcome) response.send(listingPage(page, outcome));
      else response.redirect(303, page.path + (page.language.query && `?${page.language.query}`));
    };

  /** For a donor who is on a wall. The page of any other says why nothing was stored. */
  const handleAnswer = (action: Action): RequestHandler =>
    handle(async (page, request, response) => {
      countAnswer(page.donor);
      if (page.listing.wordings.length === 0) {
        response.status(409);
        return {};
      }
      const outcome = await action(page, request, response);
      if (outcome?.fault && response.statusCode === 200) response.status(422);
      return outcome;
    });

  const confirm: Action = async ({ token, listing, language }, request, response) => {
    if ((await readListingForm(request, response)).text('seen') !== seenOf(listing)) {
      response.status(409);
      return { message: language.text('changed') };
    }
    await donorService.call('answerListing', token, { kind: 'confirmation', names: namesOf(listing) });
  };

  const askForName: Action = async ({ token, listing, language }, request, response) => {
    const name = cleanName((await readListingForm(request, response)).text('name'));
    const refuse = (text: string): Outcome => ({ fault: { field: 'name', text, typed: name } });
    if (!/[\p{L}\p{N}]/u.test(name)) return refuse(language.text('needed'));
    if (name.length > listingLimits.nameLength) return refuse(language.say('tooLong', listingLimits.nameLength));
    const names = namesOf(listing);
    const isSame = names.every((own) => own === name);
    await donorService.call('answerListing', token, isSame ? { kind: 'confirmation', names } : { kind: 'name', name });
  };

  const offerStory: Action = async ({ token, language }, request, response) => {
    const form = await readListingForm(request, response, { takesPhoto: true });
    const story = cleanStory(form.text('story'));
    const badPhoto: Outcome = { fault: { field: 'photo', text: language.text('badPhoto'), typed: story } };
    const refuse = (text: string): Outcome => ({ fault: { field: 'story', text, typed: story } });
    if (!story && !form.photo) return refuse(language.text('needed'));
    if (story.length > listingLimits.storyLength) return refuse(language.say('tooLong', listingLimits.storyLength));
    if (form.photo && !isPhoto(form.photo)) return badPhoto;
    const photo =
      form.photo &&
      (await storePhoto(media, 'photo', [form.photo]).catch((error: HttpError) => {
        if (error.status !== 422) throw error;
      }));
    if (form.photo && !photo) return badPhoto;
    await donorService.call('answerListing', token, { kind: 'story', story, photo: photo || undefined });
  };

  const showMe: Action = async ({ here, language }, request, response) => ({
    message: await presence.showMe(here?.canvasId ?? '', here?.name ?? '', language, request, response),
  });

  /** An upload is held in memory until it has been checked. */
  const withUploadLimits =
    (action: Action): Action =>
    async (page, request, response) => {
      countStory(page.donor);
      if (uploads >= LIMITS.uploadsAtOnce) throw new PageError(429, 'tooMany');
      uploads++;
      return action(page, request, response).finally(() => uploads--);
    };

  /** No limit of answers stands in the way of this, and a repeat changes nothing. */
  const withdraw = (wish: 'anonymous' | 'offWeb', what: string): RequestHandler =>
    handle(async ({ token, listing }) => {
      if (wish === 'anonymous' ? listing.isAnonymous : listing.isOffWeb) return undefined;
      const sourceId = await donorService.call('withdrawListing', token, wish);
      await lists.pollChanges();
      await audit.record('a donor', `${what} by their private link${sourceId && auditReferenceTo(sourceId)}`);
    });

  return Router()
    .use(privateHeaders, limitRequests(LIMITS.pagesAMinute))
    .get(
      '/:token',
      handle(async () => ({})),
    )
    .post('/:token/confirm', handleAnswer(confirm))
    .post('/:token/name', handleAnswer(askForName))
    .post('/:token/story', handleAnswer(withUploadLimits(offerStory)))
    .post('/:token/visit', handle(showMe))
    .post('/:token/anonymous', withdraw('anonymous', 'became anonymous'))
    .post('/:token/off-web', withdraw('offWeb', 'left the web'))
    .use(...refusals(defaultCanvas, log));
}
