import { fill, fillAddress, lookupIn, placeholdersIn, variableKey } from '#dfi';
import { DECEASED_FIELD, fieldIn, yesOrNo } from '#donors';
import type { ListEntry } from './entry';
import type { CommonProps } from './props';

type Mark = CommonProps['marks'][number];

/** What is shown with a donor's name. Each is '' where the donor has none, and for a closing remark. */
export interface Captions {
  /** The symbols of the donor's marks. */
  marksOf(entry: ListEntry): string;
  /** The name, followed by its marks. */
  markedName(entry: ListEntry): string;
  /** The name as a screen reader should say it, such as "Ines Valcourt, In memoriam". */
  spokenName(entry: ListEntry): string;
  secondLineOf(entry: ListEntry): string;
  photoOf(entry: ListEntry): string;
  logoOf(entry: ListEntry): string;
  /** Explains the marks, such as "† In memoriam". */
  legend(): string;
}

const NO_BREAK_SPACE = '\u00a0';
const LEGEND_GAP = '     ';

/** A stored list may have written its own dagger into the name. */
const isInName = ({ name }: ListEntry, { field, symbol }: Mark): boolean =>
  field === DECEASED_FIELD && name.includes(symbol);

function bears(entry: ListEntry, mark: Mark): boolean {
  if (isInName(entry, mark)) return false;
  const value = fieldIn(entry.fields, variableKey(mark.field)).trim();
  return value !== '' && yesOrNo(value) !== false;
}

/** Fills a template from a donor. It gives '' unless `some` or `every` one of its variables has a value or a fallback. */
function filler(template: string, fillIn: typeof fill, needs: 'some' | 'every'): (entry: ListEntry) => string {
  const placeholders = placeholdersIn(template);
  return ({ name, fields, remark }) => {
    if (template === '' || remark) return '';
    const lookup = lookupIn({ ...fields, fullname: name });
    const isFilled = placeholders.length === 0 || placeholders[needs](({ key, fallback }) => lookup(key) || fallback);
    return isFilled ? fillIn(template, lookup) : '';
  };
}

export function captionsOf({ marks, secondLine, photo, logo }: CommonProps): Captions {
  const marksOf = (entry: ListEntry): string =>
    marks.reduce((symbols, mark) => (bears(entry, mark) ? symbols + mark.symbol : symbols), '');
  const fillSecondLine = filler(secondLine, fill, 'some');
  const fillLogo = filler(logo, fillAddress, 'every');
  const logoKeys = placeholdersIn(logo).map(({ key }) => key);
  return {
    marksOf,
    markedName(entry) {
      const symbols = marksOf(entry);
      return symbols ? entry.name + NO_BREAK_SPACE + symbols : entry.name;
    },
    spokenName(entry) {
      const borne = marks.filter((mark) => bears(entry, mark) || (mark.legend && isInName(entry, mark)));
      return [entry.name, ...borne.map(({ symbol, legend }) => legend || symbol)].join(', ');
    },
    // A field that is empty must not leave its separator hanging.
    secondLineOf: (entry) => fillSecondLine(entry).replace(/^[\s,;·•|/–—-]+|[\s,;·•|/–—-]+$/g, ''),
    photoOf: filler(photo, fillAddress, 'every'),
    // A logo stands in place of the name, so one that is not the donor's own would hide who gave.
    logoOf: (entry) =>
      logoKeys.length > 0 && logoKeys.every((key) => key === 'fullname' || fieldIn(entry.fields, key))
        ? fillLogo(entry)
        : '',
    legend: () =>
      marks
        .filter((mark) => mark.legend)
        .map(({ symbol, legend }) => symbol + NO_BREAK_SPACE + legend)
        .join(LEGEND_GAP),
  };
}
