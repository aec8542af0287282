import { type Answer, basic, FORM, jsonIn, type Line, patiently, QuotaSpent } from './connector';

// A token with less than this left is renewed before it is used.
const MARGIN = 120_000;
const LARGEST_PAGE = 5_000;

export function authorizeAddress(
  { settings, addresses }: Pick<Line, 'settings' | 'addresses'>,
  redirect: string,
  state: string,
): string {
  return `${addresses.LAUREL_SKY_AUTHORIZE_URL}?${new URLSearchParams({ client_id: settings.clientId ?? '', response_type: 'code', redirect_uri: redirect, state })}`;
}

async function obtainTokens(line: Line, grant: Record<string, string>): Promise<void> {
  const headers = { ...FORM, authorization: basic(line.settings.clientId, line.settings.clientSecret) };
  const answer = await line.fetch(line.addresses.LAUREL_SKY_TOKEN_URL, {
    method: 'POST',
    headers,
    body: new URLSearchParams(grant).toString(),
  });
  const reply = jsonIn<{ access_token?: string; refresh_token?: string; expires_in?: number; error?: string }>(answer);
  if (reply?.error === 'invalid_grant')
    throw new Error('Blackbaud no longer accepts this sign-in. Choose "Connect to Blackbaud" again');
  if (reply?.error === 'invalid_client' || answer.status === 401)
    throw new Error("Blackbaud refused the application's id or secret. Check both");
  if (!reply?.access_token)
    throw new Error(`Blackbaud's sign-in answered with status ${answer.status}. Try again later`);
  // The old refresh token is spent now, so the new one must be safe before anything else can go wrong.
  await line.keep({
    accessToken: reply.access_token,
    refreshToken: reply.refresh_token ?? line.settings.refreshToken ?? '',
    expiresAt: String(line.now() + (reply.expires_in ?? 3_600) * 1_000),
  });
}

export const redeemCode = (line: Line, code: string, redirect: string): Promise<void> =>
  obtainTokens(line, { grant_type: 'authorization_code', code, redirect_uri: redirect });

async function call(line: Line, address: string): Promise<Answer> {
  const refresh = (): Promise<void> =>
    obtainTokens(line, { grant_type: 'refresh_token', refresh_token: line.settings.refreshToken ?? '' });
  const ask = (): Promise<Answer> =>
    patiently(line, () =>
      line.fetch(address, {
        headers: {
          authorization: `Bearer ${line.settings.accessToken}`,
          'bb-api-subscription-key': line.settings.subscriptionKey ?? '',
        },
      }),
    );
  if (!line.settings.refreshToken) throw new Error('It is not connected yet. Choose "Connect to Blackbaud"');
  if (Number(line.settings.expiresAt) < line.now() + MARGIN) await refresh();
  const answer = await ask();
  return answer.status === 401 ? refresh().then(ask) : answer;
}

/** Undefined where there is no such thing. */
export async function get<Value>(line: Line, path: string): Promise<Value | undefined> {
  const answer = await call(line, line.addresses.LAUREL_SKY_API_URL + path);
  const [value, what] = [jsonIn<Value>(answer), path.replace(/\?.*/, '')];
  if (answer.status === 404 || answer.status === 204) return undefined;
  if (answer.status === 200 && value) return value;
  if (answer.status === 401)
    throw new Error('Blackbaud refused the subscription key. Copy it again from your developer account');
  if (answer.status === 403 && answer.header('retry-after'))
    throw new QuotaSpent("Today's calls to Blackbaud are used up. It will go on when the quota is renewed");
  if (answer.status === 403)
    throw new Error(
      `The Blackbaud user who connected it may not read ${what}. Give them that right, or connect as another`,
    );
  const [fault] = Array.isArray(value) ? value : [];
  throw new Error(
    `Blackbaud answered ${what} with ${fault?.Message ?? fault?.message ?? `status ${answer.status}, or was cut off`}. Try again later`,
  );
}

/** Hands over every item of a list, in the largest pages. */
export async function each<Item>(
  line: Line,
  path: string,
  query: Record<string, string> | string[][],
  doing: string,
  take: (item: Item) => void,
): Promise<void> {
  const parameters = new URLSearchParams(query);
  if (!parameters.has('limit')) parameters.set('limit', String(LARGEST_PAGE));
  const base = new URL(line.addresses.LAUREL_SKY_API_URL);
  let [next, read]: [string | undefined, number] = [`${path}?${parameters}`, 0];
  while (next) {
    const page: { value?: Item[]; count?: number; next_link?: string } | undefined = await get(line, next);
    if (!Array.isArray(page?.value)) throw new Error(`Blackbaud gave no list for ${path}. Try again later`);
    for (const item of page.value) take(item);
    read += page.value.length;
    line.progress(doing, read / Math.max(read, page.count ?? 1, 1));
    // A list of changes has a next link for ever, and a count that says nothing of what is left.
    const isOfChanges = parameters.has('last_modified');
    if (line.preview || (!isOfChanges && read >= (page.count ?? Infinity))) return;
    if (page.next_link && new URL(page.next_link).origin !== base.origin)
      throw new Error('Blackbaud pointed at another host for the next page, which was not followed');
    next = page.value.length > 0 ? page.next_link?.slice(line.addresses.LAUREL_SKY_API_URL.length) : undefined;
    if (!next && !isOfChanges && page.count !== undefined)
      throw new Error(`Blackbaud gave ${read} of ${page.count} records for ${path}. Try again later`);
  }
}
