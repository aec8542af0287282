import Database from 'libsql';
import { breakOff, page, xmlText } from './common';

const KEY = 'dp%2bkey%3dAs/Issued';
const TABLES = {
  DP: 'donor_id INTEGER PRIMARY KEY, title, first_name, middle_name, last_name, suffix, org_rec, created_date, modified_date',
  DPUDF: 'donor_id INTEGER PRIMARY KEY, anon, class_year, recognition_name',
  DPGIFT:
    'gift_id INTEGER PRIMARY KEY, donor_id, record_type, gift_date, amount, total, gl_code, campaign, glink, plink, split_gift, writeoff_amount, nocalc, created_date, modified_date',
  DPGIFTUDF: 'gift_id INTEGER PRIMARY KEY, anongift',
  DPCODES: 'field_name, code, description',
  COLUMNS: 'table_name COLLATE NOCASE, column_name COLLATE NOCASE',
};

function databaseOf({ donors, gifts, codes = [] }) {
  const database = new Database(':memory:');
  const statements = new Map();
  function insert(table, row) {
    const sql = `INSERT INTO ${table} (${Object.keys(row)}) VALUES (${Object.keys(row).fill('?')})`;
    if (!statements.has(sql)) statements.set(sql, database.prepare(sql));
    statements.get(sql).run(Object.values(row).map((value) => value ?? null));
  }
  for (const [table, columns] of Object.entries(TABLES)) database.exec(`CREATE TABLE ${table} (${columns})`);
  for (const [table, columns] of Object.entries(TABLES))
    for (const column of columns.split(', '))
      insert('COLUMNS', { table_name: table, column_name: column.split(' ')[0].toUpperCase() });
  for (const { id, title, first, last, anonymous, year, recognition, modified } of donors) {
    insert('DP', { donor_id: id, title, first_name: first, last_name: last.replace("'", '`'), created_date: modified });
    insert('DPUDF', { donor_id: id, anon: anonymous ? 'Y' : null, class_year: year, recognition_name: recognition });
  }
  for (const { id, donor, amount, modified, more, anonymous } of gifts) {
    insert('DPGIFT', {
      gift_id: id,
      donor_id: donor,
      record_type: 'G',
      gift_date: '2025-03-09',
      amount,
      gl_code: 'LIB',
      nocalc: 'N',
      modified_date: modified,
      ...more,
    });
    if (anonymous) insert('DPGIFTUDF', { gift_id: id, anongift: 'Y' });
  }
  insert('DPCODES', { field_name: 'GL_CODE', code: 'LIB', description: 'Library' });
  for (const code of codes) insert('DPCODES', code);
  return database;
}

/** SQL Server's words as SQLite has them, with the silent cut at 500 rows. */
function translated(sql) {
  const top = Math.min(500, Number(/^SELECT TOP (\d+)/i.exec(sql)?.[1] ?? 500));
  return `${sql
    .replace(/TOP \d+/i, '')
    .replace(/CONVERT\(varchar\(10\), ([\w.]+), 23\)/gi, 'substr($1, 1, 10)')
    .replace(/'(\d\d)\/(\d\d)\/(\d{4})'/g, "'$3-$1-$2'")
    .replace(/INFORMATION_SCHEMA\./i, '')} LIMIT ${top}`;
}

/** DonorPerfect's XML API, over a real SQL engine. `fault` is 'empty', 'cut' or 'sign-in'; `still` spares it reading `held` anew. */
export function donorPerfect(held, url) {
  let database = null;
  const service = {
    fault: undefined,
    still: false,
    env: { LAUREL_DONORPERFECT_URL: `${url}/prod/xmlrequest.asp` },
    settings: { apiKey: KEY, fields: 'class_year' },
    secrets: [KEY],
    answer(request, response) {
      const send = (xml) =>
        response.writeHead(200, { 'content-type': 'text/xml' }).end(Buffer.from(`<result>${xml}</result>`, 'latin1'));
      const sql = new URL(request.url, url).searchParams.get('action') ?? '';
      if (service.fault === 'sign-in' || request.url.length > 8_000) return page(response, 200);
      if (/[?&]apikey=([^&]*)/.exec(request.url)?.[1] !== KEY)
        return send('<field name="success" value="false" reason="Invalid token."/>');
      if (!/^SELECT /i.test(sql))
        return send('<field name="success" value="false" reason="sql statement not allowed"/>');
      if (!service.still || !database)
        database = databaseOf(service.fault === 'empty' ? { donors: [], gifts: [] } : held);
      try {
        const xml = database
          .prepare(translated(sql))
          .all()
          .map(
            (row) =>
              `<record>${Object.entries(row)
                .map(([name, value]) => `<field name='${name.toUpperCase()}' id='${name}' value="${xmlText(value)}"/>`)
                .join('')}</record>`,
          )
          .join('');
        return service.fault === 'cut' && sql.includes('first_name')
          ? breakOff(response, 'text/xml', `<result>${xml}</result>`)
          : send(xml);
      } catch (error) {
        send(`<error>${xmlText(error.message)}</error>`);
      }
    },
  };
  return service;
}
