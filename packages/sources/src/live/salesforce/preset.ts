import type { ConnectorContext } from '../connector';
import type { CrmGift } from '../credits';
import type { Members } from '../crm-donors';
import type { DonorCells } from '../gift-table';
import type { CopiedObject, Row } from './copied-object';

/** One of Salesforce's objects, and what is read of it. */
export interface ObjectSpec {
  object: string;
  /** What its records are, where a site's own fields on it can be chosen. */
  holds?: 'donor' | 'gift';
  fields: string[];
  /** Fields that only some sites have, by the field whose presence shows it. They need `holds`. */
  optional?: Record<string, string>;
  /** Only the records whose field has one of these values. */
  only?: [field: string, values: string[]];
  /** It has MasterRecordId. */
  isMergeable?: true;
  /** For a preview: the fields by which it belongs to records already read, with how those ids begin. None reads its first few. */
  links?: Record<string, string>;
}

export interface PresetGift extends Omit<CrmGift, 'isAnonymous'> {
  row: Row;
  /** The record that it was made from, whose wish for anonymity holds for it too. */
  parent?: Row | undefined;
  /** As staff know it. Empty for a plain gift. */
  type: string;
}

/** One data model: which objects have the donors and the gifts, and how they are read. */
export interface Preset {
  /** Gifts come before their donors, so that a donor who is entered during a read is there. */
  objects(settings: ConnectorContext['settings']): ObjectSpec[];
  moneyTypes: string[];
  nameOf(row: Row): DonorCells['donor'];
  households(copy: Copy): Iterable<[string, Members]>;
  gifts(copy: Copy): Iterable<PresetGift>;
}

export type Copy = (object: string) => CopiedObject;

export const ACCOUNT_ID = '001';
export const CONTACT_ID = '003';
export const HOUSEHOLD_NAME = /\bhousehold$/i;
export const PERSON_FIELDS = ['Salutation', 'FirstName', 'LastName'];
export const OPTIONAL_PERSON_FIELDS = { MiddleName: 'MiddleName', Suffix: 'Suffix' };
export const OPTIONAL_GIFT_FIELDS = { 'Campaign.Name': 'CampaignId', CurrencyIsoCode: 'CurrencyIsoCode' };
/** An honoree or a solicitor has a role on a gift too, and has given nothing. */
export const SOFT_CREDIT_ROLES = ['Soft Credit', 'Household Member', 'Matched Donor', 'Third Party Donor'];

export const personIn = (row: Row): DonorCells['donor'] => ({
  title: row.text('Salutation'),
  first: row.text('FirstName'),
  middle: row.text('MiddleName'),
  last: row.text('LastName'),
  suffix: row.text('Suffix'),
});

export const organisationIn = (row: Row): DonorCells['donor'] => ({
  kind: 'Organization',
  organisation: row.text('Name'),
});
