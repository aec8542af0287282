import { appendTo } from '../append-to';
import type { Donor, NameParts } from '../donor';
import { foldedWords } from '../fold';
import type { NameStyle } from '../name-format';
import { nameKey } from '../name-words';
import { peopleIn } from '../people';
import { likenessTo } from '../privacy';
import { type Columns, partnerRoles } from '../roles';
import { partnerNameIn, readName } from '../row-name';
import type { ReaderContext } from './context';
import type { Doubt, Doubts } from './doubts';
import { pairsIn } from './mentions';
import { addExample, keyFor, PRIVACY_CHOICES } from './questions';

export interface RelatedSettings {
  doubts: Doubts;
  columns: Columns;
  nameColumn: number;
  /** The columns that are kept as fields. */
  otherColumns: readonly number[];
  style: NameStyle;
}

const STREET_ADDRESS = /^\d+\w? [^,;]{3,30}$/;

function indexBy(donors: readonly Donor[], keysOf: (donor: Donor) => string[]): Map<string, Donor[]> {
  const index = new Map<string, Donor[]>();
  for (const donor of donors) for (const key of new Set(keysOf(donor))) appendTo(index, key, donor);
  return index;
}

const withInitial = (person: string): string => person.replace(/(?<=^.)\S*/u, '');

const peopleOf = ({ nameKeys }: Donor): string[] => nameKeys.flatMap(peopleIn);

/** Keeps a withheld donor from being named on another row: as a namesake, under a near name, as a partner or in a field. */
export function withholdRelated(donors: readonly Donor[], settings: RelatedSettings, context: ReaderContext): void {
  const { doubts, columns, nameColumn: column, otherColumns, style } = settings;
  const { questions, places, findings } = context;
  const withheld = donors.filter((donor) => {
    const open = doubts.openOf(donor);
    return donor.anonymous && (open.length === 0 || open.some(({ kind }) => kind !== 'spelling'));
  });
  if (withheld.length === 0) return;
  const isNamesake = likenessTo(withheld);
  const byName = indexBy(withheld, ({ nameKeys }) => nameKeys);
  const byPerson = indexBy(withheld, peopleOf);
  const byInitial = indexBy(withheld, (donor) => peopleOf(donor).map(withInitial));
  const byEmail = indexBy(withheld, ({ email }) => (email ? [email] : []));
  const surnames = new Set([...byPerson.keys()].map((person) => person.slice(person.indexOf(' ') + 1)));
  /** Those whose partners staff have said may show. */
  const allowed = new Set<Donor>();
  const isSurname = (word: string): boolean =>
    surnames.has(word) || (word.endsWith('s') && surnames.has(word.slice(0, -1)));
  const placeOf = (donor: Donor): string => places.describe(donor.rows[0] ?? 0);

  /** While the other is only in doubt, its question decides for both. */
  function doubtAbout(donor: Donor, other: Donor, kind: string, text: string): Doubt {
    const message = `It may name the donor in ${placeOf(other)}, who is withheld`;
    const [open] = doubts.openOf(other);
    if (open) return { question: open.question, column, message, kind: open.kind };
    const question = questions.ask(
      { key: keyFor(kind, donor.nameKeys[0] ?? '', other.nameKeys[0] ?? ''), text, choices: PRIVACY_CHOICES },
      other.rows[0],
    );
    return { question, column, message, kind: other.anonymous === 'asked' ? 'wish' : 'convention' };
  }

  function leaveOutPartner(donor: Donor): void {
    const [other] = peopleIn(nameKey(partnerNameIn(donor.parts))).flatMap((person) => byPerson.get(person) ?? []);
    if (!other) return;
    const { question } = doubtAbout(
      donor,
      other,
      'partner',
      `The partner in ${placeOf(donor)} has the name of the withheld donor in ${placeOf(other)}. Keep the partner's name off the wall?`,
    );
    addExample(question, donor.rows[0] ?? 0);
    if (question.answer === 'no') return void allowed.add(donor);
    const parts: NameParts = Object.fromEntries(
      Object.entries(donor.parts).filter(([role]) => !role.startsWith('partner')),
    );
    const { shown, keys, filing } = readName(parts, style);
    Object.assign(donor, { parts, name: shown, nameKeys: keys, filing });
    for (const own of partnerRoles.flatMap((role) => columns[role] ?? [])) donor.cells[own] = '';
    if (!question.answer)
      findings.push({
        row: donor.rows[0] ?? 0,
        column,
        message: `The partner may be the donor in ${placeOf(other)}, who is withheld, and is not named`,
      });
  }

  function likelySame(donor: Donor): Donor | undefined {
    const words = foldedWords(donor.name);
    const sharesWord = (other: Donor): boolean =>
      other.nameKeys.some((key) =>
        key.split(' ').some((word) => word.length > 2 && word !== 'and' && word !== 'the' && words.includes(word)),
      );
    const [sameAddress] = (byEmail.get(donor.email) ?? []).filter(
      (other) => sharesWord(other) || (other.nameKeys.length === 0 && byEmail.get(donor.email)?.length === 1),
    );
    if (sameAddress || allowed.has(donor)) return sameAddress;
    const people = peopleOf(donor);
    const own = donor.nameKeys.flatMap((key) => peopleIn(key).slice(0, 1));
    const named = words.length > 2 && words.some((word) => surnames.has(word)) ? pairsIn(donor.name) : [];
    // Different ids tell the donors apart, and say nothing of a partner or of someone who is honoured.
    return [...people, ...named].flatMap((person) =>
      [
        ...(byPerson.get(person) ?? []),
        ...(people.includes(person)
          ? ((person === withInitial(person) ? byInitial : byPerson).get(withInitial(person)) ?? [])
          : []),
      ].filter((other) => !(donor.id && other.id && own.includes(person))),
    )[0];
  }

  const mentioned = new Map<string, string[]>();
  function blankFields(donor: Donor): void {
    for (const own of otherColumns) {
      const cell = donor.cells[own];
      if (!cell?.includes(' ') || !/\p{Lu}.*\p{Lu}|\p{Lo}/u.test(cell) || STREET_ADDRESS.test(cell)) continue;
      if (mentioned.size > 20_000) mentioned.clear();
      if (!mentioned.has(cell))
        mentioned.set(
          cell,
          foldedWords(cell).some(isSurname) ? pairsIn(cell).filter((pair) => byPerson.has(pair)) : [],
        );
      if (!mentioned.get(cell)?.some((person) => !peopleOf(donor).includes(person))) continue;
      donor.cells[own] = '';
      findings.push({
        row: donor.rows[0] ?? 0,
        column: own,
        message: 'This names a donor who is withheld, and is left out',
      });
    }
  }

  for (const donor of donors) {
    if (donor.anonymous) continue;
    if (isNamesake(donor)) {
      const [open] = donor.nameKeys.flatMap((key) => byName.get(key) ?? []).flatMap((other) => doubts.openOf(other));
      const message = 'An anonymous donor has the same name';
      if (open)
        doubts.hold(donor, { ...open, column, cell: undefined, message: 'A donor of the same name is withheld' });
      else {
        donor.anonymous = 'unclear';
        doubts.reasons.set(donor, message);
        findings.push({
          row: donor.rows[0] ?? 0,
          column,
          message: `${message}, so it is kept off the wall. If they are two, give each an id`,
        });
      }
      continue;
    }
    if (donor.parts.partnerFirst || donor.parts.partnerName) leaveOutPartner(donor);
    const mayBeSame = byEmail.has(donor.email) || donor.nameKeys.some((key) => key.split(' ').some(isSurname));
    const other = mayBeSame ? likelySame(donor) : undefined;
    if (other)
      doubts.hold(
        donor,
        doubtAbout(
          donor,
          other,
          'same',
          `The name in ${placeOf(donor)} may be that of the withheld donor in ${placeOf(other)}. Keep it off the wall too?`,
        ),
      );
    if (!donor.anonymous) blankFields(donor);
  }
}
