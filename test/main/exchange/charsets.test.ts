import { execFileSync } from 'node:child_process';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { undoDoubleEncoding } from '#main/exchange/encoding/double.ts';
import { decodeMarc8 } from '#shared/exchange/charsets/marc8-decode.ts';
import { encodeMarc8 } from '#shared/exchange/charsets/marc8-encode.ts';
import { installed, iso, read, write } from '#test/support/files.ts';
import { BOOK, bib, lines, record } from '#test/support/records.ts';

const MARC8 = '00000nam  2200000 a 4500';
function titled(value, leader = BOOK) {
  const title = { tag: '245', ind1: '0', ind2: '0', subfields: [{ code: 'a', value }] };
  return { leader, fields: [...bib('b1').record.fields, title] };
}
const titleOf = ({ records }, tag = '245') => lines(records[0], tag)[0].slice(9).normalize('NFC');
const raw = (bytes, leader = MARC8) => read(iso([titled(bytes, leader)], 'latin1'));

const SCRIPTS = [
  'Wałęsa à Gdańsk',
  'Tiếng Việt ở Huế',
  'Война и мир, ёж, Київ',
  'Ὀδύσσεια',
  'שָׁלוֹם עולם',
  'کتاب گلستان',
  '紅樓夢 の 한국',
  'CO₂ + x² α',
  'Izdatelʹt\u0361svo',
];

describe('MARC-8', () => {
  test.each([
    ['stacked marks', 'Vi\xf2\xe3et', 'Việt'],
    ['a subscript at the end of a field', 'CO\x1bb2\x1bs', 'CO₂'],
    ['a numeric reference', '5 &#x20AC;', '5 €'],
    ['a mark on a numeric reference', '\xe2&#x025B;', 'ɛ\u0301'],
    ['degrees and minutes', 'lat. 9\xc030\xa7', 'lat. 9°30ʹ'],
    ['a ligature', '\xebt\xecsar', 't\u0361sar'],
    ['Cyrillic as G0', '\x1b(NmIR\x1b(B 2', 'Мир 2'],
    ['Cyrillic as G1', '\x1b)N\xed\xc9\xd2\x1b)!E \xe2e', 'Мир é'],
    ['East Asian characters', '\x1b$1!0a!BX\x1b(B.', '京文.'],
  ])('%s', (_, bytes, text) => {
    expect(raw(bytes)).toMatchObject({ warnings: '', records: [{ leader: expect.stringMatching(/^.{9}a/) }] });
    expect(titleOf(raw(bytes))).toBe(text);
  });

  test('a broken escape or character costs only itself, and is reported', () => {
    const reading = raw('Soci\x1bt\xe2e \x1b$1!0\x1b(B fin');
    expect(titleOf(reading)).toBe('Socité \ufffd fin');
    expect(reading.warnings).toMatch(/escape 1B 74.*\n.*21 30 is no MARC-8 character/);
  });

  test('what it lacks is written as a numeric reference, and text that looks like one survives', () => {
    expect(encodeMarc8('5 € ก')).toBe('5 &#x20AC; &#x0E01;');
    expect(decodeMarc8(encodeMarc8('write &#x20AC;'), () => {})).toBe('write &#x20AC;');
  });

  test.each(SCRIPTS)('%s comes back', (title) => {
    const { bytes } = write('mrc', [titled(title)], { encoding: 'marc8' });
    expect(bytes.toString('latin1', 9, 10)).toBe(' ');
    expect([titleOf(read(bytes)), read(bytes).warnings]).toEqual([title.normalize('NFC'), '']);
  });

  test.skipIf(!installed('yaz-marcdump', '-V'))('YAZ reads every script as we wrote it', () => {
    for (const title of SCRIPTS) {
      const input = Buffer.from(encodeMarc8(title), 'latin1');
      const text = execFileSync('yaz-iconv', ['-f', 'marc8', '-t', 'utf8'], { input, encoding: 'utf8' });
      const referenced = text.replace(/&#x(\w+);/g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
      expect(referenced.normalize('NFC')).toBe(title.normalize('NFC'));
    }
  });
});

describe('the bytes are believed over the label', () => {
  test('UTF-8 under a blank Leader/09, and MARC-8 under an a', () => {
    for (const reading of [raw('Caf\xc3\xa9'), raw('Caf\xe2e', '00000nam a2200000 i 4500')]) {
      expect(titleOf(reading)).toBe('Café');
      expect(reading.warnings).toMatch(/Leader\/09 says/);
    }
  });

  const WESTERN = [
    'Café crème à Besançon',
    'Die Brücke über den Fluß',
    'El niño y la canción',
    'Sjöfart på Åland',
    'São João: orações',
  ];
  const CENTRAL = ['Příliš žluťoučký kůň', 'Śpiewnik żeglarza: pieśni łąk', 'Tűzoltók és őrök könyve'];
  const CYRILLIC = ['Основы морского дела', 'Повести и рассказы'];
  const cases = Object.entries({
    'windows-1252': WESTERN,
    cp850: WESTERN,
    'windows-1250': CENTRAL,
    'iso-8859-2': CENTRAL,
    cp852: CENTRAL,
    'windows-1251': CYRILLIC,
    'iso-8859-5': CYRILLIC,
    'koi8-r': CYRILLIC,
    cp866: CYRILLIC,
  }).flatMap(([encoding, titles]) => titles.map((title) => [encoding, title]));

  test.each(cases)('%s: %s', (encoding, title) => {
    const bytes = iconv.encode(title, encoding).toString('latin1');
    const text = (around) =>
      read(
        Buffer.from(
          around.replace('*', () => bytes),
          'latin1',
        ),
      );
    for (const reading of [raw(bytes), text(`=LDR  ${MARC8}\n=245  00$a*\n`), text('Title;Year\n*;2001\n')]) {
      expect(titleOf(reading).replace(/\.$/, '').replace(' :$b', ': ')).toBe(title);
      expect(reading.warnings).toMatch(/which is a guess/);
    }
  });

  test('in a text format the Windows code page is tried before MARC-8, which is still recognized', () => {
    const text = (title) => titleOf(read(Buffer.from(`=LDR  ${MARC8}\n=245  00$a${title}\n`, 'latin1')));
    expect(text('Caf\xe9 noir')).toBe('Café noir');
    expect(text('Caf\xe2e cr\xe1eme \xe1a Besan\xf0con')).toBe('Café crème à Besançon');
  });

  test('a file that mixes encodings is read record by record', () => {
    const titles = ['Caf\xe2e cr\xe1eme', 'Caf\xc3\xa9 cr\xc3\xa8me', 'Caf\xe9 cr\xe8me'];
    const { records } = read(
      iso(
        titles.map((title) => titled(title, MARC8)),
        'latin1',
      ),
    );
    expect(records.map((each) => titleOf({ records: [each] }))).toEqual(Array(3).fill('Café crème'));
  });

  test('the encoding that the user names wins, in any spelling', () => {
    const bytes = iso([titled('\xe8aj', MARC8)], 'latin1');
    expect(titleOf(read(bytes, { encoding: 'CP1250' }))).toBe('čaj');
    expect(titleOf(read(bytes, { encoding: 'Latin-1' }))).toBe('èaj');
    expect(() => read(bytes, { encoding: 'klingon' })).toThrow(/no encoding "klingon".*marc-8/);
  });

  test.each(['mrk', 'xml', 'json', 'ndjson', 'csv'])('%s is read in UTF-16 and with a byte-order mark', (format) => {
    const text = write(format, [titled('Café Мир')])
      .bytes.toString()
      .replace('\ufeff', '');
    for (const encoding of ['utf8', 'utf16le', 'utf16be']) {
      for (const addBOM of [true, false])
        expect(titleOf(read(iconv.encode(text, encoding, { addBOM })))).toMatch(/^Café Мир/);
    }
  });

  test('XML is read in the encoding that it declares, unless its bytes are UTF-8', () => {
    const xml = write('xml', [titled('紅樓夢')])
      .bytes.toString()
      .replace('UTF-8', 'Big5');
    expect([titleOf(read(iconv.encode(xml, 'big5'))), read(iconv.encode(xml, 'big5')).warnings]).toEqual([
      '紅樓夢',
      '',
    ]);
    expect([titleOf(read(xml)), read(xml).warnings]).toEqual([
      '紅樓夢',
      expect.stringMatching(/says that it is Big5.*UTF-8/),
    ]);
  });

  test('UNIMARC in ISO 5426 is converted, and then says that it is Unicode', () => {
    const fields = [
      '001 u1',
      '100 __ $a20010101d2001    m  y0frey0103    ba',
      '200 1_ $a\x88Les \x89mar\xc2ees du c\xfaur',
    ];
    const reading = read(iso([record('LDR 00000nam  2200000   450 ', ...fields)], 'latin1'));
    expect(titleOf(reading, '200')).toBe('\u0098Les \u009cmarées du cœur');
    expect(titleOf(reading, '100')).toBe('20010101d2001    m  y0frey50      ba');
    expect(reading.warnings).toMatch(/100 \$a.*changed to 50/);
  });
});

describe('UTF-8 encoded twice', () => {
  const twice = (text, encoding = 'latin1') => iconv.decode(Buffer.from(text), encoding);

  test('is kept with a warning, and repaired when asked', () => {
    const bytes = iso([titled(twice('Marées'))]);
    expect(read(bytes).warnings).toMatch(/encoded twice.*should be "Marées".*--repair-double-encoding/);
    expect(write('mrc', read(bytes).entries).bytes).toEqual(bytes);
    expect(titleOf(read(bytes, { repairDoubleEncoding: true }))).toBe('Marées');
  });

  test('is undone through Windows-1252 and at any depth', () => {
    expect(undoDoubleEncoding(twice('l’été à Łódź', 'windows-1252').replace('\ufffd', '\x81'))).toBe('l’été à Łódź');
    expect(undoDoubleEncoding(twice(twice('£5')))).toBe('£5');
  });

  test.each(['«CAFÉ»', 'Úžas', 'Groß“', 'été\u00a0»', 'SÃO PAULO'])('is not seen in %s', (text) => {
    expect(undoDoubleEncoding(text)).toBe(text);
  });
});
