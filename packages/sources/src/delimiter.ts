/** The rarer in ordinary text come first, and win a tie. */
const delimiters: readonly string[] = ['\t', ';', '|', ','];

export function findDelimiter(text: string): string {
  const lines = text
    .slice(0, 200_000)
    .replace(/(?<=^|[\n\t;|,])"[^"]*(?:""[^"]*)*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, 200);
  let best = { delimiter: ',', score: 0 };
  for (const delimiter of delimiters) {
    const score = scoreOf(delimiter, lines);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** A delimiter cuts most lines into the same number of cells, and unlike punctuation has no space after it. */
function scoreOf(delimiter: string, lines: readonly string[]): number {
  const cut = lines.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
  const linesByWidth = new Map<number, number>();
  for (const { length } of cut) linesByWidth.set(length, (linesByWidth.get(length) ?? 0) + 1);
  const tight = cut.filter((cells) => cells.slice(1).some((cell) => !cell.startsWith(' '))).length;
  // An odd "Ames; Reyl" in a list of bare names is punctuation.
  if (delimiter !== '\t' && tight === 0 && cut.length <= lines.length / 2) return 0;
  return Math.max(0, ...linesByWidth.values()) + tight;
}
