import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands for the network, or a load balancer: it passes each connection to the first of `ports` that answers, until it is cut. */
export async function relay(...ports) {
  const sockets = new Set();
  const line = {
    up: true,
    /** It cuts itself after passing so many more bytes toward the client. */ bytesLeft: Infinity,
  };
  function cut() {
    line.up = false;
    for (const socket of sockets) socket.destroy();
  }
  function pass(client, [port, ...others]) {
    if (!line.up || !port) return client.destroy();
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    sockets.add(server);
    server.once('error', () =>
      client.bytesWritten === 0 && !client.readableFlowing ? pass(client, others) : client.destroy(),
    );
    server.on('connect', () => {
      client.pipe(server).pipe(client);
      client.on('close', () => server.destroy());
      server.on('error', () => client.destroy());
      server.on('data', ({ length }) => {
        line.bytesLeft -= length;
        if (line.bytesLeft < 0) cut();
      });
    });
  }
  const listener = createServer({ noDelay: true }, (client) => {
    sockets.add(client.on('error', () => client.destroy()));
    pass(client, ports);
  });
  await once(listener.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = listener.address();
  return Object.assign(line, {
    port,
    url: `http://127.0.0.1:${port}`,
    cut,
    mend: () => Object.assign(line, { up: true, bytesLeft: Infinity }),
  });
}
