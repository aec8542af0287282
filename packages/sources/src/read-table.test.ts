import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readTable as readLazily } from './index';

function readTable(...given) {
  const table = readLazily(...given);
  return { ...table, rows: [...table.rows] };
}

const read = (text: string, encoding = 'utf8') => readTable(iconv.encode(text, encoding), 'list.csv');

describe('encodings', () => {
  test.each(['utf8', 'utf-16le', 'utf-16be'])('%s is read with and without its mark', (encoding) => {
    for (const mark of ['', '\ufeff']) {
      expect(read(`${mark}Name\nÉmile Étang`, encoding).rows).toEqual([['Name'], ['Émile Étang']]);
    }
  });

  const names = [
    'Émile Étang',
    'José Núñez',
    'Zoë Müller',
    'Corin O’Dare',
    'Søren Ødegård',
    'François Côté',
    'René Valcourt',
    'Ines Weiß',
    'João Brandão',
    'Björn Åkesson',
    'María Reyl',
    'Hélène Reyl',
    'Seán Ó Dubhda',
    'Corin “Bud” Ames',
    'Tomas Reyl ’88',
    'JOSÉ REYL',
  ];
  test.each(['windows-1252', 'macintosh'])('%s is known by a single name, and said', (encoding) => {
    for (const name of names) expect(read(`Name\n${name}\n`, encoding).rows[1]).toEqual([name]);
    expect(read(names.join('\n'), encoding).rows.flat()).toEqual(names);
    expect(read(names.join('\n'), encoding).assumed[0]).toMatch(/Windows-1252|Mac Roman/);
  });

  test.each([
    ['windows-1250', 'Łucja Wróblewska\nPaweł Dąbrowski\nJiří Dvořák'],
    ['windows-1251', 'Инна Валькова\nТомас Рейл\nКирилл Амосов'],
    ['koi8-r', 'Инна Валькова\nТомас Рейл'],
    ['cp866', 'Инна Валькова\nТомас Рейл'],
    ['cp850', 'Zoë Müller\nJosé Núñez\nSøren Ødegård'],
    ['cp852', 'Łucja Wróblewska\nPaweł Dąbrowski\nJiří Dvořák'],
    ['iso-8859-2', 'Łucja Śliwa\nPaweł Dąbrowski\nMiloš Žák'],
    ['windows-1253', 'Ελένη Βαλκάνου\nΘωμάς Ρέλλης'],
    ['windows-1255', 'נועה ברקן\nתומר אלמוג'],
    ['windows-1256', 'ليلى الحداد\nسمير منصور'],
    ['windows-874', 'สมชาย ใจดี\nมาลี ศรีสุข'],
    ['gbk', '陈小雨\n张文海\n刘春'],
    ['big5', '陳小雨\n張文海\n劉春'],
    ['euc-kr', '김하늘\n박서준\n이지은'],
    ['shift_jis', '山田 太郎\n佐藤 はなこ\nスズキ イチカ'],
  ])('%s is read too', (encoding, text) => {
    expect(read(text, encoding).rows.flat().join('\n')).toBe(text);
  });

  test('Western names ask nothing', () => {
    for (const name of [
      ...names,
      'Þór Ames',
      'Guðrún Reyl',
      'Inês Díaz',
      'Luís Ames',
      'St. Anne’s Guild',
      'Nils Sjöberg',
      '£500, €20',
    ]) {
      for (const encoding of /[Þð€]/.test(name) ? ['windows-1252'] : ['windows-1252', 'macintosh']) {
        const { rows, encodings } = read(`Name\t\n${name}\t`, encoding);
        expect([rows[1][0], encodings]).toEqual([name, undefined]);
      }
    }
  });

  test.each([
    [
      'Windows-1254',
      'Ayşe Demirel,Aslı Kaya,Uğur Tan,İpek Tan,Ali Yıldırım,Can Doğan,Şule Tan,Ali Sarı,Ali Tanır,Can Sayın,Lâle Ertaş',
    ],
    ['Windows-1257', 'Jānis Ozols,Rūta Kalna,Eglė Vaite,Kęstutis Grinas,Līga Ozola,Pēteris Ozols,Aušra Vaite'],
    ['Windows-1250', 'Ondřej Malik,Dita Jaroš,Ernő Vas,Paweł Lis'],
    ['Windows-1258', 'Đă\u0323ng Thi\u0323 Hương'],
  ])('one name in %s is right or asked, even after many others', (encoding, list) => {
    const before = Array.from(
      { length: 400 },
      (_, at) => `Ren${'abcdefghijklmnopqrst'[at % 20]}${'bcdfgklmnprstvzbcdfg'[Math.floor(at / 20)]}é`,
    );
    for (const name of list.split(',')) {
      const bytes = iconv.encode(`Name\n${name}`, encoding);
      expect(readTable(bytes, 'list.csv', undefined, encoding).rows[1]).toEqual([name.normalize()]);
    }
    const long = iconv.encode([...before, list.split(',')[0]].join('\n'), encoding);
    expect(readTable(long, 'list.csv', undefined, encoding).rows.at(-1)).toEqual([list.split(',')[0].normalize()]);
  });

  test('an answer decides only among the candidates, and comes first', () => {
    const bytes = iconv.encode('Name\nAyşe Demirel', 'windows-1254');
    const { encodings, rows } = readTable(bytes, 'list.csv');
    expect(encodings[0]).toEqual({ name: 'Windows-1254', region: 'Turkish', letters: ['ş'] });
    const other = encodings[1];
    const answered = readTable(bytes, 'list.csv', undefined, other.name);
    expect([answered.encodings[0], answered.rows[1]]).toEqual([other, [`Ay${other.letters[0]}e Demirel`]]);
    expect(readTable(bytes, 'list.csv', undefined, 'KOI8-R').rows).toEqual(rows);
    expect(readTable(iconv.encode('João', 'cp1252'), 'list.csv', undefined, 'Windows-1250').rows).toEqual([['João']]);
  });

  test('a legacy row added to a UTF-8 file spoils no other', () => {
    const bytes = Buffer.concat([Buffer.from('Émile Étang\n'), iconv.encode('José Núñez\n', 'windows-1252')]);
    expect(readTable(bytes, 'list.csv').rows.flat()).toEqual(['Émile Étang', 'José Núñez']);
  });

  test('nor does a stray byte spoil its own row', () => {
    const bytes = Buffer.concat([Buffer.from('Zoë Müller,caf'), Buffer.from([0xe9])]);
    expect(readTable(bytes, 'list.csv').rows).toEqual([['Zoë Müller', 'café']]);
  });

  test('accents are composed, and variant kanji kept', () => {
    expect(read('E\u0301mile\n\ufa19田').rows.flat()).toEqual(['Émile', '\ufa19田']);
  });
});

describe('cells', () => {
  test('any table survives any delimiter and line ending', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ' ', ',', ';', '\t', '"', '\n') });
    const rows = fc.array(fc.tuple(fc.constant('Ines'), cell, cell), { maxLength: 6 });
    const quote = (text: string): string => (/[,;\t"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const saved = fc.tuple(rows, fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r'));
    fc.assert(
      fc.property(saved, ([body, delimiter, ending]) => {
        const table = [['Name', 'Story', 'Note'], ...body];
        expect(read(table.map((cells) => cells.map(quote).join(delimiter)).join(ending)).rows).toEqual(table);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('rows are numbered as the spreadsheet does', () => {
    expect(read('sep=;\nName;Story\n\n;\nInes;"two\nlines"\nTomas;').rowNumbers).toEqual([1, 4, 5]);
  });

  test('decimal commas and commas in names do not outvote semicolons', () => {
    expect(read('Donors, 2025\nName;Amount\nAmes, Corin;1,50\nReyl, Tomas;2,50').rows[2]).toEqual([
      'Ames, Corin',
      '1,50',
    ]);
  });

  test('a semicolon in one bare name is punctuation', () => {
    expect(read('Ines Valcourt\nAmes; Reyl\nTomas Reyl').rows[1]).toEqual(['Ames; Reyl']);
  });

  test('quotes typed by hand are kept', () => {
    expect(read('Corin "Bud" Ames, "Paris, 1988"\n"Tom" Reyl,').rows).toEqual([
      ['Corin "Bud" Ames', 'Paris, 1988'],
      ['"Tom" Reyl', ''],
    ]);
  });
});

describe('what is no table', () => {
  test.each([
    ['%PDF-1.7', /list\.csv is a PDF/],
    ['\xd0\xcf\x11\xe0\xa1\xb1', /damaged or incomplete workbook/],
    ['PK\x03\x04', /damaged or incomplete workbook/],
    ['\n<!DOCTYPE html><html>', /HTML page/],
    ['[{"name": "Ines"}]', /JSON/],
    ['\x01\x02\x03\x04\x05', /not a text file/],
    ['', /is empty/],
    [' \n,,\n', /is empty/],
    ['a,'.repeat(501), /500 columns/],
  ])('%j is refused', (text, message) => {
    expect(() => read(text, 'latin1')).toThrow(message);
  });

  test('too many rows are refused', () => {
    expect(() => read('a\n'.repeat(2_000_001))).toThrow(/2 million rows/);
  });

  test.each(['Name\n\n"Ines Valcourt\nTomas Reyl', 'Name\n\n"Ines Valcourt\nTomas Reyl\n"Ames, Corin"'])(
    'an unclosed quote is placed, and no name is quoted',
    (text) => {
      expect(() => read(text)).toThrow(/^list\.csv, row 3: a quote \("\) is opened and never closed\. [^V]*$/);
    },
  );
});
