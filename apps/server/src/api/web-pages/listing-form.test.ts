import { once } from 'node:events';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { readListingForm } from './listing-form';

const PART = '--b\r\ncontent-disposition: form-data; name="photo"; filename="a.jpg"\r\n\r\nsome bytes';

test.each([
  ['is whole', 'boundary=b', `${PART}\r\n--b--\r\n`, 200],
  ['ends in mid-photo', 'boundary=b', PART, 400],
  ['has no parts', 'boundary=b', 'words', 400],
  ['names no boundary', 'charset=utf-8', PART, 400],
])('a form that %s is answered', async (_what, parameter, body, status) => {
  const server = express()
    .use((request, response) =>
      readListingForm(request, response, { takesPhoto: true }).then(
        () => response.sendStatus(200),
        (error) => response.sendStatus(error.status),
      ),
    )
    .listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const headers = { 'content-type': `multipart/form-data; ${parameter}` };
  const answer = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', headers, body });
  expect(answer.status).toBe(status);
});
