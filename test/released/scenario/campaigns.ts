import { createHmac } from 'node:crypto';
import { invite } from './accounts';
import { PHOTO } from './inputs';

export async function campaigns(context) {
  const { transcript, manager, viewer } = context;
  const { file } = await manager('POST /campaigns/picture?name=roof.png', PHOTO);
  await viewer(`GET /campaigns/picture/${transcript.alias('photo', file.split('/').at(-1))}`);
  await viewer('GET /campaigns/picture/none.webp');
  await manager('POST /campaigns', {
    name: 'Roof',
    goal: 1_000_000,
    public: true,
    funds: ['Roof fund'],
    milestones: [{ cents: 500_000, label: 'Half' }],
    grant: { name: 'Halden Trust', ratio: 1, cap: 10_000 },
    story: 'The roof leaks.',
    pictures: [{ file, alt: 'The roof' }],
    updates: [{ day: '2024-09-01', text: 'Work has begun.' }],
    givingPage: 'https://example.org/give',
  });
  await manager('POST /campaigns', { name: 'Books', goal: 50_000 });
  await manager('POST /campaigns', { name: 'Over', goal: 50_000, public: true, lastDay: '2020-01-01' });
  await manager('POST /campaigns', { name: 'Nothing', goal: 0 });
  await manager('POST /campaigns', { name: 'Gutters', goal: 1, funds: ['Roof fund'] });

  const branch = await invite(context, { name: 'branch', role: 'none', branches: { roof: 'donor-manager' } });
  await branch('POST /campaigns', { name: 'Slates', goal: 20_000, parent: 'roof' });
  await branch('POST /campaigns', { name: 'Shelves', goal: 20_000, parent: 'books' });
  await branch('GET /campaigns');
  await viewer('GET /campaigns');
  context.branch = branch;
}

export async function pledges(context) {
  const { transcript, anyone, manager, branch, administrator } = context;
  const aliasOf = (name, id) => {
    // The audit log gives the beginning of an id.
    transcript.alias(`start of ${name}`, id.slice(0, 8));
    return transcript.alias(name, id);
  };
  const form = (more) => new URLSearchParams({ token: 'once', amount: '250', name: 'Hal Dacre', ...more });
  await anyone('GET /give', undefined, { mentions: ['/give/roof', '/give/books'] });
  await anyone('GET /give/roof', undefined, { mentions: ['The roof leaks.', 'Work has begun.', 'Secretia'] });
  await anyone('GET /give/books');
  await anyone('GET /give/roof/pictures/0');
  await anyone('GET /give/roof/pictures/1');
  await anyone('POST /give/roof', form({ amount: 'lots' }), { mentions: ['Hal Dacre'] });
  await anyone('POST /give/over', form());
  await anyone('POST /give/roof', form(), { headers: { origin: 'https://elsewhere.example' } });
  const given = form({ dedication: 'For Tomas', email: 'Hal@example.org', showAmount: 'on' });
  await anyone('POST /give/roof', given);
  await anyone('POST /give/roof', given);
  const id = aliasOf('pledge', (await branch('GET /campaigns/pledges')).pledges[0].id);
  await anyone(`GET /give/roof/thanks?pledge=${id}`, undefined, {
    mentions: [`https://example.org/give?pledge=${id}`],
  });
  await anyone('GET /give/roof/thanks?pledge=none');

  const path = `/campaigns/pledges/${id}`;
  await branch(`PUT ${path}`, { status: 'approved', details: { name: 'Hal Dacre', cents: 25_000 } });
  await branch(`PUT ${path}`, { status: 'lost' });
  await branch('PUT /campaigns/pledges/none', { status: 'approved' });
  await branch('GET /campaigns/pledges?shelf=approved&query=dacre');
  const [match] = await manager(`GET ${path}/matches`);
  transcript.alias('gift', match.gift);
  await branch(`PUT ${path}`, { match });
  await manager(`PUT ${path}`, { match });
  await manager('GET /campaigns/pledges?shelf=received&query=dacre', undefined, { keep: ({ pledges }) => pledges });
  await manager(`PUT ${path}`, { match: null });

  const paper = { id: 'paper-pledge-1', details: { name: 'Lena Falk', cents: 4_000, anonymous: true } };
  await branch('POST /campaigns/slates/pledges', paper);
  await branch('POST /campaigns/books/pledges', paper);
  await manager('POST /campaigns/none/pledges', paper);

  const deliver = (secret, receipt) => {
    const body = Buffer.from(JSON.stringify(receipt));
    const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
    return anyone('POST /give/webhook', body, { headers: { 'x-laurel-signature': signature } });
  };
  await deliver('none yet', { pledge: paper.id });
  const secret = transcript.alias('secret', (await administrator('POST /campaigns/webhook')).secret);
  await deliver('wrong', { pledge: paper.id });
  await deliver(secret, { pledge: paper.id, cents: 4_500 });
  await deliver(secret, { pledge: paper.id });
  await deliver(secret, { pledge: 'none' });
  await deliver(secret, {});
  await branch('GET /campaigns/pledges?shelf=received');
  await branch(`PUT /campaigns/pledges/${paper.id}`, { status: 'declined', received: false });
  await manager('GET /campaigns');
  context.pledge = id;
}
