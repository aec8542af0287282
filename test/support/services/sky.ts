import { bodyOf, breakOff, json, LONG_AGO } from './common';

const [CLIENT, SECRET, SUBSCRIPTION] = ['application-1', 'sky-client-secret', 'sky-subscription-key'];

const constituentOf = ({ id, title, first, last, suffix, anonymous, deceased, spouse }) => ({
  id: String(id),
  type: 'Individual',
  name: `${first} ${last}`,
  title,
  first,
  last,
  suffix: suffix && `, ${suffix}`,
  gives_anonymously: anonymous,
  deceased: Boolean(deceased),
  inactive: false,
  spouse,
});

const giftOf = ({ id, donor, amount, more }) => ({
  id: String(id),
  constituent_id: String(donor),
  type: 'Donation',
  amount: { value: amount },
  date: '2025-03-09T00:00:00.0000000+00:00',
  gift_status: 'Active',
  is_anonymous: false,
  gift_splits: [{ id: '1', amount: { value: amount }, fund_id: '3' }],
  ...more,
});

const customFieldsOf = ({ id, year, fields }) =>
  Object.entries({ ...(year && { 'Class Year': year }), ...fields }).map(([category, value], at) => ({
    id: id * 1_000 + at,
    parent_id: String(id),
    category,
    type: 'Text',
    value,
  }));

/** The SKY API. `fault` is 'empty', 'cut', 'throttle', 'quota' or 'scope'; `largestPage` makes a short list take several pages, and `afterPage` runs between them. */
export function sky(held, url) {
  let [issued, code, redirect] = [0, undefined, undefined];

  async function token(request, response) {
    if (!request.headers['content-type']?.startsWith('application/x-www-form-urlencoded'))
      return json(response, 415, {});
    const form = Object.fromEntries(new URLSearchParams(await bodyOf(request)));
    const client = request.headers.authorization
      ? atob(request.headers.authorization.slice(6))
      : `${form.client_id}:${form.client_secret}`;
    if (client !== `${CLIENT}:${SECRET}`) return json(response, 401, { error: 'invalid_client' });
    const good =
      form.grant_type === 'authorization_code'
        ? code && form.code === code && form.redirect_uri === redirect
        : form.grant_type === 'refresh_token' && form.refresh_token === `sky-refresh-${issued}`;
    if (!good) return json(response, 400, { error: 'invalid_grant' });
    [code, issued] = [undefined, issued + 1];
    json(response, 200, {
      access_token: `sky-access-${issued}`,
      token_type: 'bearer',
      expires_in: service.tokenSeconds,
      refresh_token: `sky-refresh-${issued}`,
    });
  }

  function list(response, { pathname, searchParams: query }, records, shape) {
    const [limit, offset, since] = [
      Number(query.get('limit') ?? 500),
      Number(query.get('offset') ?? 0),
      query.get('last_modified'),
    ];
    if (limit > 5_000 || (query.has('sort') && query.has('sort_token')))
      return json(response, 400, [{ Message: 'Bad parameter', ErrorCode: 400 }]);
    const token = query.get('sort_token');
    if (token && !/^a\+b=\d+$/.test(token)) return json(response, 400, [{ Message: 'Bad token', ErrorCode: 400 }]);
    const all =
      service.fault === 'empty' ? [] : records.filter(({ modified = LONG_AGO }) => !since || modified >= since);
    // Only a token holds its place while records are deleted. An offset then skips one.
    const rest = since
      ? all.filter(({ id }) => id > Number(token?.slice(4) ?? 0)).sort((a, b) => a.id - b.id)
      : all.slice(offset);
    const items = rest.slice(0, Math.min(limit, service.largestPage));
    if (!since) query.set('offset', String(offset + items.length));
    else if (items.length > 0) query.set('sort_token', `a+b=${items.at(-1).id}`);
    const body = {
      count: all.length,
      value: items.map(shape),
      next_link: since || items.length < rest.length ? `${url}${pathname}?${query}` : undefined,
    };
    if (service.fault === 'cut' && (token || offset > 0))
      return breakOff(response, 'application/json', JSON.stringify(body));
    json(response, 200, body);
    service.afterPage?.(pathname);
  }

  function constituents(query) {
    if (query.has('list_id')) return held.donors.filter(({ listed }) => listed);
    const ids = query.getAll('constituent_id');
    return held.donors.filter(
      ({ id, deceased }) =>
        (!deceased || query.get('include_deceased') === 'true') && (ids.length === 0 || ids.includes(String(id))),
    );
  }

  function detail(response, path) {
    const [, id, what] = /^\/constituent\/v1\/constituents\/(\d+)\/(.+)$/.exec(path) ?? [];
    const donor = held.donors.find((one) => one.id === Number(id));
    if (donor && what === 'nameformats/summary')
      return json(response, 200, {
        additional_name_formats: donor.recognition
          ? [{ id: '1', type: 'Recognition', formatted_name: donor.recognition }]
          : [],
      });
    if (donor?.photo && what === 'profilepicture') return json(response, 200, { url: `${url}/signed/${id}` });
    if (donor && what === 'attachments')
      return json(response, 200, {
        value: donor.photo
          ? ['Wall', 'Private'].map((tag) => ({
              url: `${url}/signed/${id}?${tag}`,
              content_type: 'image/png',
              tags: [tag],
            }))
          : [],
      });
    json(response, 404, {});
  }

  const service = {
    fault: undefined,
    afterPage: undefined,
    tokenSeconds: 3_600,
    largestPage: 4,
    /** As when somebody else has used the refresh token. */
    spendToken: () => issued++,
    env: {
      LAUREL_SKY_API_URL: url,
      LAUREL_SKY_AUTHORIZE_URL: `${url}/authorize`,
      LAUREL_SKY_TOKEN_URL: `${url}/token`,
    },
    settings: { clientId: CLIENT, clientSecret: SECRET, subscriptionKey: SUBSCRIPTION },
    secrets: [SECRET, SUBSCRIPTION, 'sky-refresh-', 'sky-access-'],
    answer(request, response) {
      const address = new URL(request.url, url);
      const { pathname: path, searchParams: query } = address;
      if (path === '/token') return token(request, response);
      if (path === '/authorize') {
        if (query.get('client_id') !== CLIENT || query.get('response_type') !== 'code') return json(response, 400, {});
        [code, redirect] = [`code-${issued}`, query.get('redirect_uri')];
        return response
          .writeHead(302, { location: `${redirect}?${new URLSearchParams({ code, state: query.get('state') })}` })
          .end();
      }
      if (path.startsWith('/signed/'))
        return request.headers.authorization
          ? json(response, 400, {})
          : response.end(held.donors[Number(path.slice(8)) - 1].photo);
      if (
        request.headers['bb-api-subscription-key'] !== SUBSCRIPTION ||
        request.headers.authorization !== `Bearer sky-access-${issued}`
      )
        return json(response, 401, { statusCode: 401, message: 'Access denied' });
      if (service.fault === 'quota')
        return json(
          response,
          403,
          { statusCode: 403, message: 'Out of call volume quota.' },
          { 'retry-after': '7200' },
        );
      if (service.fault === 'scope')
        return json(response, 403, {
          title: 'Forbidden',
          status: 403,
          detail: 'This application has insufficient scope to perform the operation.',
        });
      if (service.fault === 'throttle') {
        service.fault = undefined;
        return json(response, 429, { statusCode: 429 }, { 'retry-after': '1' });
      }
      if (path === '/gift/v1/gifts') return list(response, address, held.gifts, giftOf);
      if (path === '/constituent/v1/constituents') return list(response, address, constituents(query), constituentOf);
      if (path === '/constituent/v1/constituents/customfields')
        return list(response, address, held.donors.flatMap(customFieldsOf), (field) => ({
          ...field,
          id: `f${field.id}`,
        }));
      if (path === '/fundraising/v1/funds')
        return list(
          response,
          address,
          [
            { id: '3', description: 'Library' },
            { id: '4', description: 'Garden' },
          ],
          (fund) => fund,
        );
      if (path === '/list/v1/lists') return json(response, 200, { value: [{ id: 'list-1', name: 'Wall' }] });
      detail(response, path);
    },
  };
  return service;
}
