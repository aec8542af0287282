import { setImmediate as pause } from 'node:timers/promises';
import { type Canvas, donorVariablesOf, type NamedAddress, type Widget } from '#canvas';
import type { Services } from '#widgets';
import type { Giving } from '../campaigns/pledge-page-config';
import type { StoredLists } from '../donors/stored-lists';
import { digest } from '../platform/hash';
import type { Log } from '../platform/log';
import { parseFeed } from '../platform/outbound/feed';
import type { Readings } from '../platform/outbound/fetch-cache';
import { forecastAddress, parseForecast, type WeatherSettings } from '../platform/outbound/forecast';
import type { Holdings } from './canvas-session';
import type { WebApps } from './web-apps/web-apps';

/** What every canvas on a server shares. */
export interface Outside {
  readings: Readings;
  lists: StoredLists;
  weather: WeatherSettings;
  webApps: WebApps;
  giving: Giving;
  log: Log;
}

interface Surroundings extends Outside {
  /** The canvas to read for, and what it draws on. Both change while a supplier lives. */
  holdings(): Holdings & { canvas: Canvas };
  names(kind: NamedAddress['of'], address: string): boolean;
}

/** What the server does for one widget's supplier. */
export function servicesFor(
  widget: Widget,
  { readings, weather, webApps, lists, giving, log, holdings, names }: Surroundings,
): Services {
  function named(kind: NamedAddress['of'], address: string): string {
    if (!names(kind, address)) throw new Error('the canvas does not name it');
    return address;
  }

  const own = (key: string): string => JSON.stringify([widget.type, widget.id, key]);
  return {
    digest: (content) => pause(digest(content)),
    recall: (key) => holdings().memory.get(own(key)),
    remember: (key, value) => holdings().memory.set(own(key), value),
    campaign(id) {
      if (!lists.campaigns.some((one) => one.id === id)) log.warnOnce(`${widget.id}: there is no campaign "${id}".`);
      return lists.campaign(id);
    },
    pledgePage(id) {
      if (lists.campaigns.some((one) => one.id === id && one.public)) return giving.pageOf(id);
      log.warnOnce(`${widget.id}: there is no public campaign "${id}", so it shows no code.`);
      return '';
    },
    app: async (src) => webApps.addressOf(named('app', src), holdings()),
    feed: async (address, maxAge) =>
      readings.read(
        { what: 'the feed', address: named('feed', address), folder: holdings().folder, parse: parseFeed },
        maxAge,
      ),
    async forecast({ src, ...place }, maxAge) {
      const address = src || forecastAddress(weather, place);
      const { folder } = holdings();
      return readings.read(
        { what: 'the weather', address, folder, parse: (bytes) => parseForecast(bytes, place.units) },
        maxAge,
      );
    },
    async list(request) {
      const { canvas, donors } = holdings();
      return donors.publicList(request, { variables: donorVariablesOf(canvas, widget), locale: canvas.locale });
    },
  };
}
