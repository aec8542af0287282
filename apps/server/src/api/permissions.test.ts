import express from 'express';
import { Socket } from 'socket.io';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EDITOR_API, editorRoutes } from '#protocol';
import { editorOf } from '../../../../test/support/editor-api';
import { scratchFolder } from '../../../../test/support/folders';
import { connect } from '../../../../test/support/running';
import { startServer } from '../app/server';
import { Log } from '../platform/log';

// The donor worker runs from the build, as in the other tests.
vi.mock('node:child_process', async (original) => {
  const real = await original();
  return {
    ...real,
    fork: (_script, args, options) => real.fork('dist/server/donor-worker.js', args, { ...options, execArgv: [] }),
  };
});

const staff = ['administrator', 'designer', 'donor-manager', 'viewer'];
const callers = [...staff, 'none', 'screen', 'controller', 'nobody'];

/** Who has each of the route table's permissions. Nobody here has a role for a single campaign. */
const holders = {
  anyone: callers,
  'signed-in': [...staff, 'none'],
  view: staff,
  design: ['administrator', 'designer'],
  donors: ['administrator', 'donor-manager'],
  administer: ['administrator'],
  'per-campaign': ['administrator', 'donor-manager'],
};
const campaignReaders = { 'GET /campaigns': holders['signed-in'], 'GET /campaigns/picture/:file': staff };

const editorTable = Object.entries(editorRoutes).map(([route, { permission }]) => [
  campaignReaders[route] ?? holders[permission],
  [route.replace(' ', ` ${EDITOR_API}`)],
]);

/** Who is let in, and to what. A route or an event that is not here fails the test. */
const table = [
  [
    callers,
    [
      'GET /healthz',
      'GET /readyz',
      'GET /editor{/*section}',
      'GET /manual/search',
      'GET /manual/{*page}',
      'GET /player-files.json',
      'GET /player-worker.js',
      ...['', '/data', '/media'].map((path) => `GET /api/preview/:token${path}`),
      'GET /apps/bridge.js',
      'GET /apps/:token/*path',
      'GET /give',
      'GET /give/:id',
      'POST /give/:id',
      'GET /give/:id/thanks',
      'GET /give/:id/pictures/:at',
      ...['fonts/:file', ':id', ':id/photo'].map((path) => `GET /names/${path}`),
      'POST /names/:id/visit',
      'GET /listing/:token',
      ...['confirm', 'name', 'story', 'visit', 'anonymous', 'off-web'].map(
        (action) => `POST /listing/:token/${action}`,
      ),
      'SOCKET /pairing',
    ],
  ],
  [[], ['POST /give/webhook', 'POST /give/webhook/stripe']],
  [
    ['controller'],
    [
      'GET /metrics',
      'GET /api/device',
      'POST /api/device/trigger{/:name}',
      'POST /api/device/command{/:command}',
      'DELETE /api/device/values/:name',
      ...[
        'trigger{/:name}',
        'command{/:command}',
        'commands',
        'values',
        'triggers',
        'openapi.json',
        'state',
        'trace',
      ].map((path) => `GET /api/device/${path}`),
      'SOCKET /device',
      ...['trigger', 'command', 'subscribe', 'unsubscribe'].map((event) => `SOCKET /device ${event}`),
    ],
  ],
  [
    [...staff, 'screen'],
    [
      'GET /',
      'GET /player',
      'GET /api/screen/data',
      'GET /api/screen/media',
      'SOCKET /screen',
      ...['time', 'problem', 'output', 'health', 'gesture', 'kit', 'tallies'].map((event) => `SOCKET /screen ${event}`),
    ],
  ],
  [holders.design, ['SOCKET /draft', 'SOCKET /draft trigger']],
  ...editorTable,
];

/** Starts a server in this process, and notes its routes and its sockets' events as they are declared. */
async function watchedServer() {
  const use = vi.spyOn(express.Router.prototype, 'use');
  const on = vi.spyOn(Socket.prototype, 'on');
  const namespaces = vi.spyOn((await import('socket.io')).Server.prototype, 'of');
  const server = await startServer({
    canvas: 'canvases/lobby/canvas.json',
    host: '127.0.0.1',
    port: 0,
    data: scratchFolder(),
    key: 'sesame',
    weatherUrl: 'http://127.0.0.1',
    log: new Log(() => {}),
  });
  onTestFinished(() => server.close());
  const mounts = new Map(
    use.mock.calls.flatMap(([path, ...handlers]) =>
      typeof path === 'string' ? handlers.map((handler) => [handler, path]) : [],
    ),
  );
  const routesOf = ({ stack = [] }, base) =>
    stack.flatMap(({ route, handle }) =>
      route
        ? Object.keys(route.methods).map(
            (method) => `${method.toUpperCase()} ${(base + route.path).replace(/(?<=.)\/$/, '')}`,
          )
        : routesOf(handle, base + (mounts.get(handle) ?? '').replace(/\/$/, '')),
    );
  const events = () =>
    on.mock.calls.flatMap(([event], at) =>
      ['error', 'disconnect'].includes(event) ? [] : `SOCKET ${on.mock.contexts[at].nsp.name} ${event}`,
    );
  const declared = () => [
    ...routesOf(use.mock.contexts[0], ''),
    ...namespaces.mock.calls.flatMap(([name]) => (name === '/' ? [] : `SOCKET ${name}`)),
    ...events(),
  ];
  return { ...server, url: `http://127.0.0.1:${server.port}`, declared };
}

test('every route and socket event lets in those whom the table names, and nobody else', {
  timeout: 120_000,
}, async () => {
  const server = await watchedServer();
  const proxied = { 'x-forwarded-for': '192.0.2.1' };
  const credentials = { nobody: {} };
  async function redeem(path, name) {
    const response = await fetch(`${server.url}/api/editor/access/redeem`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ token: path.split('#')[1], name, password: 'ferns under glass' }),
    });
    credentials[name] = { cookie: response.headers.getSetCookie()[0].split(';')[0] };
  }
  await redeem(server.firstLink, 'administrator');
  const admin = editorOf(server, credentials.administrator);
  for (const role of callers.slice(1, 5))
    await redeem((await admin.must('POST', '/people', { name: role, role })).path, role);
  credentials.controller = {
    authorization: `Bearer ${(await admin.must('POST', '/people/keys', { name: 'Desk' })).key}`,
  };
  const pairing = await connect(`${server.url}/pairing`);
  await admin.must('POST', '/screens', { name: 'Left', code: await vi.waitUntil(() => pairing.all('code')[0]) });
  credentials.screen = { cookie: `laurel-pass=${await vi.waitUntil(() => pairing.all('paired')[0])}` };
  const { id: canvas } = await admin.must('POST', '/canvases', { name: 'Draft' });

  async function outcomeOf(route, caller) {
    const [method, path] = route.split(' ');
    const headers = { ...proxied, ...credentials[caller] };
    // An event needs its namespace, and nothing more.
    if (method === 'SOCKET')
      return connect(server.url + path, { extraHeaders: headers, auth: { id: 'a', canvas } }).then(
        () => 'allowed',
        () => 'refused',
      );
    if (path.endsWith('logout')) delete headers.cookie;
    const response = await fetch(
      server.url + path.replace(/\{.*\}|(?<=\/)[:*]\w+/g, (part) => (part.startsWith('{') ? '' : 'x')),
      { method, headers },
    );
    await response.arrayBuffer();
    if (response.status >= 500) return `failed with ${response.status}`;
    return [401, 403].includes(response.status) ? 'refused' : 'allowed';
  }

  const wrong = [];
  for (const [allowed, routes] of table) {
    for (const route of routes)
      for (const caller of callers) {
        const outcome = await outcomeOf(route, caller);
        if (outcome !== (allowed.includes(caller) ? 'allowed' : 'refused'))
          wrong.push(`${route} ${outcome} for ${caller}`);
      }
  }
  expect(wrong).toEqual([]);
  expect([...new Set(server.declared())].sort()).toEqual(table.flatMap(([, routes]) => routes).sort());

  const designer = editorOf(server, credentials.designer);
  expect((await designer.call('GET', `/canvases/${canvas}/export?private=1`)).status).toBe(403);
  expect((await editorOf(server, { ...proxied, ...credentials.designer }).must('GET', '/access')).key).toBe('KEY');
  expect((await admin.call('PUT', '/people', { name: 'administrator', role: 'viewer' })).body.error).toContain(
    'there must be an administrator',
  );
  await admin.must('PUT', '/people', { name: 'designer', role: 'viewer' });
  expect((await designer.call('POST', '/canvases', { name: 'No' })).status).toBe(403);
  await expect
    .poll(async () => (await admin.must('GET', '/people/audit')).map(({ by, what }) => `${by} ${what}`))
    .toEqual(
      expect.arrayContaining([
        'administrator paired the screen Left',
        'administrator changed the role of designer to viewer',
      ]),
    );
});

// The walk above trusts the table's permissions, so these hold the table itself.
test('only logging in is open to anyone, a viewer changes nothing, and donors and people are guarded', () => {
  const routesWith = (wanted) => Object.keys(editorRoutes).filter((route) => editorRoutes[route].permission === wanted);
  const routesUnder = (path) => Object.keys(editorRoutes).filter((route) => route.includes(` ${path}`));
  expect(routesUnder('/access')).toEqual(expect.arrayContaining(routesWith('anyone')));
  expect(routesWith('signed-in')).toEqual(['POST /access/first-link', 'GET /openapi.json']);
  expect(routesWith('view').filter((route) => !route.startsWith('GET'))).toEqual(['POST /donors/levels']);
  expect(routesUnder('/donors').filter((route) => !routesWith('donors').includes(route))).toEqual([
    'POST /donors/levels',
  ]);
  expect(routesWith('donors')).toEqual(expect.arrayContaining(routesUnder('/listings')));
  expect(routesWith('administer')).toEqual(
    expect.arrayContaining([...routesUnder('/people'), ...routesUnder('/screens/alerts')]),
  );
  expect(routesUnder('/campaigns')).toEqual(expect.arrayContaining(routesWith('per-campaign')));
});
