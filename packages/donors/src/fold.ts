/** Letters that Unicode does not take apart into a plain letter and an accent. */
const plainLetters: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  ß: 'ss',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ħ: 'h',
  ŧ: 't',
  ı: 'i',
  ς: 'σ',
};

// Not every mark: those of Japanese, Thai and the Indic scripts make another letter, not an accented one.
const accents = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05bf\u05c1\u05c2\u05c7]|[\u064b-\u065f]|\u0670|\u0640/g;

/** For matching: ignores letter case, accents and the kind of apostrophe. */
export function fold(text: string): string {
  if (/^[ -_a-~]*$/.test(text)) return text.toLowerCase();
  return text
    .replace(/[‘’‛ʼʻʹ′`´＇׳]/g, "'")
    .normalize('NFKD')
    .toLowerCase()
    .replace(accents, '')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[‐–—]/g, '-')
    .replace(/[øłßđðþæœħŧıς]/g, (letter) => plainLetters[letter] ?? letter)
    .normalize('NFC');
}

/** Folded, without punctuation; an apostrophe does not part a word. */
export function foldedWords(text: string): string[] {
  return (
    fold(text)
      .replaceAll("'", '')
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  );
}

export function hasWords(text: string, part: string): boolean {
  return ` ${foldedWords(text).join(' ')} `.includes(` ${foldedWords(part).join(' ')} `);
}
