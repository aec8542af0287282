import type { Mapping } from '../roles';

/** What a row is, by its type or status. `main` is a split gift's own row, which its parts repeat. */
export type RowKind = 'gift' | 'pledge' | 'payment' | 'soft' | 'main' | 'refund' | 'void';

/** What the usual words would get wrong in one program's exports. To teach the reader a layout, add it here. */
export interface VendorLayout {
  name: string;
  /** The layout is known by any one of these sets of headers. */
  signatures: string[][];
  /** By header. A `field` has no role, whatever its words suggest. */
  columns?: Mapping;
  /** What its types and statuses mean, where the usual words do not say. */
  kinds?: Record<string, RowKind>;
  /** A gift's id repeats on a row for each of its fundraisers, soft credits or parts. */
  repeatsGifts?: boolean;
}

/** Abbreviations that begin a program's headers, and the words that they stand for. */
export const headerPrefixes: Record<string, string> = {
  CnSpSpBio: 'Spouse',
  CnBio: 'Constituent',
  CnGf: 'Gift',
  Gf: 'Gift',
  LGL: '',
  npsp: '',
  npo02: '',
  npe01: '',
};

export const vendorLayouts: VendorLayout[] = [
  {
    name: "Raiser's Edge",
    signatures: [
      ['CnBio_ID'],
      ['CnBio_Name'],
      ['Gf_Amount'],
      ['Fund Split Amount'],
      ['Gift Import ID'],
      ['ConsID', 'KeyInd'],
    ],
    columns: {
      'Fund Split Amount': 'amount',
      'Personal Email Number': 'email',
      CnBio_Key_Indicator: 'kind',
      KeyInd: 'kind',
      GFTAmt: 'amount',
      GFType: 'giftType',
      GFDate: 'date',
      GFAnon: 'hide',
    },
    kinds: {
      'Recurring Gift': 'void',
      'Write Off': 'void',
      'MG Write Off': 'void',
      'Recurring Gift Pay-Cash': 'gift',
      'MG Pay-Cash': 'payment',
    },
    repeatsGifts: true,
  },
  {
    name: 'DonorPerfect',
    signatures: [['DONOR_ID', 'RECORD_TYPE', 'GIFT_DATE'], ['DONOR_ID', 'ORG_REC'], ['PLINK'], ['GLINK']],
    columns: {
      RECORD_TYPE: 'giftType',
      GIFT_TYPE: 'field',
      PLINK: 'pledgeId',
      GLINK: 'splitOf',
      ANONGIFT: 'hide',
      GIFTS: 'field',
      YTD: 'field',
    },
    kinds: { G: 'gift', P: 'pledge', M: 'main', S: 'soft', A: 'void', C: 'void', H: 'void', J: 'void', N: 'void' },
  },
  {
    name: 'Salesforce',
    signatures: [
      ['Opportunity Name'],
      ['Close Date', 'Stage'],
      ['CloseDate', 'StageName'],
      ['npo02__TotalOppAmount__c'],
      ['Contact1 Last Name'],
    ],
    columns: {
      'Primary Contact': 'name',
      'Contact Name': 'name',
      npo02__TotalOppAmount__c: 'total',
      'Preferred Email': 'field',
      'Contact1 Title': 'field',
      'Contact1 Preferred Email': 'field',
    },
    kinds: {
      Pledged: 'pledge',
      Promised: 'pledge',
      Prospecting: 'void',
      Withdrawn: 'void',
      Qualification: 'void',
      Cultivation: 'void',
      'Proposal Submitted': 'void',
      'Application Submitted': 'void',
      'LOI Submitted': 'void',
    },
  },
  {
    name: 'Bloomerang',
    signatures: [
      ['Account Number', 'Transaction Number'],
      ['Account Number', 'Lifetime Raised'],
      ['Account Number', 'Type', 'Method'],
    ],
    kinds: {
      'Recurring Donation': 'void',
      'Recurring Donation Schedule': 'void',
      'Recurring Donation Payment': 'gift',
    },
  },
  {
    name: 'Neon',
    signatures: [['Full Name (F)'], ['Account ID', 'Account Type', 'Donation Amount']],
    kinds: { PLEDGEPAYMENT: 'payment' },
  },
  {
    name: 'Little Green Light',
    signatures: [['LGL Constituent ID'], ['LGL Gift ID']],
    columns: { 'LGL Parent Gift ID': 'pledgeId' },
    kinds: {
      'Other Income': 'void',
      Installment: 'void',
      Goal: 'void',
      'Peer Credit': 'void',
      'In Honor of': 'void',
      'In Memory of': 'void',
    },
  },
  {
    name: 'Classy',
    signatures: [['Gross Transaction Amount']],
    columns: {
      'Billing Email Address': 'email',
      'Program Designation': 'fund',
      'Internal Campaign Name': 'campaign',
      'Company/Organization': 'organisation',
    },
  },
  {
    name: 'Givebutter',
    signatures: [['Reference Number', 'Fee Covered'], ['Status Friendly'], ['Givebutter Contact ID']],
    columns: { 'Reference Number': 'giftId', 'Status Friendly': 'status', 'Givebutter Contact ID': 'donorId' },
  },
  {
    name: 'PayPal',
    signatures: [
      ['From Email Address'],
      ['Gross', 'Fee', 'Net'],
      ['Balance Impact'],
      ['Transaktionscode'],
      ['Avant commission'],
    ],
    columns: {
      'From Email Address': 'email',
      'Absender E-Mail-Adresse': 'email',
      "De l'adresse email": 'email',
      Transaktionscode: 'giftId',
      Description: 'giftType',
    },
    kinds: {
      Memo: 'void',
      'Hold on Balance': 'void',
      'Bankgutschrift auf PayPal-Konto': 'void',
      'Allgemeine Abbuchung': 'void',
    },
  },
  {
    name: 'Stripe',
    signatures: [
      ['Amount Refunded', 'Customer Email'],
      ['Amount Refunded', 'Customer ID'],
      ['Statement Descriptor'],
      ['Seller Message'],
    ],
    columns: {
      id: 'giftId',
      'Created date (UTC)': 'date',
      'Created (UTC)': 'date',
      Created: 'date',
      'Refunded date (UTC)': 'field',
      'Card Name': 'name',
      'Customer Description': 'name',
      'Shipping Name': 'name',
      Mode: 'status',
    },
    kinds: { requires_payment_method: 'void', Test: 'void' },
  },
  {
    name: 'QuickBooks',
    signatures: [
      ['Transaction Type', 'Num'],
      ['Type', 'Num', 'Memo'],
      ['Type', 'Num', 'Split'],
    ],
    columns: { 'Account Name': 'field' },
    kinds: {
      Invoice: 'pledge',
      Payment: 'payment',
      Check: 'void',
      Cheque: 'void',
      'Journal Entry': 'void',
      Estimate: 'void',
      Transfer: 'void',
      'Vendor Credit': 'void',
      'Credit Memo': 'refund',
      'Refund Receipt': 'refund',
    },
  },
  {
    name: 'Open Collective',
    signatures: [['oppositeAccountName']],
    columns: {
      oppositeAccountName: 'name',
      oppositeAccountSlug: 'id',
      'Opposite Account Handle': 'id',
      accountName: 'field',
      kind: 'giftType',
      isRefund: 'status',
      'Amount Single Column': 'amount',
      'Effective Date & Time': 'date',
    },
    kinds: { REFUND: 'void', HOST_FEE: 'void' },
  },
  {
    name: 'Kickstarter',
    signatures: [['Backer Number', 'Backer Name']],
    columns: { 'Pledge Amount': 'amount', 'Pledged At': 'date', 'Pledged Status': 'status' },
  },
  {
    name: 'Benevity',
    signatures: [['Total Donation to be Acknowledged']],
    columns: { 'Total Donation to be Acknowledged': 'amount' },
  },
  {
    name: 'GiveWP',
    signatures: [['Donation Total', 'Payment Gateway']],
    columns: { 'Donation Number': 'field' },
  },
  {
    name: 'JustGiving',
    signatures: [['Donor User Id']],
    columns: { 'Donor User Id': 'donorId', 'Donation Nickname': 'recognition' },
  },
];
