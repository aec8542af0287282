import { appendTo } from '#donors';
import { type Connector, type ConnectorContext, RECOGNITION } from '../connector';
import type { CrmGift } from '../credits';
import { type CrmRecords, crmDonors } from '../crm-donors';
import { giftTable } from '../gift-table';
import { GiftTypes } from '../gift-types';
import { chooseFields, type SiteFields } from '../site-fields';
import { getJson } from './api';
import { type Checkpoint, updateCheckpoint } from './checkpoint';
import type { CustomField } from './records';

const MONEY_TYPES = ['Donation', 'Pledge', 'PledgePayment', 'RecurringDonationPayment'];

// Nothing says that a household's id is never a constituent's too.
const HOUSEHOLD = 'H';

async function customFieldsOf(context: ConnectorContext, type: string): Promise<CustomField[]> {
  const fields = await getJson<{ Id: number; Name: string }[]>(context, `customFields/${type}`);
  if (!Array.isArray(fields)) throw new Error('Bloomerang gave no list of custom fields. Try again later');
  return fields.map(({ Id: id, Name: label }) => {
    // Two categories can each have a field of one name.
    const isUnique = fields.filter(({ Name }) => Name === label).length === 1;
    return { id, label, name: label.replaceAll(',', '') + (isUnique ? '' : ` (${id})`), aliases: [label] };
  });
}

async function siteFieldsOf(context: ConnectorContext): Promise<SiteFields<CustomField>> {
  return { donor: await customFieldsOf(context, 'Constituent'), gift: await customFieldsOf(context, 'Transaction') };
}

/** A gift for each designation, since pledges and soft credits point at those. */
function* giftsIn({ transactions, softcredits, refunds }: Checkpoint, types: GiftTypes): Generator<CrmGift> {
  const softCredits = new Map<string, CrmGift['softCredits']>();
  for (const [designation, donor, amount] of softcredits.values())
    appendTo(softCredits, String(designation), [String(donor), amount ?? undefined]);
  const refunded = new Map<string, number>();
  for (const [transaction, amount] of refunds.values())
    refunded.set(String(transaction), (refunded.get(String(transaction)) ?? 0) + Math.abs(amount));

  for (const [transaction, [donor, date, isRefunded, ...designations]] of transactions) {
    const whole = designations.reduce((sum, [, , amount]) => sum + amount, 0);
    const back = refunded.get(transaction) || (isRefunded ? whole : 0);
    for (const [id, type, amount, fund, campaign, pledge, isAnonymous] of designations) {
      // A recurring donation is a schedule, whose payments are gifts of their own.
      if (type === 'RecurringDonation' || !types.counts(type)) continue;
      yield {
        id: String(id),
        donor: String(donor),
        date,
        amount: back ? amount * (1 - back / whole) || 0 : amount,
        isPledge: type === 'Pledge',
        pledge: pledge ? String(pledge) : '',
        campaign,
        isAnonymous: isAnonymous === 1,
        splits: [[fund, Math.max(amount, 1)]],
        softCredits: softCredits.get(String(id)) ?? [],
      };
    }
  }
}

function recordsIn(checkpoint: Checkpoint, types: GiftTypes, remarks: string[]): CrmRecords {
  return {
    *households() {
      for (const [id, [name, , members]] of checkpoint.households)
        yield [HOUSEHOLD + id, { name: name || undefined, current: members.map(String) }];
    },
    merges: new Map(checkpoint.merges),
    cellsOf(id) {
      const household = id.startsWith(HOUSEHOLD) && checkpoint.households.get(id.slice(HOUSEHOLD.length));
      if (household) return { donor: { id }, fields: { [RECOGNITION]: household[1] } };
      return checkpoint.constituents.get(id);
    },
    gifts: () => giftsIn(checkpoint, types),
    remarks: () => [...remarks, ...types.remarks()],
  };
}

export const bloomerang: Connector = {
  async siteFields(context) {
    const { donor, gift } = await siteFieldsOf(context);
    return { donor: donor.map(({ name }) => name), gift: gift.map(({ name }) => name) };
  },
  async read(context) {
    const chosen = chooseFields('Bloomerang', context.settings, await siteFieldsOf(context));
    const checkpoint = await updateCheckpoint(context, chosen);
    return giftTable(chosen.headers, () =>
      crmDonors(recordsIn(checkpoint, new GiftTypes(MONEY_TYPES, context.settings.giftTypes), chosen.remarks), context),
    );
  },
};
