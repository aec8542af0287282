import { strToU8, zipSync } from 'fflate';

export const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A zip of these texts or bytes, by path. */
export const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [path, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { mtime: '2025-01-01' },
  );

/**
 * The parts of an XLSX file of these sheets, by name.
 * A sheet is its rows, or `{ rows, hidden, hiddenRows: [2], merges: ['A2:A3'] }`.
 * A cell is text, a number, `{ date: serial }`, `{ padded: number }` or
 * `{ value, struck, bold, italic, color, fill, format, comment }`.
 */
export function workbookParts(sheets, { shared = true, from1904 = false } = {}) {
  const strings = [];
  const looks = ['{}'];
  const files = {};

  function cellOf(cell, reference, comments) {
    const {
      date,
      padded,
      value = date ?? padded,
      comment,
      ...look
    } = typeof cell === 'object' ? cell : { value: cell };
    if (comment) comments.push(`<comment ref="${reference}"><text><t>${escaped(comment)}</t></text></comment>`);
    if (value === '') return '';
    const key = JSON.stringify({ ...look, ...(date && { id: 14 }), ...(padded && { format: '00000' }) });
    if (!looks.includes(key)) looks.push(key);
    const start = `<c r="${reference}" s="${looks.indexOf(key)}"`;
    if (typeof value !== 'string') return `${start}><v>${value}</v></c>`;
    const text = `<r><t xml:space="preserve">${escaped(value)}</t></r><rPh><t>reading</t></rPh>`;
    return shared
      ? `${start} t="s"><v>${strings.push(`<si>${text}</si>`) - 1}</v></c>`
      : `${start} t="inlineStr"><is>${text}</is></c>`;
  }

  const names = Object.keys(sheets);
  for (const [index, name] of names.entries()) {
    const { rows = sheets[name], hiddenRows = [], merges = [] } = sheets[name];
    const comments = [];
    const rowOf = (cells, at) =>
      cells.length === 0
        ? ''
        : `<row r="${at + 1}"${hiddenRows.includes(at + 1) ? ' hidden="1"' : ''}>${cells.map((cell, column) => cellOf(cell, String.fromCharCode(65 + column) + (at + 1), comments)).join('')}</row>`;
    files[`xl/worksheets/${index}.xml`] =
      `<worksheet><sheetData>${rows.map(rowOf).join('')}</sheetData><mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`;
    if (comments.length === 0) continue;
    files[`xl/comments${index}.xml`] = `<comments><commentList>${comments.join('')}</commentList></comments>`;
    files[`xl/worksheets/_rels/${index}.xml.rels`] =
      `<Relationships><Relationship Id="c" Type="relationships/comments" Target="../comments${index}.xml"/></Relationships>`;
  }

  const section = (tag, write) => `<${tag}>${looks.map((key, at) => write(JSON.parse(key), at)).join('')}</${tag}>`;
  const styles = [
    section(
      'numFmts',
      ({ format }, at) => format && `<numFmt numFmtId="${164 + at}" formatCode="${escaped(format)}"/>`,
    ),
    section(
      'fonts',
      ({ struck, bold, italic, color }) =>
        `<font>${struck ? '<strike/>' : ''}${bold ? '<b/>' : ''}${italic ? '<i/>' : ''}${color ? `<color rgb="FF${color}"/>` : ''}</font>`,
    ),
    section('fills', ({ fill }) =>
      fill ? `<fill><patternFill patternType="solid"><fgColor rgb="FF${fill}"/></patternFill></fill>` : '<fill/>',
    ),
    section(
      'cellXfs',
      ({ id = 0, format }, at) => `<xf numFmtId="${format ? 164 + at : id}" fontId="${at}" fillId="${at}"/>`,
    ),
  ];
  return {
    ...files,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${names.map((name, at) => `<sheet name="${escaped(name)}"${sheets[name].hidden ? ' state="hidden"' : ''} r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet>${styles.join('')}</styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.join('')}</sst>`,
  };
}

/** An XLSX file. See `workbookParts`. */
export const workbookOf = (sheets, options = {}) => zipOf(workbookParts(sheets, options));
