// For the CRMs that have no standard field for anonymity, where staff say which of the site's own fields mean what.
import { headerKey, privacyAnswerIn, yesOrNo } from '#donors';
import { type ConnectorContext, itemsIn, RECOGNITION } from './connector';
import { type DonorCells, roleOfField } from './gift-table';
import { anonymityCell } from './household-privacy';

/** The answer "we have none" to the question of which fields say that someone is anonymous. */
const NONE = 'none';
const MAX_CHOSEN_FIELDS = 50;

export interface SiteField {
  /** What staff choose it by. It has no comma. */
  name: string;
  /** The header of its column. */
  label: string;
  /** What else it may be called in a setting. */
  aliases: string[];
}

export interface SiteFields<Field> {
  donor: Field[];
  gift: Field[];
}

export interface ChosenFields<Field> {
  anonymity: Field[];
  giftAnonymity: Field[];
  recognition: Field[];
  more: Field[];
  /** The table's own columns. */
  headers: string[];
  remarks: string[];
}

const isAboutPrivacy = ({ label }: SiteField): boolean =>
  /^(hide|publish)$/.test(roleOfField(label) ?? '') || /anonym/i.test(label);
const isConsent = ({ label }: SiteField): boolean => roleOfField(label) === 'publish';
const quoted = (fields: SiteField[]): string =>
  fields
    .slice(0, 8)
    .map(({ name }) => `"${name}"`)
    .join(', ');

function findField<Field extends SiteField>(wanted: string, fields: Field[]): Field | undefined {
  const exact = fields.filter(({ name, aliases }) => [name, ...aliases].includes(wanted));
  const key = headerKey(wanted);
  const found =
    exact.length > 0
      ? exact
      : fields.filter(({ name, aliases }) => key && [name, ...aliases].some((one) => headerKey(one) === key));
  if (found.length > 1) throw new Error(`"${wanted}" can mean ${quoted(found)}. Name each one that you mean in full`);
  return found[0];
}

/** Throws unless every field that the settings name can be read. Only the fields' own names go on into a query. */
export function chooseFields<Field extends SiteField>(
  service: string,
  settings: ConnectorContext['settings'],
  site: SiteFields<Field>,
): ChosenFields<Field> {
  const remarks: string[] = [];
  function named(setting: string | undefined, fields: Field[], missing: (name: string) => string): Field[] {
    const names = itemsIn(setting);
    if (names.length > MAX_CHOSEN_FIELDS) throw new Error(`A setting can name at most ${MAX_CHOSEN_FIELDS} fields`);
    return names.map((name) => {
      const field = findField(name, fields);
      if (!field) throw new Error(missing(name.slice(0, 80)));
      return field;
    });
  }
  function wishes(setting: string | undefined, of: 'donor' | 'gift'): Field[] {
    const likely = site[of].filter(isAboutPrivacy);
    const hint = likely.length > 0 ? ` ${service} has ${quoted(likely)}.` : '';
    if (itemsIn(setting).length === 0)
      throw new Error(`Say which fields mark a ${of} as anonymous, or that you have none.${hint}`);
    if (setting?.toLowerCase() === NONE) {
      if (hint) remarks.push(`The settings say that no field marks a ${of} as anonymous, but${hint}`);
      return [];
    }
    const chosen = named(
      setting,
      site[of],
      (name) =>
        `The anonymity field "${name}" cannot be read, so nothing is published. Check its name, and that this user of ${service} may see it.${hint}`,
    );
    const overlooked = likely.filter((field) => /anonym/i.test(field.label) && !chosen.includes(field));
    if (overlooked.length > 0)
      remarks.push(
        `${service} also has ${quoted(overlooked)}, which the settings do not read as a wish for anonymity.`,
      );
    return chosen;
  }

  const donorWishes = wishes(settings.anonymityFields, 'donor');
  const giftAnonymity = wishes(settings.giftAnonymityFields, 'gift');
  const missing = (name: string): string =>
    `${service} has no donor field "${name}" that this user may see. Check its name`;
  const recognition = named(settings.recognitionFields, site.donor, missing);
  const others = named(settings.fields, site.donor, missing);
  // A yes under "Publish name" is the opposite of a wish, so such a field goes to the reader as a column of its own.
  const anonymity = [
    ...donorWishes.filter((field) => !isConsent(field)),
    ...others.filter(({ label }) => roleOfField(label) === 'hide'),
  ];
  const more = [...new Set([...donorWishes, ...others])].filter((field) => !anonymity.includes(field));
  const headers = [...new Set([RECOGNITION, ...more.map(({ label }) => label)])];
  return { anonymity, giftAnonymity, recognition, more, headers, remarks };
}

/** What the chosen fields say of one donor. `read` gives undefined for a field that their kind of record lacks. */
export function siteCells<Field extends SiteField>(
  { anonymity, recognition, more }: ChosenFields<Field>,
  read: (field: Field) => string | undefined,
): { hide: string; fields: DonorCells['fields'] } {
  const fields: DonorCells['fields'] = {};
  for (const field of more) if (read(field) !== undefined) fields[field.label] ||= read(field);
  fields[RECOGNITION] = recognition.map(read).find(Boolean) || fields[RECOGNITION];
  return { hide: anonymityCell(anonymity.map(read)), fields };
}

export function isAnonymousGift<Field extends SiteField>(
  { giftAnonymity }: ChosenFields<Field>,
  read: (field: Field) => string | undefined,
): boolean {
  return giftAnonymity.some((field) => {
    const value = read(field);
    if (value === undefined) return false;
    return isConsent(field)
      ? yesOrNo(value) !== true && privacyAnswerIn(value) !== 'show'
      : anonymityCell([value]) !== '';
  });
}
