import { foldedWords } from './fold';

/**
 * The usual headers of Raiser's Edge, DonorPerfect, Salesforce, Bloomerang, CiviCRM and GiveWP, as `headerKey` writes
 * them. They are matched whole, so that "Employer Name" or "Soft Credit Name" is never taken for the donor.
 */
const patterns = {
  hide: /anonym|^(is)?anon$|^(donot|dont|no)(publish|list|display|show|print|recogni[sz]e|recognition|publicity)|^(is|keep)?(hide|hidden|private|confidential|unlisted)(name|donor|(from|on)(the)?(donor)?wall)?$|^(withhold|suppress)(name)?$|^recognitionoptout$|^(exclude|omit|optout)(from|of)(the)?(donor)?(wall|recognition|listings?|publications?)$/,
  publish:
    /^(ok|okay|may|can|consent|permission)?(to)?publish(ed|name)?(yn|yesno|ok|consent)?$|^(ok|okay|consent|permission)to(list|display|show|recogni[sz]e)$|^(publish|show|display|list|include)(name)?on(the)?(donor)?wall$|^(is)?public$|^showname$/,
  recognition:
    /^(donor)?(recognition|listing|wall|plaque|public|published|publication|acknowledge?ment)(name|listing|text)$|^(list|listed|publish|recogni[sz]e|display|show)as$|^namefor(recognition|publication|(the)?wall)$|^nameas(itshouldappear|shown|listed)/,
  displayName: /^(donor)?displayname$/,
  name: /^(donor|constituent|contact|supporter|sponsor|member|patron|benefactor|contributor)?s?(full)?names?$|^(donor|constituent|supporter|sponsor|patron|benefactor|contributor|spender)s?$|^(nom|nombre|naam|nome)$/,
  title: /^(donor|contact1)?(individual|name|title)?(prefix|honorific)$/,
  titleOrJob: /^(donor)?title1?$|^(contact1)?salutation$/,
  first: /^(donor|constituent|contact1?|primary)?(first(name)?|givenname|forename|fname)$|^(vorname|prenom)$/,
  middle: /^(donor|constituent|contact1?|primary)?(middle(name|initial)?|mi)$/,
  last: /^(donor|constituent|contact1?|primary)?(last(name)?|surname|familyname|lname)$|^(nachname|apellidos?)$/,
  suffix: /^(donor|contact1?|individual|name|prof)?suffix[12]?$/,
  partnerTitle: /^(spouse|partner)s?(title1?|prefix|salutation)$|^contact2(salutation|prefix)$/,
  partnerFirst: /^((spouse|partner)s?|contact2)(first(name)?|givenname)$|^firstname2$/,
  partnerMiddle: /^((spouse|partner)s?|contact2)middle(name|initial)?$/,
  partnerLast: /^((spouse|partner)s?|contact2)(last(name)?|surname)$|^lastname2$/,
  partnerSuffix: /^((spouse|partner)s?|contact2)suffix1?$/,
  partnerName: /^spouses?((full)?name)?$|^partners?(full)?name$/,
  organisation: /^(donor)?(organi[sz]ation|org|company|business)(name)?$|^(account1?|household)name$/,
  kind: /^(donor|constituent|contact|account|record)?type$|^(keyindicator|donationdonor)$/,
  isOrganisation: /^(orgrec|is(an)?(organi[sz]ation|company))$/,
  sort: /^sort(name|key|as|by|order)?$|^(file|alphabeti[sz]e)(as|under)$/,
  donorId: /^(donor|constituent|cons|contact|supporter|member|lookup|internalcontact)(id|number|no)$/,
  accountId: /^account(id|number|no)$/,
  id: /^id$/,
  email: /^(donor|contact1?)?(primary|personal|work|home)?email(address)?$/,
  amount:
    /^(gift|donation|contribution|transaction)?s?(total)?(amount|amt)(usd|eur|gbp|cad|aud|given|donated)?$|^donationtotal$|^(betrag|montant|importe)$/,
  total:
    /^(total|lifetime)(giving|given|gifts|giftamount|donated|donations|amount|raised|spent)?$|^(gifttotal|gift|donation|contribution)$/,
  currency: /^(gift|donation)?currency(code|isocode)?$/,
  status: /^(gift|donation|contribution|payment|transaction)?(status|stage(name)?)$/,
  giftType: /^(gift|credit|transaction|donation)type$/,
  giftId: /^(gift|donation|contribution|transaction|payment|opportunity)(id|number|no)$/,
  pledgeId: /^pledge(id|number|no)$/,
  date: /^(gift|donation|contribution|transaction|payment|close|received?)?date(received|given|ofgift)?$|^(datum|fecha)$/,
  fund: /^(gift|donation)?(fund|designation)(name|description|id)?$|^glcode$/,
  campaign: /^(gift|donation|primary)?campaign(name|description|id|title|source)?$/,
  household: /^household(id|number|no)$/,
  deceased: /^(contact1|donor|is)?deceased(date)?$|^dateofdeath$/,
  partnerDeceased: /^((spouse|partner)s?|contact2)(is)?deceased(date)?$/,
  partnerFormer: /^(former|ex)(spouse|partner)$|^(spouse|partner)(is)?former$/,
  memoryOf: /^inmemory(of)?$/,
  honourOf: /^inhonou?r(of)?$/,
  // A file's column about anonymity is the donor's. Only a mapping makes it one gift's.
  hideGift: /^\b$/,
} as const;

export type Role = keyof typeof patterns;

export const roles = Object.keys(patterns) as Role[];

export function headerKey(header: string): string {
  return foldedWords(header.replace(/^npsp__|__c$/gi, '').replace('#', ' number')).join('');
}

export function roleOf(header: string): Role | undefined {
  if (header.length > 120) return undefined;
  const key = headerKey(header);
  const withoutRemark = headerKey(header.replace(/\(.*\)/, ''));
  return roles.find((role) => patterns[role].test(key)) ?? roles.find((role) => patterns[role].test(withoutRemark));
}

export function namesDonor(role: Role | undefined): boolean {
  return /^(recognition|displayName|name|first|last|organisation)$/.test(role ?? '');
}

const labelWords =
  /^(name|donor|supporter|sponsor|member|friend|giver|honou?ree|person|people|who|note|comment|story|stories|bio|message|dedication|tribute|description|detail|text|class|year|level|tier|category|group|type|fund|campaign|appeal|gift|giving|donation|amount|date|since|photo|picture|image|logo|address|street|city|town|state|zip|postcode|country|phone|email|id|number|employer|soft|credit|list|wall|report|export|our|of|\d+)s?$/;

/** Whether a cell is made only of the words that head columns, which a name is not. */
export function isLabel(cell: string): boolean {
  if (roleOf(cell)) return true;
  const words = foldedWords(cell);
  return words.some((word) => !/^\d/.test(word)) && words.every((word) => labelWords.test(word));
}

export const partnerRoles = [
  'partnerTitle',
  'partnerFirst',
  'partnerMiddle',
  'partnerLast',
  'partnerSuffix',
  'partnerName',
  'partnerDeceased',
  'partnerFormer',
] as const satisfies Role[];
