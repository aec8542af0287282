export async function bodyOf(request) {
  const pieces = [];
  for await (const piece of request) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

export const json = (response, status, value, headers = {}) =>
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(value));

export const page = (response, status) =>
  response
    .writeHead(status, { 'content-type': 'text/html' })
    .end('<!doctype html><title>Sign in</title><p>Sign in</p>');

export const xmlText = (text) => String(text ?? '').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Sends the first half of an answer, and hangs up. */
export function breakOff(response, type, text) {
  response.writeHead(200, { 'content-type': type }).write(text.slice(0, text.length / 2), () => response.destroy());
}

export const LONG_AGO = '2020-01-01T00:00:00.000Z';

/**
 * What an organisation has in its system: ten people with a gift of 100 each, of whom the last is anonymous.
 *
 * Salesforce's and Bloomerang's stand-ins also know `households` ({ id, name, recognition, anonymous, untyped }); a donor's
 * `household`, `organisation`, `recognition` and `mergedInto`; a gift's `kind` ('pledge', 'schedule' or 'in-kind'), `pledge`,
 * `writtenOff`, `refunded`, `splits`, `softCredits` and `household`; and `deleted` on either.
 */
export function organisation() {
  const names = [
    'Mara Quill',
    'Ivo Brandt',
    "Zoë O'Dare",
    'Lena Falk',
    'Omar Tesh',
    'Rui Sato',
    'Ada Wren',
    'Teo Marsh',
    'Ines Valcourt',
    'Hugo Veiled',
  ];
  const donors = names.map((name, at) => ({
    id: at + 1,
    first: name.split(' ')[0],
    last: name.split(' ')[1],
    title: 'Dr.',
    anonymous: at === 9,
    year: `19${80 + at}`,
    modified: LONG_AGO,
  }));
  return {
    donors,
    households: [],
    gifts: donors.map(({ id }) => ({ id: 100 + id, donor: id, amount: 100, modified: LONG_AGO })),
  };
}

/** Changes a record as a person would, which dates it. */
export const edit = (record, change) => Object.assign(record, change, { modified: new Date().toISOString() });

/** The organisation as a saved query or a sheet has it: a row a donor. */
export function tableOf({ donors, gifts }) {
  const totals = new Map();
  for (const { donor, amount } of gifts) totals.set(donor, (totals.get(donor) ?? 0) + amount);
  return [
    ['Record', 'Title', 'First Name', 'Last Name', 'Amount', 'Class Year', 'Anonymous'],
    ...donors.flatMap(({ id, title, first, last, year, anonymous }) =>
      totals.has(id)
        ? [[String(id), title, first, last, totals.get(id).toFixed(4), year, anonymous ? 'True' : '']]
        : [],
    ),
  ];
}
