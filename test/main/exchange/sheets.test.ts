import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { exchangeApi } from '#shared/api/exchange.ts';
import { guessRoles } from '#shared/exchange/sheet/roles.ts';
import { openDesk } from '#test/support/desk.ts';
import { read, write } from '#test/support/files.ts';
import { authority, bib, lines } from '#test/support/records.ts';

/** The record of a sheet with a title and one more column. */
function withCell(heading, cell, options) {
  const { records, warnings } = read(`Title\t${heading}\nTides\t${cell}\n`, options);
  return { record: records[0], warnings };
}

describe('rows become records', () => {
  test('with a leader, an 008, indicators, a non-filing count, punctuation, and the copy in an 852', () => {
    const sheet = [
      'Harbour library stock;;',
      '',
      'BOOK TITLE;Author(s) ;ISBN-13;Publisher;Year;Subjects;Barcode;Call no.;Shelf;Price;Gift of',
      'The salt road: a journey;Inès Vasseur & Tom Okoro;978-0-306-40615-7;Quay Press;2019;"Salt; Travel";00417;910 VAS;Annex;12,50;A reader',
      ';;;',
    ].join('\r\n');
    const { entries, warnings } = read(sheet);
    const [{ record, kind, schema }] = entries;
    expect([entries.length, kind, schema, record.leader.slice(5, 10)]).toEqual([1, 'bib', 'marc21', 'nam a']);
    expect(lines(record, '008')[0]).toMatch(/^008 \d{6}s2019.{24}eng.d$/);
    expect(lines(record).filter((line) => !/^(008|040|33\d)/.test(line))).toEqual([
      '020 __ $a9780306406157',
      '092 __ $a910$bVAS',
      '100 1_ $aVasseur, Inès,$eauthor.',
      '245 14 $aThe salt road :$ba journey.',
      '264 _1 $bQuay Press,$c2019.',
      '590 __ $aGift of: A reader',
      '650 _4 $aSalt.',
      '650 _4 $aTravel.',
      '700 1_ $aOkoro, Tom,$eauthor.',
      '852 __ $bAnnex$h910 VAS$p00417$912,50',
    ]);
    expect(warnings).toMatch(/1 row above the headings.*\n.*local notes \(590\): Gift of/);
  });

  test.each([',', ';', '\t', '|', ', '])('with %j between cells, and quoted cells over several lines', (separator) => {
    const rows = [
      ['Title', 'Notes'],
      ['"Salt, ""sea""; sand"', '"Two\nlines"'],
      ['A 12" record', 'None'],
    ];
    const { records } = read(rows.map((row) => row.join(separator)).join('\n'));
    expect(records.map((record) => lines(record, '245')[0])).toEqual([
      expect.stringMatching(/^245 00 \$aSalt, "sea"; sand/),
      '245 02 $aA 12" record.',
    ]);
    expect(lines(records[0], '500')).toEqual(['500 __ $aTwo lines.']);
  });

  test('a row with no title or an unclosed quote is set aside, and saved under its headings', async () => {
    const desk = openDesk();
    const sheet = 'Title,Author\n"Tides,Okoro\n,Vasseur\n"Salt",Okoro\n';
    expect(read(sheet)).toMatchObject({
      records: [{}],
      setAside: [
        { reason: expect.stringMatching(/^Row 2.*quotation/) },
        { reason: expect.stringMatching(/^Row 3.*no title/) },
      ],
    });
    const output = desk.output();
    await desk.call(exchangeApi.saveSetAside, { sources: [{ file: desk.input(sheet) }], output });
    expect(output.bytes().toString()).toBe('Title,Author\n"Tides,Okoro\n,Vasseur\n');
  });

  test.each([
    ['0-306-40615-2 (pbk.)', ['$a0306406152$q'], /^$/],
    ['="0306406152"', ['$a0306406152'], /^$/],
    ['0306406152; 9780306406157', ['$a0306406152', '$a9780306406157'], /^$/],
    ['9780306406157.0', ['$a9780306406157'], /^$/],
    ['9.780306406157E+12', ['$a9780306406157'], /^$/],
    ['306406152', ['$a0306406152'], /lost its leading zero/],
    ['306406153', ['$z306406153'], /not a valid ISBN/],
    ['9.78031E+12', [], /rounded the ISBN to 9\.78031E\+12/],
    ['9,78031E+12', [], /rounded/],
    ['9780310000000', [], /rounded/],
  ])('the ISBN %s', (cell, starts, warning) => {
    const { record, warnings } = withCell('isbn', cell);
    expect(lines(record, '020').map((line, at) => line.slice(7, 7 + starts[at]?.length))).toEqual(starts);
    expect(warnings).toMatch(warning);
  });

  test.each([
    '2019',
    '2019.0',
    '2019-03-25',
    '25/03/2019',
    '3/25/19',
    '25.3.2019',
    '25 March 2019',
    'Mar-19',
    'March 25, 2019',
    '20190325',
    '43549',
    '2019-03-25T00:00:00',
    '03/2019',
  ])('the date %s', (cell) => {
    const { record } = withCell('Published', cell);
    expect([lines(record, '008')[0].slice(10, 19), lines(record, '264')]).toEqual(['s2019    ', ['264 _1 $c2019.']]);
  });

  test('the order of day and month is taken from the column, and never guessed', () => {
    const acquired = (...dates) => read(`Title,Date added\n${dates.map((date) => `T,${date}\n`).join('')}`);
    expect(lines(acquired('01/02/2024', '25/02/2024').records[0], '852')).toEqual(['852 __ $xAcquired: 2024-02-01']);
    expect(lines(acquired('01/02/2024', '02/25/2024').records[0], '852')).toEqual(['852 __ $xAcquired: 2024-01-02']);
    expect(acquired('01/02/2024').warnings).toMatch(/cannot be told/);
  });

  test('a row of totals is skipped aloud, but a book of that name is kept', () => {
    const { records, warnings } = read('Title,Author,Price\nTotal,Tom Okoro,5\nTotal,,5\n');
    expect([records.length, warnings]).toEqual([1, 'Row 3, "Total 5", is a row of totals, and was skipped.']);
    const summed = read('Title,ISBN\nTotal,9780306406157\nTotal,19560613669274\n');
    expect([summed.records.length, summed.warnings]).toEqual([1, expect.stringMatching(/^Row 3, .* row of totals/)]);
  });

  test('a ruled line is no book, but a title of signs is', () => {
    const { records, warnings } = read('Title,Author\n-----,------\n---,Tom Okoro\n?,\n```\n');
    expect(records.length).toBe(2);
    expect(warnings.match(/Row \d(?=.*ruled line)/g)).toEqual(['Row 2', 'Row 5']);
  });

  test('the language decides what is an article', () => {
    const titles = (sheet) => read(sheet).records.map((record) => lines(record, '245')[0]);
    expect(titles('Title,Language\nDie Flut,German\nDie hard,en\n')).toEqual([
      '245 04 $aDie Flut.',
      '245 00 $aDie hard.',
    ]);
    expect(titles('Title\nLes marées\n"Tide, The"\n')).toEqual(['245 04 $aLes marées.', '245 04 $aThe Tide.']);
  });

  test('headings are guessed in any case and several languages, and each role is given once', () => {
    const headings = [
      'Date',
      'TITRE',
      'Original title',
      'Author 2',
      'PubYear',
      'ISBN13',
      'Item Barcode',
      '521 $a',
      'Call #',
    ];
    expect(guessRoles(headings)).toEqual([
      'localNote',
      'title',
      'localNote',
      'author',
      'date',
      'isbn',
      'barcode',
      '521$a',
      'callNumber',
    ]);
  });

  test('a sheet with unknown or no headings asks for a mapping, and is read with one', async () => {
    const sheet = 'Opus,Scribe,Age\nTides,Tom Okoro,9-12\nSalt,Inès Vasseur,Adult\n';
    expect(() => read(sheet)).toThrow(/none of its columns \("Opus", "Scribe", "Age"\) is known to be the title/);
    const desk = openDesk();
    expect(await desk.call(exchangeApi.inspect, { file: desk.input(sheet) })).toMatchObject({
      fault: expect.stringMatching(/title/),
      sheet: { headerRow: 1 },
    });
    const [record] = read(sheet, { sheet: { columns: { opus: 'title', Scribe: 'skip', Age: '521$a' } } }).records;
    expect(lines(record).filter((line) => /^[125]/.test(line))).toEqual(['245 00 $aTides.', '521 __ $a9-12']);
    expect(read('Tides,2019\nSalt,2020\n', { sheet: { columns: { 'Column A': 'title' } } }).records).toHaveLength(2);
    expect(() => read(sheet, { sheet: { columns: { Opus: 'tittle' } } })).toThrow(/cannot be "tittle"/);
  });
});

test('a workbook as Excel writes it: shared text, numbers, dates, gaps, and a cover sheet', () => {
  const sheet = (...rows) => `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  const shared = (references) => references.map(([cell, index]) => `<c r="${cell}" t="s"><v>${index}</v></c>`).join('');
  const parts = {
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="Cover" r:id="a"/><sheet name="Books" r:id="b"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="worksheets/one.xml"/><Relationship Id="b" Target="/xl/worksheets/two.xml"/></Relationships>',
    'xl/sharedStrings.xml': `<sst>${['Title', 'ISBN', 'Published', 'Barcode'].map((text) => `<si><t>${text}</t></si>`).join('')}<si><r><t>Salt </t></r><r><t>&amp; tide</t></r><rPh><t>x</t></rPh></si></sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    'xl/worksheets/one.xml': sheet('<row r="1"><c t="inlineStr"><is><t>Our stock</t></is></c></row>'),
    'xl/worksheets/two.xml': sheet(
      '<row r="1"/>',
      `<row r="2">${shared([
        ['A2', 0],
        ['C2', 1],
        ['D2', 2],
        ['E2', 3],
      ])}</row>`,
      `<row r="4">${shared([['A4', 4]])}<c r="C4"><v>9.780306406157E+12</v></c><c r="D4" s="1"><v>43549</v></c><c r="E4" s="2"><v>417</v></c></row>`,
    ),
  };
  const { records, warnings } = read(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
  expect(lines(records[0]).filter((line) => /^(020|2|8)/.test(line))).toEqual([
    '020 __ $a9780306406157',
    '245 00 $aSalt & tide.',
    '264 _1 $c2019.',
    '852 __ $p000417',
  ]);
  expect(warnings).toBe('Only the sheet "Books" was read. The workbook also has: Cover.');
});

describe('records become rows', () => {
  const book = bib(
    'b1',
    '020 __ $a0306406152',
    '100 1_ $aVasseur, Inès,$eauthor.',
    '245 10 $a=1+1 :$b"sums" /$cI. Vasseur.',
    '650 _0 $aSalt$vFiction.',
    '650 _0 $aTides.',
  );

  test('in the columns that were asked for, and never as a formula', () => {
    const columns = Object.entries({ Title: '245ab', Subjects: '6XX', Language: '008[35-37]' }).map(
      ([heading, spec]) => ({ heading, spec }),
    );
    expect(write('csv', [book], { columns }).bytes.toString()).toBe(
      '\ufeffTitle,Subjects,Language\r\n"\'=1+1 : ""sums""","Salt -- Fiction; Tides",eng\r\n',
    );
    expect(() => write('csv', [book], { columns: [{ heading: 'Title', spec: '24' }] })).toThrow(/column "Title"/);
  });

  test.each(['csv', 'tsv', 'xlsx'])('%s is read back', (format) => {
    const { records, warnings } = read(write(format, [book]).bytes);
    expect(lines(records[0]).filter((line) => /^(001|020|1|6)/.test(line))).toEqual([
      '001 b1',
      '020 __ $a0306406152',
      '100 1_ $aVasseur, Inès,$eauthor.',
      '650 _4 $aSalt$vFiction.',
      '650 _4 $aTides.',
    ]);
    expect([lines(records[0], '245')[0], warnings]).toEqual([expect.stringMatching(/^245 10 \$a=1\+1 :\$b"sums/), '']);
  });

  test('authorities have columns of their own', () => {
    const text = write('tsv', [authority('a1', '150 __ $aTides', '450 __ $aEbb and flow')]).bytes.toString();
    expect(text).toMatch('Heading\tUsed for');
    expect(text).toMatch('a1\tTides\tEbb and flow');
  });
});
