// The Nonprofit Success Pack. A gift is an Opportunity, whose payments are never read, so a pledge counts once.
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
  personIn,
  SOFT_CREDIT_ROLES,
} from './preset';

const OPPORTUNITY_ID = '006';
const PRIMARY_CONTACT = 'npsp__Primary_Contact__c';
const RECURRING_DONATION = 'npe03__Recurring_Donation__c';
const PAID = 'npe01__Payments_Made__c';
const WRITTEN_OFF = 'npe01__Amount_Written_Off__c';
const IN_KIND = 'npsp__In_Kind_Type__c';
const ACCOUNT_TYPE = 'npe01__SYSTEM_AccountType__c';
const HEAD = 'npe01__One2OneContact__c';
const GREETING = 'npo02__Formal_Greeting__c';
const DECEASED = 'npsp__Deceased__c';
const ALLOCATION = 'npsp__Allocation__c';
const PARTIAL_CREDIT = 'npsp__Partial_Soft_Credit__c';
const PARENT = 'npsp__Opportunity__c';
const AMOUNT = 'npsp__Amount__c';
const FUND = 'npsp__General_Accounting_Unit__r.Name';

/** One that was loaded without its type would pass for an organisation, and name its members. */
const isHousehold = (account: Row): boolean =>
  account.text(ACCOUNT_TYPE)
    ? /^(Household Account|One-to-One Individual)$/.test(account.text(ACCOUNT_TYPE))
    : HOUSEHOLD_NAME.test(account.text('Name'));
/** Under the oldest account model, everyone who has no organisation is in one account. */
const isBucket = (account: Row): boolean => account.text(ACCOUNT_TYPE) === 'Bucket Individual';

export const npsp: Preset = {
  objects: ({ softCreditRoles }): ObjectSpec[] => {
    const roles = [...SOFT_CREDIT_ROLES, ...itemsIn(softCreditRoles)];
    return [
      {
        object: 'Opportunity',
        holds: 'gift',
        fields: [
          'AccountId',
          PRIMARY_CONTACT,
          'Amount',
          'CloseDate',
          'IsWon',
          'StageName',
          RECURRING_DONATION,
          PAID,
          WRITTEN_OFF,
        ],
        optional: { ...OPTIONAL_GIFT_FIELDS, 'RecordType.Name': 'RecordTypeId', [IN_KIND]: IN_KIND },
      },
      { object: ALLOCATION, fields: [PARENT, AMOUNT, FUND], links: { [PARENT]: OPPORTUNITY_ID } },
      {
        object: 'OpportunityContactRole',
        fields: ['OpportunityId', 'ContactId', 'Role'],
        only: ['Role', roles],
        links: { OpportunityId: OPPORTUNITY_ID },
      },
      {
        object: PARTIAL_CREDIT,
        fields: [PARENT, 'npsp__Contact__c', AMOUNT, 'npsp__Role_Name__c'],
        only: ['npsp__Role_Name__c', roles],
        links: { [PARENT]: OPPORTUNITY_ID },
      },
      {
        object: 'Account',
        holds: 'donor',
        fields: ['Name', ACCOUNT_TYPE, HEAD, GREETING],
        isMergeable: true,
        links: { Id: ACCOUNT_ID },
      },
      {
        object: 'Contact',
        holds: 'donor',
        fields: ['AccountId', ...PERSON_FIELDS, DECEASED],
        optional: OPTIONAL_PERSON_FIELDS,
        isMergeable: true,
        links: { Id: CONTACT_ID, AccountId: ACCOUNT_ID },
      },
    ];
  },

  moneyTypes: ['Donation', 'Major Gift', 'Matching Gift', 'Grant', 'Pledge', 'Recurring Donation', 'NPSP Default'],

  nameOf(row) {
    if (row.of.object === 'Contact') return { ...personIn(row), deceased: row.isTrue(DECEASED) ? 'yes' : '' };
    return organisationIn(row);
  },

  *households(copy) {
    const contactsOf = copy('Contact').childrenBy('AccountId', copy('Account'));
    for (const account of copy('Account').rows()) {
      if (!isHousehold(account)) continue;
      const ids = contactsOf(account.id).map(({ id }) => id);
      const head = account.text(HEAD);
      const current = ids.includes(head) ? [head, ...ids.filter((id) => id !== head)] : ids;
      // A head whom the Run As user may not see still makes the greeting a risk.
      const former = head && !copy('Contact').records.has(head) ? [head] : undefined;
      const name = current.length === 1 ? undefined : account.text(GREETING) || undefined;
      yield [account.id, { name, current, former }];
    }
  },

  *gifts(copy) {
    const allocationsOf = copy(ALLOCATION).childrenBy(PARENT);
    const rolesOf = copy('OpportunityContactRole').childrenBy('OpportunityId');
    const partialsOf = copy(PARTIAL_CREDIT).childrenBy(PARENT);
    for (const row of copy('Opportunity').rows()) {
      // The coming instalments of a recurring donation are at this stage too, and are only a schedule.
      const isPledge = !row.isTrue('IsWon') && row.text('StageName') === 'Pledged' && !row.text(RECURRING_DONATION);
      const amount =
        row.isTrue('IsWon') || isPledge ? row.number('Amount') - row.number(WRITTEN_OFF) : row.number(PAID);
      if (!(amount > 0)) continue;
      const account = copy('Account').get(row.text('AccountId'));
      // A merge of contacts deletes the household that it empties.
      const isMerged = Boolean(copy('Contact').get(row.text(PRIMARY_CONTACT))?.text('MasterRecordId'));
      const isPersonal = account ? isHousehold(account) || isBucket(account) : isMerged || !row.text('AccountId');
      // A partial credit has a contact role too, which must not credit the whole gift.
      const softCredits = new Map<string, number | undefined>(
        rolesOf(row.id).map((role) => [role.text('ContactId'), undefined]),
      );
      for (const partial of partialsOf(row.id)) {
        const contact = partial.text('npsp__Contact__c');
        softCredits.set(contact, (softCredits.get(contact) ?? 0) + partial.number(AMOUNT));
      }
      yield {
        row,
        id: row.id,
        donor: (isPersonal && row.text(PRIMARY_CONTACT)) || (account && isBucket(account) ? '' : row.text('AccountId')),
        date: row.text('CloseDate'),
        amount,
        type: row.text(IN_KIND) ? 'In-Kind Gift' : row.text('RecordType.Name'),
        isPledge,
        pledge: '',
        campaign: row.text('Campaign.Name'),
        splits: allocationsOf(row.id).map((allocation) => [allocation.text(FUND), allocation.number(AMOUNT)]),
        softCredits: [...softCredits],
      };
    }
  },
};
