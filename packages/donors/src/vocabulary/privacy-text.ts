import { fold } from '../fold';
import { containsMatcher, tagger, wordsOf } from './phrases';

/**
 * Text is judged as a string with a letter for each phrase. "Asked not to be named" is `KRggN`, and the patterns below
 * say which strings are a wish for privacy. A comma stays a comma.
 */
const tagsOf = tagger({
  H: 'harmless',
  S: 'secrecy',
  R: 'negation',
  X: 'removal',
  N: 'naming',
  P: 'privacy',
  W: 'showing',
  T: 'telling',
  C: 'consent',
  K: 'wanting',
  g: 'glue',
});

/** Every wish has one of these, and most text has none. */
const triggersOf = tagger({ S: 'secrecy', R: 'negation', X: 'removal', P: 'privacy' });

/** "Anonymous" and "not for publication" in scripts that have no list of their own, and pictures that say the same. */
const OTHER_SCRIPTS =
  /匿名|익명|비공개|非公開|不公[开開]|掲載不可|掲載しない|[аa]нонім|аноним|ανών[υι]μ|אנונימ|בעילום|مجهول|🔒|🚫|🤫|⛔|🙈/iu;

/** "Not anonymous", "no objection to being listed". */
const DENIED_WISH = /(?<=^|,)[gK]*R(?:[gKW]*[SP]g*|g*X[gNW]*)(?=,|$)/g;

/** A wish and nothing else: "Anonymous", "Please do not list me". */
const PLAIN_WISH = /^[gKN,]*(S|R[gK]*N)[SgKN9,]*$/;

const WISH = new RegExp(
  [
    'S',
    // "Private", "keep her name private", "prefers to be private".
    '(^|,)[gKNW9]*P[gKNWP9]*(,|$)|[NK][^,H]{0,3}P(?![.H])|Ng*P',
    // "Exclude", "remove from the wall".
    '(^|,)[gK]*X[gKXWC9]*(,|$)|X[^,]{0,5}N|N[gK]{0,3}X|Xg*[WC]',
    // "Not to be named", "does not want to appear".
    'R[^,]{0,8}N|R[gKCR]*W(?!g*H)|R[gK]*,[^,]*,[gK]*[NW]',
    // "Listing: no", "no consent".
    '[NW][gK,]{0,4}R[gKC]*(,|$)|R[gK]*Cg*(,|$)|C[g,]*[RX][g9]*$',
  ].join('|'),
);

/** "Do not emblazon": what is forbidden is unknown, and is not known to be harmless. */
const PROHIBITION =
  /^\W*((please|pls|bitte|merci de|favor|aub) )?(do not|don['’]?t|never|not (for|in|on)|ne pas|nicht (?=\p{L}+en\b)|niet (op|(?=\p{L}+en\b))|n(o|on|[aã]o) (?=\p{L}+[aei]re?\b)(?<!no ))/iu;

/** "List Tomas only". */
const ONLY_SOME =
  /\b(list|show|credit|recogni[sz]e|publish)\b.{1,30}\bonly\b|\bonly (list|show|credit|recogni[sz]e|publish)\b/i;

const REQUEST = /R[gK]*Kg*[NW]|K[gK]*Rg*[NW]|(^|,)g*[RX]g*N|K[gN]*[SP](?![.H])/;

function tagsOfSentence(sentence: string): string {
  return sentence
    .replaceAll('/', ' or ')
    .split(/[,()[\]?]| [-–—] /)
    .map((clause) => tagsOf(wordsOf(clause)))
    .filter(Boolean)
    .join(',')
    .replaceAll('T', 'W');
}

// A point after a short word ends an abbreviation, as in "do not list Mrs. Ames".
const sentencesOf = (text: string): string[] => text.split(/[;!|\n]|(?<=\p{L}{4})\.(?=\s|$)/u);

/** The parts of a text that may ask for privacy, or an empty string. In doubt they do. */
export function wishIn(text: string): string {
  if (OTHER_SCRIPTS.test(text)) return text;
  if (!/[SPXR]/.test(triggersOf(wordsOf(text))) && !ONLY_SOME.test(text)) return '';
  return sentencesOf(text)
    .filter((sentence) => {
      const tags = tagsOfSentence(sentence).replace(DENIED_WISH, 'g');
      return WISH.test(tags) || ONLY_SOME.test(sentence) || (/^g*Rg*\.g*$/.test(tags) && PROHIBITION.test(sentence));
    })
    .join(';');
}

/** Whether a text is put as a request, or says "anonymous", and does not only touch on lists or secrets. */
export const isRequest = (text: string): boolean =>
  /\bann?on([iy]m|iem|\b)/.test(fold(text)) || isPlainWish(text) || REQUEST.test(tagsOfSentence(text));

/** The wishes in a story, which can speak of lists and secrets in passing. */
export function wishInStory(text: string): string {
  return wishIn(text)
    .split(';')
    .filter((sentence) => isRequest(sentence) || countOtherWords(sentence) < 2)
    .join(';');
}

/** Whether a text asks for privacy and says nothing else. */
export function isPlainWish(text: string): boolean {
  return (
    PLAIN_WISH.test(tagsOfSentence(text).replace(DENIED_WISH, '.')) || (text.length < 6 && OTHER_SCRIPTS.test(text))
  );
}

/** Whether a name, in which any word can be a surname, has a wish written into it. */
export function hasWishInName(name: string): boolean {
  return /R[gKCR]*N|R[gKC]+W|KRW|K[gK]*[SP]|X[gK]+N/.test(tagsOf(wordsOf(name)));
}

/** What a cell under a header about privacy says, where it uses words and not yes or no. */
export function privacyStatedIn(text: string): 'hide' | 'show' | undefined {
  const tags = tagsOfSentence(text);
  if (isPlainWish(text) || /^[gKN]*([PX]|Rg*W)[gNW]*$|^g*Kg*Rg*$/.test(tags)) return 'hide';
  return /^[gKC,]*[NW][gKNWC,]*$/.test(tags.replace(DENIED_WISH, 'W')) ? 'show' : undefined;
}

/** A yes or a no in other words, such as "I agree" or "None". */
export function answerIn(text: string): boolean | undefined {
  if (/^(none|keine?r?|geen|aucune?|ningun[oa]|nessuno|nenhum)$/i.test(text)) return false;
  return /^[g,]*[CK][gCK,]*$/.test(tagsOfSentence(text)) || /^on$/i.test(text) ? true : undefined;
}

/** Whether a text speaks of something known to be harmless, such as a cheque or an address. */
export const isAboutOtherSubject = (text: string): boolean => tagsOf(wordsOf(text)).includes('H');

/** Whether a text is made only of small words and consent, as what follows the yes in "Yes, you may list me". */
export const isPleasantry = (text: string): boolean => /^[gKNWC,]*$/.test(tagsOfSentence(text));

/** The words that are left when everything about privacy is taken out, which may be a name. */
export const countOtherWords = (text: string): number => tagsOfSentence(text).replace(/[^.]/g, '').length;

export interface HeaderMeaning {
  /** Whether the header speaks of naming, listing or privacy, of something known to be harmless, or of neither. */
  subject: 'privacy' | 'harmless' | 'unknown';
  /** What a yes under it does, where the words agree on that. */
  yes: 'hides' | 'shows' | undefined;
  /** It has words that are in no list, so its sense may be the reverse. */
  isLoose: boolean;
  /** It says "anonymous" or the like. */
  isSecrecy: boolean;
  /** It speaks of naming with a word other than "name". */
  speaksOfWall: boolean;
}

const YES_NO_HINT =
  /\b(y|yes|oui|o|ja|j|s[iíì]|sim|s|true|1)(\s*[/_|-]\s*|\s+(or|ou|oder|o|of)\s+|\s+)(n|no|non|nein|nee|n[aã]o|false|0)\b/giu;
const hasOtherSubject = containsMatcher('otherSubject');
const NAME_WORD = /^(names?|namen|noms?|nombres?|naam|nom[ei]s?|nominativo)$/;

export function meaningOfHeader(header: string): HeaderMeaning {
  const words = wordsOf(header.replace(YES_NO_HINT, ' '));
  const withTelling = (own: string): string => own.replaceAll('T', /[RXNPWC]/.test(tagsOf(words)) ? 'W' : '.');
  const tags = withTelling(tagsOf(words));
  const isSecrecy = tags.includes('S') || OTHER_SCRIPTS.test(header);
  const speaksOfWall = /[NW]/.test(withTelling(tagsOf(words.filter((word) => !NAME_WORD.test(word)))));
  const isAboutMoney = words.some((word) => /^(amounts?|montant|betrag|importe|bedrag|importo|valor)$/.test(word));
  const isHarmless =
    tags.includes('H') &&
    !isSecrecy &&
    (!tags.includes('N') || (isAboutMoney && !words.some((word) => NAME_WORD.test(word))));
  // "Employer Name" is somebody else's.
  const isOthersName = /^[.9]+N$/.test(tags) && !speaksOfWall && hasOtherSubject(header);
  const speaks = isSecrecy || (/[PXNWC]/.test(tags) && !isOthersName);

  // Each word of hiding and each negation says "hide", unless the one undoes the other.
  const signals = [...tags.matchAll(/R[gK]*[SPX]|[RSPX]/g)].map(([match]) => (match.length > 1 ? 'shows' : 'hides'));
  const offersChoice =
    /[NW]/.test(tags) && /[SP]/.test(tags) && !tags.includes('R') && /\/|\b(or|ou|oder|o|vs)\b/i.test(header);
  const isMixed = new Set(signals).size > 1 || offersChoice || /Xg*[SP]|C.*[SP]|[SP].*C/.test(tags);
  return {
    subject: isHarmless ? 'harmless' : speaks ? 'privacy' : 'unknown',
    yes: isMixed ? undefined : (signals[0] ?? (isSecrecy ? 'hides' : 'shows')),
    isLoose: tags.includes('.') || words.join() === 'privacy',
    isSecrecy,
    speaksOfWall,
  };
}
