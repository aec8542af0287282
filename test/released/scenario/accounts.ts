import { setTimeout as wait } from 'node:timers/promises';
import { PASSWORD } from './inputs';

const tokenOf = ({ transcript }, { path }) => transcript.alias('token', path.split('#')[1]);

/** Invites a person, who sets a password and is then logged in. */
export async function invite(context, person) {
  const token = tokenOf(context, await context.administrator('POST /people', person));
  const client = context.editorAs(person.name);
  await client('POST /access/link', { token });
  await client('POST /access/redeem', { token, name: '', password: PASSWORD });
  await client('GET /access');
  return client;
}

export async function accounts(context) {
  const { transcript, server, editorAs } = context;
  const key = transcript.alias('printed key', /Key +(\S+)/.exec(server.output())[1]);
  const proxied = { headers: { 'x-forwarded-for': '192.0.2.1' } };
  const remote = editorAs('remote');
  await remote('GET /access', undefined, proxied);
  await remote('GET /canvases', undefined, proxied);
  await remote('POST /access/key', { key: 'wrong' }, proxied);
  await remote('POST /access/key', { key }, proxied);
  await remote('GET /access', undefined, proxied);

  const administrator = editorAs('administrator');
  await administrator('GET /access');
  await administrator('GET /access', undefined, { headers: { origin: 'https://elsewhere.example' } });
  await administrator('DELETE /people/keys/printed');
  const token = tokenOf(context, await administrator('POST /access/first-link'));
  await administrator('POST /access/link', { token });
  await administrator('POST /access/link', { token: 'wrong' });
  await administrator('POST /access/redeem', { token, name: 'administrator', password: 'short' });
  await administrator('POST /access/redeem', { token, name: '', password: PASSWORD });
  await administrator('POST /access/redeem', { token, name: 'administrator', password: PASSWORD });
  await administrator('POST /access/redeem', { token, name: 'administrator', password: PASSWORD });
  await administrator('POST /access/first-link');
  await administrator('POST /access/logout');
  await administrator('GET /access');
  await administrator('POST /access/login', {});
  await administrator('POST /access/login', { name: 'administrator', password: 'not the password' });
  await administrator('POST /access/login', { name: 'administrator', password: PASSWORD });
  await administrator('GET /access');
  await administrator('GET /no-such-route');

  Object.assign(context, { administrator, key });
  context.designer = await invite(context, { name: 'designer', role: 'designer' });
  context.manager = await invite(context, { name: 'manager', role: 'donor-manager' });
  context.viewer = await invite(context, { name: 'viewer', role: 'viewer' });
}

export async function people(context) {
  const { transcript, administrator, viewer, anyone, key } = context;
  await administrator('POST /people', { name: 'viewer', role: 'viewer' });
  await administrator('POST /people', { name: 'other', role: 'emperor' });
  tokenOf(context, await administrator('POST /people', { name: 'invited', role: 'viewer' }));
  await administrator('PUT /people', { name: 'invited', role: 'designer' });
  await administrator('PUT /people', { name: 'nobody', role: 'designer' });
  await administrator('PUT /people', { name: 'administrator', role: 'viewer' });
  tokenOf(context, await administrator('POST /people/link', { name: 'designer' }));
  await administrator('POST /people/link', { name: 'nobody' });
  await administrator('POST /people/remove', { name: 'viewer' });
  await administrator('POST /people/remove', { name: 'administrator' });
  await viewer('GET /canvases');

  const deviceKey = transcript.alias('device key', (await administrator('POST /people/keys', { name: 'Desk' })).key);
  const id = transcript.alias('device key id', (await administrator('GET /people')).keys[0].id);
  const triggerWith = (offered) =>
    anyone('GET /api/device/trigger/greet?screen=nobody', undefined, {
      headers: { 'x-forwarded-for': '192.0.2.1', authorization: `Bearer ${offered}` },
    });
  await triggerWith(deviceKey);
  await administrator(`DELETE /people/keys/${id}`);
  await triggerWith(deviceKey);
  await triggerWith(key);
  await administrator('DELETE /people/keys/printed');
  await triggerWith(key);
  await administrator('GET /people');
}

/** Notes how often each line is there. Lines of one millisecond have no order, and later releases may log more. */
export async function auditLog({ transcript, administrator }) {
  transcript.alias('device key', (await administrator('POST /people/keys', { name: 'The last' })).key);
  // A line is written after its request has been answered.
  for (let tries = 0; tries < 100; tries++) {
    if ((await administrator.send('GET /people/audit')).bytes.includes('The last')) break;
    await wait(50);
  }
  const lines = await administrator('GET /people/audit', undefined, {
    keep: (all) => all.filter(({ what }) => what.includes('The last')),
  });
  for (const { id } of lines) transcript.alias('line', id);
  const counts = {};
  for (const line of lines.map(({ by, what }) => `${by} ${what}`)) counts[line] = (counts[line] ?? 0) + 1;
  transcript.note('lines', counts);
  await administrator('GET /people/audit?before=1');
  await administrator('GET /people/audit?before=never');
}
