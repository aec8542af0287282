import type { Connector, ConnectorContext, DonorDetails } from './connector';
import { appendTo, type DonorRows, type GiftRow, giftTable } from './gift-table';
import { forEachItem, getJson } from './sky';

// Its lists lag behind edits by about half an hour.
const LIST_LAG_MS = 2 * 3_600_000;
const MAX_PHOTOS = 4;

type Money = { value?: number } | undefined;

const TEXT_FIELDS = [
  'lookup_id',
  'type',
  'name',
  'title',
  'first',
  'middle',
  'last',
  'suffix',
  'preferred_name',
] as const;

interface Constituent extends Partial<Record<(typeof TEXT_FIELDS)[number], string>> {
  id: string;
  gives_anonymously?: boolean;
  deceased?: boolean;
  spouse?: { id?: string; first?: string; last?: string };
}

interface SkyGift {
  id: string;
  constituent_id: string;
  type?: string;
  date?: string;
  amount: Money;
  balance: Money;
  is_anonymous?: boolean;
  gift_status?: string;
  linked_gifts?: string[];
  gift_splits?: { amount: Money; fund_id?: string; campaign_id?: string }[];
  soft_credits?: { constituent_id: string; amount: Money }[];
}

/** A gift's credit to one donor: who, date, amount, type, pledge, fund, campaign, and whether it is anonymous. */
type Credit = string;

/** Stored between syncs, so its fields keep their released names. */
interface Checkpoint {
  people: Record<string, Constituent>;
  /** By gift, a credit a line. */
  gifts: Record<string, Credit>;
  fields: Record<string, [donor: string, category: string, value: string]>;
  names: Record<'funds' | 'campaigns', Record<string, string>>;
}

function creditsOf(gift: SkyGift): Credit {
  const { type = '', linked_gifts: [pledge = ''] = [], gift_splits: splits = [] } = gift;
  // A recurring gift is a schedule, and a planned one is not money yet.
  if (gift.gift_status === 'Cancelled' || /^(RecurringGift|PlannedGift)$/.test(type)) return '';
  const kind = /Pledge$/.test(type)
    ? 'Pledge'
    : /WriteOff$/.test(type)
      ? 'Refund'
      : /^(Pledge|MatchingGift)Payment$/.test(type)
        ? 'Pledge Payment'
        : '';
  const total = gift.amount?.value ?? 0;
  const paidFraction =
    kind === 'Pledge' && gift.gift_status === 'Terminated' && total ? 1 - (gift.balance?.value ?? 0) / total : 1;
  const credit = (who: string, amount: Money, as: string, split = splits[0]): Credit =>
    [
      who,
      gift.date?.slice(0, 10),
      ((amount?.value ?? 0) * paidFraction).toFixed(2),
      as,
      as === 'Pledge Payment' ? pledge : '',
      split?.fund_id,
      split?.campaign_id,
      gift.is_anonymous ? 'yes' : '',
    ].join('\t');
  const hard =
    splits.length > 1
      ? splits.map((split) => credit(gift.constituent_id, split.amount, kind, split))
      : [credit(gift.constituent_id, gift.amount, kind)];
  // The pledge has been credited already.
  const soft = kind === 'Refund' || (kind === 'Pledge Payment' && pledge) ? [] : (gift.soft_credits ?? []);
  return [...hard, ...soft.map((item) => credit(item.constituent_id, item.amount, 'Soft Credit'))].join('\n');
}

const textOf = (value: unknown): string =>
  typeof value === 'object' && value
    ? ['y', 'm', 'd'].flatMap((part) => (value as Record<string, number>)[part] ?? []).join('-')
    : String(value ?? '').replace(/T00:00:00.*/, '');

async function updateCheckpoint(context: ConnectorContext): Promise<Checkpoint> {
  const before = await context.loadCheckpoint<Checkpoint>();
  const checkpoint = before?.kept ?? { people: {}, gifts: {}, fields: {}, names: { funds: {}, campaigns: {} } };
  const query: Record<string, string> = context.preview
    ? { limit: '40' }
    : before
      ? { last_modified: new Date(before.at - LIST_LAG_MS).toISOString() }
      : {};
  const unnamed = new Set<keyof Checkpoint['names']>();

  await forEachItem<SkyGift>(context, '/gift/v1/gifts', query, 'Reading gifts', (gift) => {
    checkpoint.gifts[gift.id] = creditsOf(gift);
    for (const { fund_id: fund, campaign_id: campaign } of gift.gift_splits ?? []) {
      if (fund && !checkpoint.names.funds[fund]) unnamed.add('funds');
      if (campaign && !checkpoint.names.campaigns[campaign]) unnamed.add('campaigns');
    }
  });
  const givers = context.preview
    ? [...new Set(Object.values(checkpoint.gifts).flatMap((credit) => credit.split('\t', 1)[0] || []))].map((id) => [
        'constituent_id',
        id,
      ])
    : [];
  const everyone = [...Object.entries({ ...query, include_deceased: 'true', include_inactive: 'true' }), ...givers];
  await forEachItem<Constituent>(
    context,
    '/constituent/v1/constituents',
    everyone,
    'Reading constituents',
    (person) => {
      const { id, gives_anonymously, deceased, spouse } = person;
      checkpoint.people[id] = {
        id,
        gives_anonymously,
        deceased,
        spouse,
        ...Object.fromEntries(TEXT_FIELDS.flatMap((key) => (person[key] ? [[key, person[key]]] : []))),
      };
    },
  );
  await forEachItem<{ id: string; parent_id: string; category: string; value?: unknown }>(
    context,
    '/constituent/v1/constituents/customfields',
    query,
    'Reading custom fields',
    (field) => {
      checkpoint.fields[field.id] = [field.parent_id, field.category, textOf(field.value)];
    },
  );
  for (const kind of unnamed) {
    await forEachItem<{ id: string; description?: string }>(
      context,
      `/fundraising/v1/${kind}`,
      { include_inactive: 'true' },
      `Reading ${kind}`,
      ({ id, description }) => {
        checkpoint.names[kind][id] = description ?? id;
      },
    );
  }
  context.setCheckpoint(checkpoint);
  return checkpoint;
}

/** A saved list ignores every other filter, so it only says who is in it. */
async function membersOf(context: ConnectorContext, wanted: string): Promise<Set<string>> {
  const lists =
    (await getJson<{ value?: { id: string; name: string }[] }>(context, '/list/v1/lists?list_type=Constituent'))
      ?.value ?? [];
  const list = lists.find(({ id, name }) => id === wanted || name.toLowerCase() === wanted.toLowerCase());
  if (!list)
    throw new Error(
      `There is no saved list "${wanted}". There are: ${
        lists
          .slice(0, 20)
          .map(({ name }) => name)
          .join(', ') || 'none'
      }`,
    );
  const members = new Set<string>();
  await forEachItem<Constituent>(
    context,
    '/constituent/v1/constituents',
    { list_id: list.id, fields: 'id' },
    'Reading the saved list',
    ({ id }) => members.add(id),
  );
  return members;
}

function* donorsIn(
  { people, gifts, fields, names }: Checkpoint,
  members: Set<string> | undefined,
  couples: boolean,
): Generator<DonorRows> {
  const giftsByDonor = new Map<string, string[]>();
  const custom = new Map<string, Checkpoint['fields'][string][]>();
  const givers = new Set<string>();
  for (const [id, credits] of Object.entries(gifts)) {
    const holders = credits ? credits.split('\n').map((credit) => credit.slice(0, credit.indexOf('\t'))) : [];
    givers.add(holders[0] ?? '');
    for (const who of new Set(holders)) appendTo(giftsByDonor, who, id);
  }
  for (const field of Object.values(fields)) appendTo(custom, field[0], field);

  for (const person of Object.values(people)) {
    const { id, spouse } = person;
    if (members ? !members.has(id) : !giftsByDonor.has(id)) continue;
    const rows = (giftsByDonor.get(id) ?? []).flatMap((giftId) =>
      (gifts[giftId] as string).split('\n').flatMap((credit): GiftRow | [] => {
        const [who, date, amount, giftType, pledgeId, fund = '', campaign = '', hideGift] = credit.split('\t');
        return who === id
          ? {
              giftId,
              date,
              amount,
              giftType,
              pledgeId,
              fund: names.funds[fund] ?? fund,
              campaign: names.campaigns[campaign] ?? campaign,
              hideGift,
            }
          : [];
      }),
    );
    // A spouse is named only if they are known not to be anonymous, and do not stand on the wall by their own gifts.
    const spouseRecord = people[spouse?.id ?? ''];
    const partner =
      couples &&
      spouse &&
      (!spouse.id || (spouseRecord && !spouseRecord.gives_anonymously && !givers.has(spouseRecord.id)))
        ? spouse
        : undefined;
    const values: DonorRows['fields'] = { 'Lookup number': person.lookup_id, 'Preferred name': person.preferred_name };
    for (const [, category, value] of custom.get(id) ?? [])
      values[category] = [values[category], value].filter(Boolean).join('; ');
    const named =
      person.type === 'Organization'
        ? { kind: 'Organization', organisation: person.name }
        : {
            title: person.title,
            first: person.first,
            middle: person.middle,
            last: person.last ?? person.name,
            suffix: person.suffix,
          };
    yield {
      donor: {
        ...named,
        id,
        hide: person.gives_anonymously ? 'yes' : '',
        deceased: person.deceased ? 'yes' : '',
        household: spouse?.id && [id, spouse.id].sort()[0],
        partnerFirst: partner?.first,
        partnerLast: partner?.last,
        partnerDeceased: partner && spouseRecord?.deceased ? 'yes' : '',
      },
      fields: values,
      gifts: rows.length > 0 ? rows : [{}],
    };
  }
}

async function detailsOf(context: ConnectorContext, id: string): Promise<DonorDetails> {
  const { nameFormat, photos, photoTag } = context.settings;
  const path = `/constituent/v1/constituents/${encodeURIComponent(id)}`;
  const equalsIgnoringCase = (a: string | undefined, b: string | undefined): boolean =>
    a?.toLowerCase() === b?.toLowerCase();
  const formats = nameFormat
    ? await getJson<{ additional_name_formats?: { type?: string; formatted_name?: string }[] }>(
        context,
        `${path}/nameformats/summary`,
      )
    : undefined;
  const recognition = formats?.additional_name_formats?.find(({ type }) =>
    equalsIgnoringCase(type, nameFormat),
  )?.formatted_name;
  const portrait = photos ? await getJson<{ url?: string }>(context, `${path}/profilepicture`) : undefined;
  const attached = photoTag
    ? await getJson<{ value?: { url?: string; content_type?: string; tags?: string[] }[] }>(
        context,
        `${path}/attachments`,
      )
    : undefined;
  const tagged =
    attached?.value?.filter(
      ({ tags = [], content_type: type = 'image/' }) =>
        type.startsWith('image/') && tags.some((tag) => equalsIgnoringCase(tag, photoTag)),
    ) ?? [];

  const details: DonorDetails = { fields: recognition ? { 'Recognition Name': recognition } : {}, photos: [] };
  // These links are signed and expire within the hour. They get none of the API's headers.
  for (const url of [portrait, ...tagged].flatMap((item) => item?.url ?? []).slice(0, MAX_PHOTOS)) {
    const response = await context.fetch(url).catch(() => undefined);
    if (response?.status === 200) details.photos.push(response.body);
  }
  return details;
}

export const raisersEdge: Connector = {
  async read(context) {
    const { savedList, couples } = context.settings;
    const members = savedList ? await membersOf(context, savedList) : undefined;
    const checkpoint = await updateCheckpoint(context);
    const categories = [...new Set(Object.values(checkpoint.fields).map(([, category]) => category))]
      .sort()
      .slice(0, 400);
    return giftTable(['Lookup number', 'Preferred name', ...categories], () =>
      donorsIn(checkpoint, context.preview ? undefined : members, Boolean(couples)),
    );
  },
  details(context) {
    const { nameFormat, photos, photoTag } = context.settings;
    const calls = [nameFormat, photos, photoTag].filter(Boolean).length;
    return calls > 0 ? { calls, decidesName: Boolean(nameFormat), of: (id) => detailsOf(context, id) } : undefined;
  },
};
