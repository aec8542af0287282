import type { Router } from 'express';
import { answerFailures, nothingHere } from '../platform/http-error';
import { listen, namesOf } from '../platform/listen';
import type { Log } from '../platform/log';
import { createWebServer, type TlsSettings } from './http-server';
import type { AtClose } from './services';

export interface GiveSettings extends TlsSettings {
  host: string;
  /** A port that serves the pledge pages and nothing else. */
  givePort?: number | undefined;
  giveHost?: string | undefined;
  /** The address under which phones reach them. */
  publicUrl?: string | undefined;
  log: Log;
}

/** Opens the pledge pages' own port, if they have one. Returns where phones find them. */
export async function openToPhones(
  settings: GiveSettings,
  routes: Router,
  ownPort: number,
  atClose: AtClose,
): Promise<string> {
  const { givePort, giveHost = settings.host, publicUrl, tlsCert, log } = settings;
  let [host, port] = [settings.host, ownPort];
  if (givePort !== undefined) {
    const { app, http } = createWebServer(settings);
    app.use('/give', routes);
    app.get('/', (_request, response) => response.redirect('/give'));
    app.use(nothingHere, answerFailures(log));
    [host, port] = [giveHost, await listen(http, giveHost, givePort, '--give-port')];
    atClose(() => http.close().closeAllConnections());
  }
  return publicUrl?.replace(/(\/give)?\/?$/, '') ?? `${tlsCert ? 'https' : 'http'}://${namesOf(host).at(-1)}:${port}`;
}
