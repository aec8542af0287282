import { createSign } from 'node:crypto';
import { type Connector, type Delivery, FORM, jsonIn, type Line, patiently } from './connector';
import { csvAddressOf, refuseUnlessCsv, sheetOf } from './sheet-link';

const remedies: Record<number, string> = {
  400: 'The tab in the link is not there. Copy the link again with that tab open',
  401: 'It is private. Share it with anyone who has the link, or use a service account',
  403: 'It is private. Share it with anyone who has the link, or use a service account',
  404: 'There is nothing at that link. Check it, and that the sheet has not been deleted',
};

async function download(line: Line, link: string): Promise<Buffer> {
  const address = csvAddressOf(link, line.addresses);
  if (!/^https?:\/\//i.test(address)) throw new Error('The link must begin with https://');
  const answer = await patiently(line, () => line.fetch(address));
  if (answer.status !== 200)
    throw new Error(remedies[answer.status] ?? `It answered with status ${answer.status}. Try again later`);
  refuseUnlessCsv(answer.header('content-type'));
  return answer.body;
}

function assertionFor(keyFile: string, line: Line): { assertion: string; account: string } {
  try {
    const { client_email: account, private_key: key } = JSON.parse(keyFile);
    const iat = Math.floor(line.now() / 1_000);
    const claims = {
      iss: account,
      scope: 'https://www.googleapis.com/auth/spreadsheets.readonly',
      aud: line.addresses.LAUREL_GOOGLE_TOKEN_URL,
      iat,
      exp: iat + 3_600,
    };
    const signed = [{ alg: 'RS256', typ: 'JWT' }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return { assertion: `${signed}.${createSign('RSA-SHA256').update(signed).sign(key, 'base64url')}`, account };
  } catch {
    throw new Error("The service account's key cannot be read. Paste the whole JSON file that Google gave you");
  }
}

async function readPrivately(line: Line, link: string, keyFile: string): Promise<Delivery> {
  const sheet = sheetOf(link);
  if (!sheet || sheet.published)
    throw new Error("A service account needs the link from the sheet's address bar, not a published one");
  const { assertion, account } = assertionFor(keyFile, line);
  const body = new URLSearchParams({ grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion }).toString();
  const token = jsonIn<{ access_token?: string }>(
    await line.fetch(line.addresses.LAUREL_GOOGLE_TOKEN_URL, { method: 'POST', headers: FORM, body }),
  )?.access_token;
  if (!token)
    throw new Error("Google refused the service account's key. Check this machine's clock, or make a new key");

  async function get<Value>(path: string): Promise<Value> {
    const address = `${line.addresses.LAUREL_GOOGLE_SHEETS_URL}/v4/spreadsheets/${sheet?.id}${path}`;
    const answer = await patiently(line, () => line.fetch(address, { headers: { authorization: `Bearer ${token}` } }));
    const value = jsonIn<Value & { error?: { status?: string } }>(answer);
    if (answer.status === 200 && value) return value;
    if (answer.status === 403)
      throw new Error(`Share the sheet with ${account}, and turn on the Sheets API for its project`);
    if (value?.error?.status === 'FAILED_PRECONDITION')
      throw new Error('It is an uploaded Excel file. Open it and choose "Save as Google Sheets"');
    throw new Error(
      answer.status === 404
        ? remedies[404]
        : `Google answered with status ${answer.status}, or was cut off. Try again later`,
    );
  }

  const { sheets: tabs = [] } = await get<{ sheets?: { properties: { sheetId: number; title: string } }[] }>(
    '?fields=sheets.properties(sheetId,title)',
  );
  const title = tabs.find(({ properties }) => sheet.gid === undefined || String(properties.sheetId) === sheet.gid)
    ?.properties.title;
  if (title === undefined) throw new Error(remedies[400]);
  const { values = [] } = await get<{ values?: unknown[][] }>(
    `/values/${encodeURIComponent(`'${title.replaceAll("'", "''")}'`)}`,
  );
  // Rows come without their empty last cells.
  const width = values.reduce((most, cells) => Math.max(most, cells.length), 0);
  return {
    mapping: {},
    rows: () => values.map((cells) => Array.from({ length: width }, (_, at) => String(cells[at] ?? ''))),
  };
}

export const sheets: Connector = {
  read(line) {
    const { address = '', serviceAccount } = line.settings;
    return serviceAccount ? readPrivately(line, address, serviceAccount) : download(line, address);
  },
};
