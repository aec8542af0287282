import { once } from 'node:events';
import { createServer } from 'node:http';

/** A web server on this machine that stands in for an outside one. `answer` can be replaced while it runs. */
export async function standIn(answer) {
  const outside = { answer, requests: [] };
  const server = createServer((request, response) => {
    outside.requests.push(request);
    outside.answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(outside, {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}
