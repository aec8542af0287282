// Nonprofit Cloud. A person is an Account too, and a household is an Account with a group and relations to its members.
import { itemsIn } from '../connector';
import type { Row } from './copied-object';
import {
  ACCOUNT_ID,
  CONTACT_ID,
  HOUSEHOLD_NAME,
  type ObjectSpec,
  OPTIONAL_GIFT_FIELDS,
  OPTIONAL_PERSON_FIELDS,
  organisationIn,
  PERSON_FIELDS,
  type Preset,
  type PresetGift,
  personIn,
  SOFT_CREDIT_ROLES,
} from './preset';

const ANY_ID = '';
const FUND = 'GiftDesignation.Name';
/** A commitment makes transactions for instalments that nobody has paid yet. */
const UNPAID = /^(unpaid|pending|failed|cancell?ed|fully refunded|written.off)$/i;

/** An open-ended commitment is a schedule, and a conditional one is no promise yet. */
const isPledge = (commitment: Row): boolean =>
  /^fixed/i.test(commitment.text('RecurrenceType')) &&
  commitment.text('FulfillmentType') !== 'Conditional' &&
  /^(Active|Lapsed|Failing|Paused|Closed)$/.test(commitment.text('Status'));

function typeOf(transaction: Row): string {
  if (transaction.text('Status') !== 'Paid') return transaction.text('Status') || 'No status';
  return /^in.?kind$/i.test(transaction.text('PaymentMethod')) ? 'In-Kind' : '';
}

export const nonprofitCloud: Preset = {
  objects: ({ softCreditRoles }): ObjectSpec[] => [
    {
      object: 'GiftTransaction',
      holds: 'gift',
      fields: ['DonorId', 'Status', 'CurrentAmount', 'TransactionDate', 'GiftCommitmentId', 'PaymentMethod'],
      optional: OPTIONAL_GIFT_FIELDS,
    },
    {
      object: 'GiftCommitment',
      holds: 'gift',
      fields: [
        'DonorId',
        'Status',
        'RecurrenceType',
        'ExpectedTotalCmtAmount',
        'WrittenOffAmount',
        'EffectiveStartDate',
      ],
      optional: { ...OPTIONAL_GIFT_FIELDS, FulfillmentType: 'FulfillmentType' },
      links: { Id: ANY_ID },
    },
    {
      object: 'GiftTransactionDesignation',
      fields: ['GiftTransactionId', 'Amount', FUND],
      links: { GiftTransactionId: ANY_ID },
    },
    {
      object: 'GiftSoftCredit',
      fields: ['GiftTransactionId', 'RecipientId', 'SoftCreditAmount', 'Role'],
      only: ['Role', [...SOFT_CREDIT_ROLES, ...itemsIn(softCreditRoles)]],
      links: { GiftTransactionId: ANY_ID },
    },
    {
      object: 'Account',
      holds: 'donor',
      fields: ['Name', 'PersonContactId', ...PERSON_FIELDS],
      optional: OPTIONAL_PERSON_FIELDS,
      isMergeable: true,
      links: { Id: ACCOUNT_ID, PersonContactId: CONTACT_ID },
    },
    {
      object: 'AccountContactRelation',
      fields: ['AccountId', 'ContactId', 'IsActive'],
      links: { AccountId: ACCOUNT_ID, ContactId: CONTACT_ID },
    },
    {
      object: 'PartyRelationshipGroup',
      fields: ['AccountId', 'Type'],
      only: ['Type', ['Household']],
      links: { AccountId: ACCOUNT_ID },
    },
  ],

  moneyTypes: [],

  nameOf: (row) => (row.text('PersonContactId') ? personIn(row) : organisationIn(row)),

  *households(copy) {
    const accounts = copy('Account');
    const groupsOf = copy('PartyRelationshipGroup').childrenBy('AccountId');
    const relationsOf = copy('AccountContactRelation').childrenBy('AccountId', accounts);
    const peopleOf = accounts.childrenBy('PersonContactId');
    for (const account of accounts.rows()) {
      const name = account.text('Name');
      // A household whose group is missing would pass for an organisation, and name its members.
      if (account.text('PersonContactId') || !(groupsOf(account.id).length > 0 || HOUSEHOLD_NAME.test(name))) continue;
      const idsOf = (isActive: boolean): string[] =>
        relationsOf(account.id)
          .filter((relation) => relation.isTrue('IsActive') === isActive)
          .map((relation) => peopleOf(relation.text('ContactId'))[0]?.id ?? relation.text('ContactId'));
      const current = [...new Set(idsOf(true))];
      // Two names read better on a wall than "Quill Household".
      yield [account.id, { name: current.length === 2 ? undefined : name, current, former: idsOf(false) }];
    }
  },

  *gifts(copy) {
    const designationsOf = copy('GiftTransactionDesignation').childrenBy('GiftTransactionId');
    const softCreditsOf = copy('GiftSoftCredit').childrenBy('GiftTransactionId');
    const commitments = copy('GiftCommitment');
    // A pledge is for the funds that its instalments are for.
    const pledgeSplits = new Map<string, PresetGift['splits']>();
    for (const row of copy('GiftTransaction').rows()) {
      const commitment = commitments.get(row.text('GiftCommitmentId'));
      const pledge = commitment && isPledge(commitment) ? commitment.id : '';
      const splits = designationsOf(row.id).map((part): [string, number] => [part.text(FUND), part.number('Amount')]);
      if (pledge && splits.length > 0 && !pledgeSplits.has(pledge)) pledgeSplits.set(pledge, splits);
      if (UNPAID.test(row.text('Status'))) continue;
      yield {
        row,
        parent: commitment,
        id: row.id,
        donor: row.text('DonorId'),
        date: row.text('TransactionDate'),
        amount: row.number('CurrentAmount'),
        type: typeOf(row),
        isPledge: false,
        pledge,
        campaign: row.text('Campaign.Name'),
        splits,
        softCredits: softCreditsOf(row.id).map((credit) => [
          credit.text('RecipientId'),
          credit.number('SoftCreditAmount'),
        ]),
      };
    }
    for (const row of commitments.rows()) {
      if (!isPledge(row)) continue;
      const promised = row.number('ExpectedTotalCmtAmount');
      const splits = pledgeSplits.get(row.id) ?? [];
      const instalment = splits.reduce((sum, [, part]) => sum + part, 0);
      yield {
        row,
        id: row.id,
        donor: row.text('DonorId'),
        date: row.text('EffectiveStartDate'),
        // Nothing more will come of a closed one, so it counts what has been paid.
        amount: row.text('Status') === 'Closed' ? 0 : promised - row.number('WrittenOffAmount'),
        type: '',
        isPledge: true,
        pledge: '',
        campaign: row.text('Campaign.Name'),
        splits: splits.map(([fund, part]) => [fund, (part * promised) / instalment]),
        softCredits: [],
      };
    }
  },
};
