import { readTable } from '#sources';

const plain = (sheet) => ({
  ...sheet,
  rows: [...sheet.rows],
  ...(sheet.hiddenRows && { hiddenRows: [...sheet.hiddenRows] }),
  ...(sheet.otherSheets && { otherSheets: sheet.otherSheets.map(plain) }),
});

/** A file's table as plain arrays. */
export const readCells = (content, sheet = undefined, encoding = undefined) =>
  plain(readTable(Buffer.from(content), 'list.xls', sheet, encoding));
