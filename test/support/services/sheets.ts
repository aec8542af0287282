import { createVerify, generateKeyPairSync } from 'node:crypto';
import { bodyOf, breakOff, json, page, tableOf } from './common';

const ACCOUNT = 'wall@example.test';
const TABS = [
  { sheetId: 5, title: 'Notes' },
  { sheetId: 77, title: "Donors' wall" },
];

let keyPair = null;

/** Google Sheets. `fault` is 401, 'sign-in', 'empty', 'cut' or 'throttle'. */
export function sheets(held, url) {
  keyPair ??= generateKeyPairSync('rsa', { modulusLength: 2048 });
  const { publicKey, privateKey } = keyPair;
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const rows = () =>
    service.fault === 'empty'
      ? []
      : tableOf(held).map((cells, at) => cells.with(4, at ? `$${Number(cells[4]).toLocaleString('en')}` : cells[4]));

  async function token(request, response) {
    const form = new URLSearchParams(await bodyOf(request));
    const [head, claims = '', signature = ''] = (form.get('assertion') ?? '').split('.');
    const { iss, scope, aud, iat, exp } = JSON.parse(Buffer.from(claims, 'base64url').toString() || '{}');
    const good =
      form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer' &&
      createVerify('RSA-SHA256').update(`${head}.${claims}`).verify(publicKey, signature, 'base64url') &&
      iss === ACCOUNT &&
      scope.endsWith('spreadsheets.readonly') &&
      aud === `${url}/token` &&
      exp - iat <= 3_600;
    json(
      response,
      good ? 200 : 400,
      good ? { access_token: 'google-access', expires_in: 3_599, token_type: 'Bearer' } : { error: 'invalid_grant' },
    );
  }

  function api(request, response, path) {
    if (request.headers.authorization !== 'Bearer google-access')
      return json(response, 401, { error: { code: 401, status: 'UNAUTHENTICATED' } });
    if (service.fault === 401) return json(response, 403, { error: { code: 403, status: 'PERMISSION_DENIED' } });
    if (path === '/v4/spreadsheets/abc_1')
      return json(response, 200, { sheets: TABS.map((properties) => ({ properties })) });
    if (path !== "/v4/spreadsheets/abc_1/values/'Donors'' wall'")
      return json(response, 400, { error: { code: 400, status: 'INVALID_ARGUMENT' } });
    const values = rows().map((cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1));
    json(response, 200, values.length > 0 ? { values } : {});
  }

  const service = {
    fault: undefined,
    env: { LAUREL_GOOGLE_DOCS_URL: url, LAUREL_GOOGLE_SHEETS_URL: url, LAUREL_GOOGLE_TOKEN_URL: `${url}/token` },
    settings: { address: 'https://docs.google.com/spreadsheets/u/0/d/abc_1/edit?usp=sharing#gid=77' },
    serviceAccount: JSON.stringify({ client_email: ACCOUNT, private_key: key }),
    secrets: [key.split('\n')[1]],
    answer(request, response) {
      const { pathname, searchParams: query } = new URL(request.url, url);
      if (pathname === '/token') return token(request, response);
      if (service.fault === 'throttle') {
        service.fault = undefined;
        return json(response, 429, { error: { status: 'RESOURCE_EXHAUSTED' } });
      }
      if (pathname.startsWith('/v4/')) return api(request, response, decodeURIComponent(pathname));
      if (pathname === '/sign-in') return page(response, 200);
      if (pathname === '/signed') {
        const csv = rows()
          .map((cells) => cells.map((cell) => `"${cell}"`).join())
          .join('\r\n');
        return service.fault === 'cut'
          ? breakOff(response, 'text/csv', csv)
          : response.writeHead(200, { 'content-type': 'text/csv' }).end(csv);
      }
      const isExport =
        (pathname === '/spreadsheets/d/abc_1/export' && query.get('format') === 'csv') ||
        (pathname === '/spreadsheets/d/e/2PACX-9/pub' && query.get('output') === 'csv');
      if (!isExport) return page(response, 404);
      if (service.fault === 401) return page(response, 401);
      if (query.get('gid') !== '77') return page(response, 400);
      response.writeHead(307, { location: `${url}/${service.fault === 'sign-in' ? 'sign-in' : 'signed'}` }).end();
    },
  };
  return service;
}
