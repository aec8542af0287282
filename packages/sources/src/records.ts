import { CsvError, type Options, parse } from 'csv-parse/sync';
import { tableLimits } from './limits';
import { pack, type Records, SEPARATOR } from './rows';

/** One record for each row of the spreadsheet, empty ones too, stopping just past the limits. Lines end in LF. */
export function splitRecords(text: string, delimiter: string, fileName: string): Records {
  const most = tableLimits.rows + 1;
  // Several times faster than the parser, above all on rows of unequal length.
  if (!text.includes('"')) return { lines: text.split('\n', most), separator: delimiter };

  function read(from: string, more: Options = {}): Records {
    const lines: string[] = [];
    const keep = (cells: string[]): undefined => {
      // A quote left open runs on to the next one, and would put the rows between them on the wall as one name.
      if (more.relax_quotes && cells.some((cell) => cell.startsWith('"') && cell.includes('\n')))
        throw unclosedQuote(fileName, lines.length + 1);
      lines.push(pack(cells));
    };
    parse(from, { delimiter, record_delimiter: '\n', relax_column_count: true, to: most, on_record: keep, ...more });
    return { lines, separator: SEPARATOR };
  }

  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }

  // Typed by hand, then: Corin "Bud" Ames, or spaces around a quoted cell.
  try {
    return read(closeUpQuotes(text, delimiter), { relax_quotes: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own message can quote a cell, which may be an anonymous donor's name.
    throw unclosedQuote(fileName, Number(error.records) + 1);
  }
}

function closeUpQuotes(text: string, delimiter: string): string {
  const edge = `[\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  return text.replace(new RegExp(`(^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, 'g'), '$1$2');
}

function unclosedQuote(fileName: string, row: number): Error {
  return new Error(`${fileName}, row ${row}: a quote (") is opened and never closed. Close it or take it out.`);
}
