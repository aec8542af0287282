import { appendTo, SetMap } from '#donors';
import { type ConnectorContext, RECOGNITION } from '../connector';
import { type DonorCells, type DonorWalk, type GiftRow, roleOfField } from '../gift-table';
import { GiftTypes } from '../gift-types';
import { wantsPrivacy, withoutRelatives } from '../household-privacy';
import { type Checkpoint, type Constituent, categoriesIn } from './checkpoint';

const MONEY_TYPES = [
  ...['Donation', 'Stock', 'SoldStock', 'Stock/Property', 'RecurringGiftPayment'],
  ...['Pledge', 'PledgePayment', 'PledgeWriteOff'],
  ...['MatchingGiftPledge', 'MatchingGiftPayment', 'MatchingGiftWriteOff'],
];

/** Without the marks that tell a mailing label where it may break. */
const withoutBreaks = (name: string | undefined): string | undefined =>
  name
    ?.replace(/[\\*\s]+/g, ' ')
    .replace(/ ,/g, ',')
    .trim();

function nameOf(person: Constituent): DonorCells['donor'] {
  if (person.type === 'Organization') return { kind: 'Organization', organisation: withoutBreaks(person.name) };
  const { title, first, middle, last = person.name, suffix } = person;
  // A suffix brings its own comma, as in ", Jr.".
  return { title, first, middle, last, suffix: suffix?.replace(/^[,\s]+/, '') };
}

interface GiftIndex {
  /** The ids of each donor's gifts that count. */
  byDonor: Map<string, string[]>;
  /** Who has given one of their own. */
  givers: Set<string>;
  /** The ids of the gifts that are anonymous. A pledge and its payments are so together. */
  anonymous: Set<string>;
}

function indexGifts({ gifts }: Checkpoint, types: GiftTypes): GiftIndex {
  const byDonor = new Map<string, string[]>();
  const givers = new Set<string>();
  const anonymous = new Set<string>();
  for (const [id, gift] of gifts) {
    const [type = '', ...credits] = gift.split('\n');
    const [, , , , pledge, , , isAnonymous] = credits[0]?.split('\t') ?? [];
    if (isAnonymous) anonymous.add(pledge || id);
    if (!types.counts(type)) continue;
    const holders = credits.map((credit) => credit.slice(0, credit.indexOf('\t')));
    givers.add(holders[0] ?? '');
    for (const who of new Set(holders)) appendTo(byDonor, who, id);
  }
  return { byDonor, givers, anonymous };
}

/** `privateGivers` are relatives whose gifts must not put this donor on a wall. */
function giftRows(
  checkpoint: Checkpoint,
  anonymous: GiftIndex['anonymous'],
  donor: string,
  giftId: string,
  privateGivers: string[],
): GiftRow[] {
  const [, ...credits] = (checkpoint.gifts.get(giftId) as string).split('\n').map((line) => line.split('\t'));
  const isPrivate = privateGivers.includes(credits[0]?.[0] ?? '');
  return credits
    .filter(([who]) => who === donor)
    .map(([, date, amount, giftType, pledgeId, fund = '', campaign = '']) => ({
      giftId,
      date,
      amount,
      giftType,
      pledgeId,
      fund: checkpoint.funds.get(fund) ?? fund,
      campaign: checkpoint.campaigns.get(campaign) ?? campaign,
      hideGift: isPrivate || anonymous.has(pledgeId || giftId) ? 'yes' : '',
    }));
}

export function* donorsIn(
  checkpoint: Checkpoint,
  members: Set<string> | undefined,
  { settings, isWithheld }: ConnectorContext,
  recognitionOf: (id: string) => string | undefined,
): DonorWalk {
  const { people } = checkpoint;
  const types = new GiftTypes(MONEY_TYPES, settings.giftTypes);
  const { byDonor, givers, anonymous } = indexGifts(checkpoint, types);
  const custom = new Map<string, [donor: string, category: string, value: string][]>();
  for (const field of checkpoint.fields.values()) appendTo(custom, field[0], field);
  // A marriage may be recorded on one side only.
  const spouses = new SetMap<string, string>();
  for (const { id, spouse } of people.values()) if (spouse?.id) spouses.add(spouse.id, id);

  function cellsOf(person: Constituent): DonorCells {
    const { id } = person;
    const fields: DonorCells['fields'] = { 'Lookup number': person.lookup_id, 'Preferred name': person.preferred_name };
    for (const [, category, value] of custom.get(id) ?? [])
      fields[category] = [fields[category], value].filter(Boolean).join('; ');
    fields[RECOGNITION] ||= withoutBreaks(recognitionOf(id));
    const flags = { hide: person.gives_anonymously ? 'yes' : '', deceased: person.deceased ? 'yes' : '' };
    return { donor: { id, ...nameOf(person), ...flags }, fields };
  }
  // Where the site records consent, a constituent without it has not given it.
  const noConsent = Object.fromEntries(
    categoriesIn(checkpoint)
      .filter((category) => roleOfField(category) === 'publish')
      .map((category) => [category, '']),
  );
  function isPrivate(id: string): boolean {
    // A spouse who is no constituent has an id too, but no record and so no wish.
    const cells = people.has(id) ? cellsOf(people.get(id) as Constituent) : undefined;
    return isWithheld(id) || Boolean(cells && wantsPrivacy({ ...cells, fields: { ...noConsent, ...cells.fields } }));
  }

  /** A name format may be the only place where someone has asked for privacy. */
  const needsNameFormat = (id: string): boolean =>
    Boolean(settings.nameFormat) && people.has(id) && !people.get(id)?.gives_anonymously && !isWithheld(id);

  for (const person of people.values()) {
    const { id, spouse } = person;
    if (members ? !members.has(id) : !byDonor.has(id)) continue;
    const spouseIds = [...new Set([spouse?.id ?? [], ...spouses.get(id)].flat())];
    const privateIds = spouseIds.filter(isPrivate);
    const relativesToCheck = spouseIds.filter(needsNameFormat);
    const mayNameSpouse =
      privateIds.length === 0 && relativesToCheck.every((other) => recognitionOf(other) !== undefined);
    const gifts = (byDonor.get(id) ?? []).flatMap((giftId) => giftRows(checkpoint, anonymous, id, giftId, privateIds));
    const rows = { ...cellsOf(person), gifts: gifts.length > 0 ? gifts : [{}], relativesToCheck };
    rows.donor.household = spouse?.id && [id, spouse.id].sort()[0];
    // A spouse who gives stands on the wall by their own gifts.
    if (settings.couples && spouse && mayNameSpouse && !givers.has(spouse.id ?? '')) {
      const partnerDeceased = people.get(spouse.id ?? '')?.deceased ? 'yes' : '';
      Object.assign(rows.donor, { partnerFirst: spouse.first, partnerLast: spouse.last, partnerDeceased });
    }
    const relatives = privateIds.map((other) => people.get(other) ?? spouse ?? {});
    yield relatives.length > 0 ? withoutRelatives(rows, relatives) : rows;
  }
  return types.remarks();
}
