import { createSign } from 'node:crypto';
import {
  type Connector,
  type ConnectorContext,
  type ConnectorTable,
  FORM_HEADERS,
  parseJsonBody,
  withRetries,
} from './connector';
import { csvAddressOf, refuseUnlessCsv, sheetOf } from './sheet-link';

const remedies: Record<number, string> = {
  400: 'The tab in the link is not there. Copy the link again with that tab open',
  401: 'It is private. Share it with anyone who has the link, or use a service account',
  403: 'It is private. Share it with anyone who has the link, or use a service account',
  404: 'There is nothing at that link. Check it, and that the sheet has not been deleted',
};

async function download(context: ConnectorContext, link: string): Promise<Buffer> {
  const address = csvAddressOf(link, context.addresses);
  if (!/^https?:\/\//i.test(address)) throw new Error('The link must begin with https://');
  const response = await withRetries(context, () => context.fetch(address));
  if (response.status !== 200)
    throw new Error(remedies[response.status] ?? `It answered with status ${response.status}. Try again later`);
  refuseUnlessCsv(response.header('content-type'));
  return response.body;
}

function assertionFor(keyFile: string, context: ConnectorContext): { assertion: string; account: string } {
  try {
    const { client_email: account, private_key: key } = JSON.parse(keyFile);
    const iat = Math.floor(context.now() / 1_000);
    const claims = {
      iss: account,
      scope: 'https://www.googleapis.com/auth/spreadsheets.readonly',
      aud: context.addresses.LAUREL_GOOGLE_TOKEN_URL,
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

async function readWithServiceAccount(
  context: ConnectorContext,
  link: string,
  keyFile: string,
): Promise<ConnectorTable> {
  const sheet = sheetOf(link);
  if (!sheet || sheet.published)
    throw new Error("A service account needs the link from the sheet's address bar, not a published one");
  const { assertion, account } = assertionFor(keyFile, context);
  const body = new URLSearchParams({ grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion }).toString();
  const token = parseJsonBody<{ access_token?: string }>(
    await context.fetch(context.addresses.LAUREL_GOOGLE_TOKEN_URL, { method: 'POST', headers: FORM_HEADERS, body }),
  )?.access_token;
  if (!token)
    throw new Error("Google refused the service account's key. Check this machine's clock, or make a new key");

  async function get<Value>(path: string): Promise<Value> {
    const address = `${context.addresses.LAUREL_GOOGLE_SHEETS_URL}/v4/spreadsheets/${sheet?.id}${path}`;
    const response = await withRetries(context, () =>
      context.fetch(address, { headers: { authorization: `Bearer ${token}` } }),
    );
    const value = parseJsonBody<Value & { error?: { status?: string } }>(response);
    if (response.status === 200 && value) return value;
    if (response.status === 403)
      throw new Error(`Share the sheet with ${account}, and turn on the Sheets API for its project`);
    if (value?.error?.status === 'FAILED_PRECONDITION')
      throw new Error('It is an uploaded Excel file. Open it and choose "Save as Google Sheets"');
    throw new Error(
      response.status === 404
        ? remedies[404]
        : `Google answered with status ${response.status}, or was cut off. Try again later`,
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
  const width = values.reduce((max, cells) => Math.max(max, cells.length), 0);
  return {
    mapping: {},
    rows: () => values.map((cells) => Array.from({ length: width }, (_, index) => String(cells[index] ?? ''))),
  };
}

export const sheets: Connector = {
  read(context) {
    const { address = '', serviceAccount } = context.settings;
    return serviceAccount ? readWithServiceAccount(context, address, serviceAccount) : download(context, address);
  },
};
