import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Canvas, donorVariablesOf, type NamedAddress, type Widget } from '#canvas';
import { isWebAddress } from '#dfi';
import { detailsOf } from '#donors';
import type { ProviderServices } from '#widgets';
import type { PledgePageConfig } from '../campaigns/pledge-page-config';
import type { StoredLists } from '../donors/stored-lists';
import type { ConvertedVideos } from '../media/converted-videos';
import { FeedPictures } from '../media/feed-pictures';
import { videoInfoOf } from '../media/file-checks';
import { webVideoSeconds } from '../media/web-videos';
import { digest } from '../platform/hash';
import type { Log } from '../platform/log';
import { memoize } from '../platform/memoize';
import { parseFeed } from '../platform/outbound/feed';
import type { FetchCache } from '../platform/outbound/fetch-cache';
import type { WeatherSettings } from '../platform/outbound/forecast';
import { forecastAddress, parseForecast } from '../platform/outbound/forecast';
import type { CanvasResources } from './canvas-resources';
import type { WebApps } from './web-apps/web-apps';

interface WidgetServicesOptions {
  fetchCache: FetchCache;
  lists: StoredLists;
  weather: WeatherSettings;
  webApps: WebApps;
  videos: ConvertedVideos;
  pledgePages: PledgePageConfig;
}

/** The canvas that a widget is on. */
interface WidgetHost extends Pick<ProviderServices, 'webVersion' | 'webPage'> {
  /** The canvas to read for, and what it draws on. Both change while a data provider lives. */
  resources(): CanvasResources & { canvas: Canvas };
  mayFetch(kind: NamedAddress['of'], address: string): boolean;
  log: Log;
}

/** What the server does for widgets' data providers: lists, campaigns, feeds, the weather and apps. */
export class WidgetServices {
  readonly #options: WidgetServicesOptions;
  readonly #feedPictures = new FeedPictures();

  constructor(options: WidgetServicesOptions) {
    this.#options = options;
  }

  forWidget(widget: Widget, { resources, mayFetch, log, webVersion, webPage }: WidgetHost): ProviderServices {
    const { fetchCache, weather, webApps, lists, pledgePages, videos } = this.#options;

    function allowed(kind: NamedAddress['of'], address: string): string {
      if (!mayFetch(kind, address)) throw new Error('the canvas does not name it');
      return address;
    }

    const variablesIn = memoize((canvas: Canvas) => donorVariablesOf(canvas, widget));
    const keyOf = (key: string): string => JSON.stringify([widget.type, widget.id, key]);
    return {
      webVersion,
      webPage,
      digest: (content) => yieldToEventLoop(digest(content)),
      loadState: (key) => resources().store.get(keyOf(key)),
      saveState: (key, value) => resources().store.set(keyOf(key), value),
      campaign(id) {
        if (!lists.campaigns.some((one) => one.id === id)) log.warnOnce(`${widget.id}: there is no campaign "${id}".`);
        return lists.campaign(id);
      },
      campaignDetails(id) {
        const campaign = lists.campaigns.find((one) => one.id === id);
        return campaign && detailsOf(lists.campaigns, campaign);
      },
      pledgePage(id) {
        if (lists.campaigns.some((one) => one.id === id && one.public)) return pledgePages.pageOf(id);
        log.warnOnce(`${widget.id}: there is no public campaign "${id}", so it shows no code.`);
        return '';
      },
      app: async (src) => webApps.addressOf(allowed('app', src), resources(), pledgePages.origin),
      feed: async (address, maxAge) =>
        fetchCache.read(
          { what: 'the feed', address: allowed('feed', address), folder: resources().folder, parse: parseFeed },
          maxAge,
        ),
      feedPicture: (feed, picture) => this.#feedPictures.get(feed, picture),
      async forecast({ src, ...place }, maxAge) {
        const address = src || forecastAddress(weather, place);
        const { folder } = resources();
        return fetchCache.read(
          { what: 'the weather', address, folder, parse: (bytes) => parseForecast(bytes, place.units) },
          maxAge,
        );
      },
      async videoSeconds(src, maxAge) {
        const { folder, store } = resources();
        if (isWebAddress(src)) {
          const warn = (reason: string): void =>
            log.warnOnce(`${widget.id}: the length of a video on the web cannot be read: ${reason}.`);
          return webVideoSeconds(allowed('media', src), store, maxAge, warn);
        }
        const located = videos.playable(folder.locate(src));
        // The canvas's check reports a file that is missing or cannot be read.
        return located.state === 'found'
          ? (await videoInfoOf(located.file).catch(() => undefined))?.seconds
          : undefined;
      },
      async list(request) {
        const { canvas, donors } = resources();
        return donors.publicList(request, { variables: variablesIn(canvas), locale: canvas.locale });
      },
    };
  }
}
