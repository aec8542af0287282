// An organisation's records as each of Salesforce's two data models has them. Each object is its records, and for each
// field how a record gives its value.
import { LONG_AGO } from './common';

const idOf = (prefix, number) => (number === undefined ? null : `${prefix}${String(number).padStart(12, '0')}AAA`);
const DATE = '2025-03-09';

const object = (prefix, records, fields) => ({
  records,
  fields: {
    Id: ({ id }) => idOf(prefix, id),
    IsDeleted: ({ deleted, mergedInto }) => Boolean(deleted || mergedInto),
    SystemModstamp: ({ modified = LONG_AGO }) => modified,
    ...fields,
  },
});

// MiddleName and Suffix are missing, as they are until a site turns them on.
const nameFields = { Salutation: ({ title }) => title, FirstName: ({ first }) => first, LastName: ({ last }) => last };
const anonymous = (record) => Boolean(record.anonymous);
const siteFields = (ending) => ({
  [`Anonymous${ending}`]: anonymous,
  [`Class_Year${ending}`]: ({ year }) => year,
  [`Listing_Preference${ending}`]: ({ listing }) => listing,
  [`Recognition_Name${ending}`]: ({ recognition }) => recognition,
});
const campaignFields = { CampaignId: () => null, 'Campaign.Name': ({ campaign }) => campaign };

const childrenOf = (gifts, partsOf) =>
  gifts.flatMap((gift) =>
    partsOf(gift).map((part, at) => ({
      id: gift.id * 10 + at,
      gift,
      part,
      modified: gift.modified,
      deleted: gift.deleted,
    })),
  );
const splitsOf = (gifts) => childrenOf(gifts, ({ splits, amount }) => splits ?? [['Library', amount]]);
const creditsOf = (gifts) => childrenOf(gifts, ({ softCredits = [] }) => softCredits);
const HOUSEHOLDS_FROM = 1_000_000;

function npsp({ donors, households = [], gifts }) {
  const byId = new Map(donors.map((donor) => [donor.id, donor]));
  const accountOf = ({ id, household }) => idOf('001', household ? HOUSEHOLDS_FROM + household : id);
  const people = donors.filter(({ organisation }) => !organisation);
  // Everyone has a household, if only of one.
  const accounts = [
    ...donors
      .filter(({ household }) => !household)
      .map(({ id, organisation, first, last, anonymous, mergedInto, modified }) => ({
        id,
        organisation,
        name: `${first} ${last}`,
        anonymous: organisation && anonymous,
        deleted: mergedInto,
        modified,
      })),
    ...households.map((one) => ({ ...one, id: HOUSEHOLDS_FROM + one.id })),
  ];
  const opportunities = gifts.filter(({ pledge }) => !pledge);
  const isOpen = ({ kind }) => kind === 'pledge' || kind === 'schedule';
  return {
    Account: object('001', accounts, {
      Name: ({ organisation, name }) => organisation ?? `${name} Household`,
      MasterRecordId: () => null,
      npe01__SYSTEM_AccountType__c: ({ organisation, untyped }) =>
        organisation || untyped ? null : 'Household Account',
      npe01__One2OneContact__c: () => null,
      npo02__Formal_Greeting__c: ({ organisation, name }) => (organisation ? null : name),
      Anonymous__c: anonymous,
      Recognition_Name__c: ({ recognition }) => recognition,
    }),
    Contact: object('003', people, {
      AccountId: accountOf,
      MasterRecordId: ({ mergedInto }) => idOf('003', mergedInto),
      ...nameFields,
      npsp__Deceased__c: ({ deceased }) => Boolean(deceased),
      ...siteFields('__c'),
    }),
    Opportunity: object('006', opportunities, {
      AccountId: ({ donor, household }) => accountOf(byId.get(donor) ?? { household }),
      // An organisation's gift has a primary contact too.
      npsp__Primary_Contact__c: ({ donor }) => idOf('003', byId.get(donor)?.organisation ? people[0].id : donor),
      Amount: ({ amount, refunded = 0 }) => amount - refunded,
      CloseDate: () => DATE,
      IsWon: (gift) => !isOpen(gift),
      StageName: (gift) => (isOpen(gift) ? 'Pledged' : 'Closed Won'),
      RecordTypeId: () => null,
      'RecordType.Name': ({ kind }) => (kind === 'in-kind' ? 'In-Kind Gift' : 'Donation'),
      npe03__Recurring_Donation__c: ({ kind }) => (kind === 'schedule' ? idOf('a09', 1) : null),
      npe01__Payments_Made__c: (gift) =>
        isOpen(gift)
          ? gifts.reduce((sum, { pledge, amount }) => sum + (pledge === gift.id ? amount : 0), 0)
          : gift.amount,
      npe01__Amount_Written_Off__c: ({ writtenOff = 0 }) => writtenOff,
      ...campaignFields,
      Anonymous_Gift__c: anonymous,
    }),
    npsp__Allocation__c: object('a0A', splitsOf(opportunities), {
      npsp__Opportunity__c: ({ gift }) => idOf('006', gift.id),
      npsp__Amount__c: ({ part }) => part[1],
      'npsp__General_Accounting_Unit__r.Name': ({ part }) => part[0],
    }),
    OpportunityContactRole: object('00K', creditsOf(opportunities), {
      OpportunityId: ({ gift }) => idOf('006', gift.id),
      ContactId: ({ part }) => idOf('003', part[0]),
      Role: ({ part }) => part[2] ?? 'Soft Credit',
    }),
    npsp__Partial_Soft_Credit__c: object(
      'a0B',
      creditsOf(opportunities).filter(({ gift, part }) => part[1] < gift.amount),
      {
        npsp__Opportunity__c: ({ gift }) => idOf('006', gift.id),
        npsp__Contact__c: ({ part }) => idOf('003', part[0]),
        npsp__Amount__c: ({ part }) => part[1],
        npsp__Role_Name__c: ({ part }) => part[2] ?? 'Soft Credit',
      },
    ),
  };
}

function nonprofitCloud({ donors, households = [], gifts }) {
  const groups = households.map((one) => ({
    ...one,
    id: HOUSEHOLDS_FROM + one.id,
    organisation: `${one.name} Household`,
  }));
  const commitments = gifts.filter(({ kind }) => kind === 'pledge' || kind === 'schedule');
  const donorIdOf = ({ donor, household }) => idOf('001', donor ?? HOUSEHOLDS_FROM + household);
  return {
    Account: object('001', [...donors, ...groups], {
      Name: ({ organisation, first, last }) => organisation ?? `${first} ${last}`,
      MasterRecordId: ({ mergedInto }) => idOf('001', mergedInto),
      PersonContactId: ({ organisation, id }) => (organisation ? null : idOf('003', id)),
      ...nameFields,
      ...siteFields('__c'),
    }),
    PartyRelationshipGroup: object('0wK', groups, { AccountId: ({ id }) => idOf('001', id), Type: () => 'Household' }),
    AccountContactRelation: object(
      '07k',
      donors.filter(({ household }) => household),
      {
        AccountId: ({ household }) => idOf('001', HOUSEHOLDS_FROM + household),
        ContactId: ({ id }) => idOf('003', id),
        IsActive: () => true,
      },
    ),
    GiftCommitment: object('6gc', commitments, {
      DonorId: donorIdOf,
      Status: ({ status = 'Active' }) => status,
      RecurrenceType: ({ kind }) => (kind === 'pledge' ? 'FixedLength' : 'OpenEnded'),
      ExpectedTotalCmtAmount: ({ amount }) => amount,
      WrittenOffAmount: ({ writtenOff }) => writtenOff,
      EffectiveStartDate: () => DATE,
      ...campaignFields,
    }),
    // Each commitment has made its next instalment, which is not paid.
    GiftTransaction: object('6tr', gifts, {
      DonorId: donorIdOf,
      Status: (gift) =>
        commitments.includes(gift) ? 'Unpaid' : gift.refunded === gift.amount ? 'Fully Refunded' : 'Paid',
      CurrentAmount: ({ amount, refunded = 0 }) => amount - refunded,
      TransactionDate: (gift) => (commitments.includes(gift) ? null : DATE),
      GiftCommitmentId: (gift) => idOf('6gc', commitments.includes(gift) ? gift.id : gift.pledge),
      PaymentMethod: ({ kind }) => (kind === 'in-kind' ? 'In-Kind' : 'Check'),
      ...campaignFields,
      Anonymous_Gift__c: anonymous,
    }),
    GiftTransactionDesignation: object('6td', splitsOf(gifts), {
      GiftTransactionId: ({ gift }) => idOf('6tr', gift.id),
      Amount: ({ part }) => part[1],
      'GiftDesignation.Name': ({ part }) => part[0],
    }),
    GiftSoftCredit: object('6sc', creditsOf(gifts), {
      GiftTransactionId: ({ gift }) => idOf('6tr', gift.id),
      RecipientId: ({ part }) => idOf('001', part[0]),
      SoftCreditAmount: ({ part }) => part[1],
      Role: ({ part }) => part[2] ?? 'Soft Credit',
    }),
  };
}

export const dataModels = { npsp, 'nonprofit-cloud': nonprofitCloud };
