import type { AddressInfo, Server } from 'node:net';
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

/** The names under which others reach a server that listens on `host`. */
export function hostNamesOf(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [isIPv6(host) ? `[${host}]` : host];
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return addresses.flatMap(({ family, address }) => (family === 'IPv4' ? address : []));
}

/** One plain sentence for a port that cannot be had. `flag` is the option that chooses it. */
export function listenError(error: NodeJS.ErrnoException, host: string, port: number, flag: string): Error {
  const sentences: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use; stop the other program, or choose another port with ${flag}.`,
    EACCES: `This user may not listen on port ${port}; choose one above 1023 with ${flag}.`,
  };
  return new Error(
    sentences[error.code ?? ''] ?? `This machine cannot listen on ${host} (${error.code}); check --host.`,
  );
}

/** Returns the port, which the system chooses where 0 was asked for. */
export function listen(server: Server, host: string, port: number, flag: string): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error) => reject(listenError(error, host, port, flag)));
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}
