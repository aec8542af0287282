import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Command } from 'commander';
import { isLoopback } from '../access/origin';
import { Log } from '../log';
import { type RunningServer, type ServerOptions, startServer } from '../server';
import { dataSetting, portSetting, setting } from './options';

type Flags = Omit<ServerOptions, 'canvas' | 'log' | 'apps'>;

/** The names under which others reach a server that listens on `host`. */
function namesOf(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [isIPv6(host) ? `[${host}]` : host];
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return addresses.flatMap(({ family, address }) => (family === 'IPv4' ? address : []));
}

function welcome({ canvasName, port, key }: RunningServer, host: string): string {
  const origins = namesOf(host).map((name) => `http://${name}:${port}`);
  const local = isLoopback(host);
  return [
    `Laurel is playing "${canvasName}".`,
    '',
    ...origins.map((origin) => `  Player      ${origin}/player${local ? '' : `?key=${encodeURIComponent(key)}`}`),
    `  Device API  ${origins.at(-1)}/api/device`,
    `  Key         ${key}`,
    '',
    local
      ? 'Only this machine can connect, and it needs no key. For other screens, add --host 0.0.0.0.'
      : 'Screens and controllers need the key. Whoever has it can see and control the wall.',
  ].join('\n');
}

export function serveCommand(apps?: ServerOptions['apps']): Command {
  return new Command('serve')
    .description('play a canvas, and serve the player and the Device API')
    .argument('[canvas]', 'a canvas file; without one, the bundled lobby')
    .addOption(portSetting('--port <number>', 'the HTTP port').default(4400))
    .addOption(setting('--host <address>', 'the address to listen on; 0.0.0.0 is every network').default('127.0.0.1'))
    .addOption(dataSetting())
    .addOption(setting('--key <key>', "a key of your own, in place of the data folder's"))
    .action(async (canvas: string | undefined, flags: Flags) => {
      const server = await startServer({ ...flags, canvas, apps, log: new Log(console.error) });
      console.log(welcome(server, flags.host));
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().then(() => process.exit()));
    });
}
