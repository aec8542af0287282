// Staff's decisions about a pledge, which is a donor's record from its first approval on.
import {
  type Campaign,
  type DonorIndex,
  fitsCurrency,
  identityOf,
  idOfKey,
  joinKeysOf,
  keyOf,
  nameKey,
  type Pledge,
  type ProfileEdit,
  pledgeRecord,
} from '#donors';
import type { PledgeChange, PledgeDetails } from '#protocol';
import { digest } from '../../platform/hash';
import { HttpError } from '../../platform/http-error';
import { reserveIds } from '../store/catalog';
import type { DonorEdit } from '../store/donor-repository';
import { readPledge } from '../store/pledge-rows';
import { editOf, privacyEdits, privacyOf } from './donor-edits';

const ANONYMOUS =
  /^[^\p{L}]*(anon(ymous)?( donor)?|an[oóô]nim[oa]|anonyme?|anoniem|مجهول|فاعل خير|אנונימית?|בעילום שם|匿名(希望)?)[^\p{L}]*$/iu;

/** Whoever writes "Anonymous" for a name means it, in any language of the pledge page. */
export const withImpliedAnonymity = (details: PledgeDetails): PledgeDetails => ({
  ...details,
  anonymous: details.anonymous || ANONYMOUS.test(details.name),
});

export function checkAmount(cents: number, currency: string): void {
  if (fitsCurrency(cents, currency)) return;
  throw new HttpError(
    422,
    `cents: ${cents} hundredths are ${cents / 100} ${currency}, but ${currency} has no decimals`,
  );
}

export const versionOfPledge = (pledge: Pledge): string => digest(JSON.stringify(pledge));

/** Of two who decide at once, neither may undo the other unawares. Nothing stands in the way of declining. */
function checkVersion(before: Pledge, { version, details, status }: PledgeChange): void {
  if (version === undefined || version === versionOfPledge(before)) return;
  if (!details && (status === 'declined' || status === before.status)) return;
  const now = before.status === 'pending' ? 'waiting' : before.status;
  throw new HttpError(409, `this pledge has just been changed, and is now ${now}. Look at it again`);
}

/** The id of a donor who has this pledge's name and address. */
function samePersonAs(index: DonorIndex, pledge: Pledge): number | undefined {
  const record = pledgeRecord(pledge, []);
  const [key] = joinKeysOf(record);
  if (!key) return undefined;
  return index
    .find({ nameKeys: [], email: record.email }, 'named')
    .filter(({ id, sample }) => sample === pledge.sample && id !== record.donor && !index.areApart(id, record.donor))
    .flatMap((donor) => (donor.records.length > 0 ? donor.records : donor.record))
    .find((other) => other.donor !== record.donor && joinKeysOf(other).includes(key))?.donor;
}

/** A new pledge joins the donor of its name and address. A corrected one leaves, taking their anonymity with it. */
function identityEdits(index: DonorIndex, before: Pledge, pledge: Pledge & { donor: number }): ProfileEdit[] {
  const id = pledge.donor;
  const identity = identityOf(pledgeRecord(pledge, []));
  const profile = index.profiles.get(id);
  const isRenamed = nameKey(before.name) !== nameKey(pledge.name);
  const isCorrected = isRenamed || before.email !== pledge.email;
  if (before.donor && !isCorrected) return [];
  const privacy = privacyOf(index.get(id));
  const kept = Object.keys(privacy).length > 0 ? { override: privacy } : {};
  const mayMove = profile?.merge?.by !== 'staff' && index.idsOf(id).length === 1;
  const into = mayMove ? samePersonAs(index, pledge) : undefined;
  if (into !== undefined) return [{ id, identity, ...kept, merge: { into, by: 'laurel' } }];
  if (mayMove && isRenamed && profile?.merge) return [{ id, identity, ...kept, merge: null }];
  // The name that was anonymous stays noted beside the corrected one.
  return profile && !kept.override ? [{ id, identity }] : [];
}

/** A pledge and the gift that it is matched to are one person's, so each is as private as the other. */
function matchEdits(index: DonorIndex, pledge: Pledge, match: Pledge['match']): ProfileEdit[] {
  const holderId = idOfKey(match?.donor ?? '');
  const holder = holderId === undefined ? undefined : index.get(holderId);
  if (!holder || !holderId) return [];
  const privacy = privacyOf(holder);
  const edits = [...editOf(index, holderId), ...privacyEdits(index, holder, privacyOf(index.get(pledge.donor ?? 0)))];
  if (!pledge.donor || Object.keys(privacy).length === 0) return edits;
  return [...edits, { id: pledge.donor, identity: identityOf(pledgeRecord(pledge, [])), override: privacy }];
}

function campaignAfter(campaigns: readonly Campaign[], before: Pledge, change: PledgeChange): Campaign | undefined {
  const id = change.campaign ?? before.campaign;
  const campaign = campaigns.find((candidate) => candidate.id === id);
  if (id !== before.campaign && (before.donor || !campaign || !change.details))
    throw new HttpError(422, 'a pledge can be moved only before it is first approved, and together with its amount');
  const wouldCount = change.received || (change.status === 'approved' && !before.donor);
  if (before.needsAmount && (change.details ? !campaign : wouldCount))
    throw new HttpError(
      422,
      campaign
        ? `it was paid in ${before.payments?.currency}; correct it with its amount in ${campaign.currency} first`
        : 'it has no campaign yet; correct it, and choose one',
    );
  return campaign;
}

export async function changePledge(edit: DonorEdit, id: string, change: PledgeChange): Promise<void> {
  const { details, status, received, match } = change;
  const { index, catalog } = edit.state;
  const before = await readPledge(edit.transaction, id);
  checkVersion(before, change);
  const campaign = campaignAfter(catalog.campaigns, before, change);
  const isMoved = campaign !== undefined && campaign.id !== before.campaign;
  const isSettled = before.needsAmount && (details || match);
  // A stored amount stands, even if the campaign's currency has changed since.
  if (campaign && details && (details.cents !== before.cents || isMoved || isSettled))
    checkAmount(details.cents, campaign.currency);
  const pledge: Pledge = {
    ...before,
    ...(details && (before.erased ? { cents: details.cents } : withImpliedAnonymity(details))),
    ...(isMoved && { campaign: campaign.id, sample: campaign.sample }),
    ...(isSettled && { needsAmount: undefined }),
    status: status ?? before.status,
    received: received ?? (match || isSettled ? true : before.received),
  };
  if (match === null) pledge.match = undefined;
  if (match) {
    const holder = await edit.idOf(match.donor);
    pledge.match = { donor: holder ? keyOf({ id: holder }) : '', gift: match.gift };
  }
  if (pledge.status === 'approved') {
    pledge.approvedAt ??= Date.now();
    pledge.donor ??= await reserveIds(edit.transaction, 1);
  }
  const { donor } = pledge;
  const isMatchNew = match !== undefined || pledge.status !== before.status;
  await edit.saveProfiles([
    ...(donor && !pledge.erased ? identityEdits(index, before, { ...pledge, donor }) : []),
    ...(isMatchNew && !pledge.erased
      ? [before.match, pledge.match].flatMap((one) => matchEdits(index, pledge, one))
      : []),
  ]);
  await edit.savePledge(pledge);
}
