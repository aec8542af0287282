import { Refusal } from './refusal';

export const HTML_PAGE =
  'is an HTML page, not a table. Download the list as CSV; if it is a shared sheet, publish it as CSV.';

export const isHtml = (start: string): boolean =>
  /^(<\?xml[^>]*>\s*<(!doctype html|html|table)|<(!doctype|!--|html|head|body|meta|table|div|script|title|style|h1|(h[2-6]|p|b|br|center|font|span|link)[\s/>][\s\S]*<table))/i.test(
    start,
  );

const SPREADSHEET_MARK =
  /urn:schemas-microsoft-com:office:excel|content="?(Excel\.Sheet|Microsoft Excel|LibreOffice|OpenOffice)/i;
/** Google's pages of a sheet are of the class "waffle", and number their rows in a column of their own. */
const WEB_PAGE_MARK = /<(script|form|nav|iframe|button|select)\b|type=["']?password|class=["']?waffle\b/i;
const ERROR_WORDS =
  /\b(error|not found|forbidden|denied|unauthori[sz]ed|unavailable|bad gateway|blocked|(sign|log)[ -]?(in|on)|index of|maintenance|expired|timed? ?out)\b/i;
/** Room for a report's title and footer around a short table. */
const MAX_SURROUNDING_CHARACTERS = 500;

export interface PageSummary {
  /** The page's title and the start of its text, without the rows that have several cells. */
  opening: string;
  tableRows: number;
  charactersInTables: number;
  charactersOutside: number;
}

/** A sign-in page or an error page may be laid out as a table too, and must not become donors. */
export function refuseUnlessExport(html: string, page: PageSummary): void {
  const isExport = SPREADSHEET_MARK.test(html.slice(0, 4096))
    ? page.tableRows > 0
    : page.tableRows > 1 &&
      page.charactersOutside <= Math.max(page.charactersInTables, MAX_SURROUNDING_CHARACTERS) &&
      !WEB_PAGE_MARK.test(html) &&
      !ERROR_WORDS.test(page.opening);
  if (!isExport) throw new Refusal(HTML_PAGE);
}
