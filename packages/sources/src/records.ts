import { CsvError, parse } from 'csv-parse/sync';
import { tableLimits } from './limits';

/** One record for each row of the spreadsheet, empty ones too, stopping just past the limits. Lines end in LF. */
export function splitRecords(text: string, delimiter: string, fileName: string): string[][] {
  const most = tableLimits.rows + 1;
  // Several times faster than the parser, above all on rows of unequal length.
  if (!text.includes('"')) return text.split('\n', most).map((line) => line.split(delimiter));

  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, to: most };
  try {
    return parse(text, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }

  // Typed by hand, then: Corin "Bud" Ames, or spaces around a quoted cell.
  let records: string[][];
  try {
    records = parse(closeUpQuotes(text, delimiter), { ...options, relax_quotes: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own message can quote a cell, which may be an anonymous donor's name.
    throw unclosedQuote(fileName, Number(error.records) + 1);
  }
  // A quote left open runs on to the next one, and would put the rows between them on the wall as one name.
  const runOn = records.findIndex((cells) => cells.some((cell) => cell.startsWith('"') && cell.includes('\n')));
  if (runOn >= 0) throw unclosedQuote(fileName, runOn + 1);
  return records;
}

function closeUpQuotes(text: string, delimiter: string): string {
  const edge = `[\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  return text.replace(new RegExp(`(^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, 'g'), '$1$2');
}

function unclosedQuote(fileName: string, row: number): Error {
  return new Error(`${fileName}, row ${row}: a quote (") is opened and never closed. Close it or take it out.`);
}
