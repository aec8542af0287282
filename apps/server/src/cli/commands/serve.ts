import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { withBasePath } from '#protocol';
import { type RunningServer, type ServerOptions, startServer } from '../../app/server';
import { isLoopback } from '../../auth/origin';
import { hostNamesOf } from '../../platform/listen';
import type { LogFormat } from '../../platform/log';
import { isUnexpected, Log, logFormats } from '../../platform/log';
import { OPEN_METEO } from '../../platform/outbound/forecast';
import { VIMEO_PLAYER, YOUTUBE_PLAYER } from '../../playback/web-apps/video-embeds';
import {
  addressSetting,
  backupKeepSetting,
  basePathSetting,
  databaseSetting,
  dataSetting,
  portSetting,
  setting,
  switchSetting,
} from './options';

type Flags = Omit<ServerOptions, 'canvas' | 'log' | 'apps'>;

/** Where the server can be reached. The last is the best one to hand out. */
function originsOf({ host, tlsCert, behindProxy, publicUrl, givePort }: Flags, port: number): string[] {
  const own = hostNamesOf(host).map((name) => `${tlsCert ? 'https' : 'http'}://${name}:${port}`);
  return behindProxy && publicUrl && givePort === undefined ? [...own, new URL(publicUrl).origin] : own;
}

function startupMessage(
  { canvasName, port, key, transports, pledges, firstLink }: RunningServer,
  flags: Flags,
): string {
  const origins = originsOf(flags, port);
  const local = isLoopback(flags.host) && !flags.behindProxy;
  return [
    `Laurel is playing "${canvasName}".`,
    '',
    ...origins.map(
      (origin) =>
        `  Player      ${origin}${withBasePath('/player')}${local || !key ? '' : `?key=${encodeURIComponent(key)}`}`,
    ),
    `  Editor      ${origins.at(-1)}${withBasePath('/editor')}`,
    `  Device API  ${origins.at(-1)}${withBasePath('/api/device')}`,
    `  Pledges     ${pledges}`,
    ...transports.map(({ name, location }) => `  ${name.padEnd(12)}${location}`),
    `  Key         ${key ?? 'revoked'}`,
    '',
    local
      ? 'Only this machine can connect, and it needs no key. For other screens, add --host 0.0.0.0.'
      : 'Pair each screen in the editor, or give it the key. Whoever has the key can see and control the wall.',
    ...(firstLink ? [`To lock the editor with a password, open this link once: ${origins.at(-1)}${firstLink}`] : []),
  ].join('\n');
}

/** The same for a collector, which keeps what it gets: so without the key, and without the link that makes an account. */
function logStart({ canvasName, port, transports, pledges, firstLink }: RunningServer, flags: Flags, log: Log): void {
  const origin = originsOf(flags, port).at(-1);
  log.info(`Laurel is playing "${canvasName}".`, {
    port,
    player: origin + withBasePath('/player'),
    editor: origin + withBasePath('/editor'),
    deviceApi: origin + withBasePath('/api/device'),
    pledges,
    transports: Object.fromEntries(transports.map(({ name, location }) => [name, location])),
  });
  log.info(
    `"laurel key" prints the key${firstLink ? ', and "laurel account reset" a link that makes the first account' : ''}.`,
  );
}

async function serve(options: Omit<ServerOptions, 'log'>, logFormat: LogFormat): Promise<void> {
  // Left alone, the heap grows to four times what is in it before it is collected.
  setFlagsFromString('--heap-growing-percent=30');
  const isJson = logFormat === 'json';
  const log = new Log(isJson ? console.log : console.error, logFormat);
  process.on('uncaughtException', (error) => {
    log.error(`The server has failed: ${error?.message}`, error);
    process.exit(1);
  });
  try {
    const server = await startServer({ ...options, log });
    // Before it says that it has started, since whoever reads that may stop it at once.
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().then(() => process.exit()));
    if (isJson) logStart(server, options, log);
    else console.log(startupMessage(server, options));
    if (options.behindProxy && !options.publicUrl)
      log.warn("Give --public-url the proxy's address, or QR codes will lead phones past the proxy.");
  } catch (error) {
    if (!isJson) throw error;
    log.error((error as Error).message, isUnexpected(error) ? (error as Error) : undefined);
    process.exitCode = 1;
  }
}

export function serveCommand(apps?: ServerOptions['apps']): Command {
  return new Command('serve')
    .description('play a canvas, and serve the player, the editor and the Device API')
    .argument('[canvas]', 'a canvas file; without one, what the editor last published, or the sample lobby')
    .optionsGroup('Network:')
    .addOption(portSetting('--port <number>', 'the HTTP port').default(4400))
    .addOption(setting('--host <address>', 'the address to listen on; 0.0.0.0 is every network').default('127.0.0.1'))
    .addOption(
      switchSetting('--behind-proxy', "ask for keys and logins on loopback too, and trust the proxy's headers"),
    )
    .addOption(basePathSetting())
    .addOption(setting('--key <key>', "a key of your own, in place of the data folder's"))
    .addOption(setting('--allow <addresses>', 'controllers that need no key, as in 192.168.1.20,10.0.4.0/24'))
    .addOption(setting('--tls-cert <file>', 'a certificate in PEM form, to serve HTTPS'))
    .addOption(setting('--tls-key <file>', 'its private key'))
    .optionsGroup('Data and backups:')
    .addOption(dataSetting())
    .addOption(databaseSetting())
    .addOption(setting('--backup-dir <folder>', 'make a checked backup there each night, and thin out the old ones'))
    .addOption(backupKeepSetting())
    .optionsGroup('Public pages and pledges:')
    .addOption(portSetting('--give-port <number>', 'a port that serves the public pages and nothing else'))
    .addOption(setting('--give-host <address>', 'the address that it listens on; without it, that of --host'))
    .addOption(addressSetting('--public-url <address>', 'where phones reach the pledge pages, for QR codes'))
    .addOption(setting('--stripe-webhook-secret <secret>', "the signing secret of Stripe's receipts"))
    .optionsGroup('Controllers:')
    .addOption(portSetting('--tcp-port <number>', 'take triggers and commands as lines over TCP'))
    .addOption(portSetting('--udp-port <number>', 'the same over UDP'))
    .addOption(portSetting('--osc-port <number>', 'take them as OSC over UDP'))
    .addOption(setting('--mqtt <address>', 'join a broker, as in mqtt://user:password@broker:1883'))
    .addOption(setting('--mqtt-topic <topic>', "the root of this wall's topics").default('laurel'))
    .optionsGroup('Outside services:')
    .addOption(addressSetting('--weather-url <address>', 'an Open-Meteo server').default(OPEN_METEO))
    .addOption(setting('--weather-key <key>', 'its key, for commercial use'))
    .addOption(addressSetting('--youtube-url <address>', 'the player for YouTube links').default(YOUTUBE_PLAYER))
    .addOption(addressSetting('--vimeo-url <address>', 'the player for Vimeo links').default(VIMEO_PLAYER))
    .optionsGroup('Options:')
    .addOption(
      setting('--log-format <format>', 'json writes a line of JSON for each entry, for a collector')
        .choices(logFormats)
        .default('text'),
    )
    .action((canvas: string | undefined, { logFormat, ...flags }: Flags & { logFormat: LogFormat }) =>
      serve({ ...flags, canvas, apps }, logFormat),
    );
}
