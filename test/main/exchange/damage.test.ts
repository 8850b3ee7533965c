import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { iso, read, write } from '#test/support/files.ts';
import { bib, lines, record } from '#test/support/records.ts';

const books = ['b1', 'b2', 'b3'].map(
  (number) => bib(number, '100 1_ $aVasseur, Inès.', `245 10 $aMarées ${number}.`).record,
);
const pieces = books.map((book) => iso([book]).toString('latin1'));
const withSecond = (change) => Buffer.from(pieces[0] + change(pieces[1]) + pieces[2], 'latin1');
const put = (text, at, piece) => text.slice(0, at) + piece + text.slice(at + piece.length);

describe('ISO 2709', () => {
  test.each([
    ['a length that is off by one', (raw) => put(raw, 0, String(raw.length - 1).padStart(5, '0')), /length/],
    ['a blank length', (raw) => put(raw, 0, '     '), /length/],
    ['a wrong base address', (raw) => put(raw, 12, '00024'), /base address/],
    ['a wrong field length', (raw) => put(raw, 27, '0009'), /directory does not agree/],
    ['letters in the directory', (raw) => put(raw, 31, 'xxxxx'), /directory does not agree/],
    ['no record terminator', (raw) => raw.slice(0, -1), /no terminator/],
    ['no terminator on the last field', (raw) => `${raw.slice(0, -2)}\x1d`, /last field has no terminator/],
    ['no terminator on the directory', (raw) => raw.replace('\x1e', ' '), /directory has no terminator/],
    ['a field terminator overwritten', (raw) => raw.replace('TEST\x1e', 'TEST '), /003 has no terminator/],
    ['wrong counts in the leader', (raw) => put(raw, 10, '  '), /leader .* is malformed/],
    ['a leader one byte short', (raw) => raw.slice(0, 18) + raw.slice(19), /leader .* is malformed/],
    ['filler around it', (raw) => `\r\n\0\0  ${raw}\n\x1a`, /Filler/],
    ['line ends put in by a transfer', (raw) => raw.replace(/.{80}/gs, '$&\r\n'), /Line ends/],
  ])('a record with %s is read whole, with a warning', (_, change, warning) => {
    const { records, readings, setAside } = read(withSecond(change));
    expect(setAside).toEqual([]);
    expect(records.map((each) => lines(each).map((line) => line.trim()))).toEqual(books.map((book) => lines(book)));
    expect(readings[1].warnings.join()).toMatch(warning);
    expect(readings[0].warnings).toEqual([]);
  });

  test('lengths counted in characters are read by the terminators', () => {
    const counted = iso([books[0]], 'latin1').toString('latin1');
    const { records, warnings } = read(Buffer.from(counted));
    expect(lines(records[0])).toEqual(lines(books[0]));
    expect(warnings).toMatch(/read by its terminators/);
  });

  test.each([
    ['a ruined directory', (raw) => put(raw, 26, '\x1e\x1e?'), /directory/],
    ['its end cut off', (raw) => raw.slice(0, -30), /cut short/],
    ['nothing of MARC in it', () => 'Transfer interrupted; resuming at block 2.', /not a MARC record/],
  ])('one with %s is set aside with its bytes and place', (_, change, reason) => {
    const { numbers, setAside } = read(withSecond(change));
    expect(numbers).toEqual(['b1', 'b3']);
    expect(setAside).toMatchObject([{ position: 2, offset: pieces[0].length, reason: expect.stringMatching(reason) }]);
    expect(Buffer.from(setAside[0].bytes).toString('latin1')).toBe(change(pieces[1]));
  });

  test('a field and a record past the limits are read whole', () => {
    const long = bib('long', `505 0_ $a${'é'.repeat(5100)}`, ...Array(12).fill(`500 __ $a${'x'.repeat(9000)}`)).record;
    expect(read(iso([long, books[0]])).records.map((each) => lines(each))).toEqual([lines(long), lines(books[0])]);
  });

  test('a directory in another order than the data is kept byte for byte', () => {
    const raw = pieces[0];
    const swapped = Buffer.from(raw.slice(0, 24) + raw.slice(36, 48) + raw.slice(24, 36) + raw.slice(48), 'latin1');
    const { entries, warnings } = read(swapped);
    expect([lines(entries[0].record)[0], warnings]).toEqual(['003 TEST', '']);
    expect(write('mrc', entries).bytes).toEqual(swapped);
  });

  test('missing indicators and text outside a subfield are repaired aloud', () => {
    const odd = {
      ...books[0],
      fields: [
        { tag: '245', value: '\x1faTides' },
        { tag: '500', value: '  Signed.' },
      ],
    };
    const { records, warnings } = read(iso([odd]));
    expect(lines(records[0])).toEqual(['245 __ $aTides', '500 __ $aSigned.']);
    expect(warnings).toMatch(/245 has no indicators.*\n.*500 has text outside any subfield/);
  });

  test('a blank Leader/06 and no 001 or 008 is a bibliographic record, with warnings', () => {
    const bytes = iso([record('LDR 00000n m a2200000 i 4500', '245 00 $aTides')]);
    const { entries, warnings } = read(bytes);
    expect(entries[0].kind).toBe('bib');
    expect(warnings).toMatch(/Leader\/06 is blank.*\n.*no 001 and no 008/);
    expect(write('mrc', entries).bytes).toEqual(bytes);
  });
});

describe('XML', () => {
  const xml = write('xml', books).bytes.toString();
  const second = (text) => xml.replace('Marées b2.', text);

  test.each([
    ['a bare ampersand', 'Salt & tide', 'Salt & tide'],
    ['a bare less-than sign', 'Tides <1957-> a < b', 'Tides <1957-> a < b'],
    ['a control byte', 'Ti\x01des', 'Ti\x01des'],
    ['a reference to a control character', 'Ti&#x1B;des', 'Ti\x1bdes'],
    ['an entity of HTML', 'Mar&eacute;es', 'Marées'],
  ])('%s is read as it was meant, with a warning', (_, given, meant) => {
    const { records, readings } = read(second(given));
    expect(lines(records[1], '245')).toEqual([`245 10 $a${meant}`]);
    expect(readings.map(({ warnings }) => warnings.length > 0)).toEqual([false, true, false]);
  });

  test.each(['Tides</datafield>', 'Tides<!-- never closed', 'Tides<![CDATA[ never closed'])(
    '%s spoils only its own record',
    (text) => {
      const { numbers, setAside } = read(second(text));
      expect(numbers).toEqual(['b1', 'b3']);
      const [{ offset, bytes, position }] = setAside;
      expect(position).toBe(2);
      expect(Buffer.from(second(text)).subarray(offset, offset + bytes.length)).toEqual(bytes);
    },
  );

  test('a record that has lost its start or end tag is still read', () => {
    for (const lost of [xml.replace('</record>\n', ''), xml.replace('</record>\n<record>', '</record>')]) {
      expect(read(lost)).toMatchObject({
        numbers: ['b1', 'b2', 'b3'],
        warnings: expect.stringMatching(/no (start|end) tag/),
      });
    }
  });

  test('a file cut in a record or between records says so', () => {
    expect(read(xml.slice(0, -80))).toMatchObject({ numbers: ['b1', 'b2'], setAside: [{ position: 3 }] });
    expect(read(xml.replace('</collection>', '')).warnings).toMatch(/records may be missing/);
  });

  test('an entity is never resolved', () => {
    const declared = second('&note;').replace(
      '<collection',
      '<!DOCTYPE collection [<!ENTITY note SYSTEM "note.txt">]><collection',
    );
    const { records, warnings } = read(declared);
    expect(lines(records[1], '245')).toEqual(['245 10 $a&note;']);
    expect(warnings).toMatch(/never looked up/);
  });
});

describe('text formats', () => {
  test.each(['json', 'ndjson'])('in %s, a record cut in the middle is set aside and the rest are read', (format) => {
    const text = write(format, books)
      .bytes.toString()
      .replace(/Marées b2.*/, 'Mar');
    expect(read(text)).toMatchObject({ numbers: ['b1', 'b3'], setAside: [{ position: 2 }] });
  });

  test('a line of mnemonic text that was wrapped is joined, and a stray paragraph set aside', () => {
    const text = write('mrk', books)
      .bytes.toString()
      .replace('Marées b1', 'Marées\r\nb1')
      .replace('\r\n\r\n', '\r\n\r\nPage 2\r\n\r\n');
    const { records, setAside, warnings } = read(text);
    expect(records.map((each) => lines(each))).toEqual(books.map((book) => lines(book)));
    expect(setAside).toMatchObject([{ position: 2 }]);
    expect(warnings).toMatch(/joined to field 245/);
  });
});

describe('archives', () => {
  const many = Array.from({ length: 3000 }, (_, at) => bib(`n${at * 7919}`, `245 00 $aVolume ${at ** 3}`).record);

  test.each([
    ['gzip', () => gzipSync(iso(many))],
    ['zip', () => Buffer.from(zipSync({ 'a.mrc': iso(many) }))],
  ])('a %s file that is cut short gives up its whole records and says so', (_, pack) => {
    const packed = pack();
    const { records, setAside } = read(packed.subarray(0, packed.length / 2));
    expect(records.length).toBeGreaterThan(1000);
    expect(setAside.at(-1).reason).toMatch(/not read whole.*cut short/);
  });

  test('a wrong checksum is reported', () => {
    const packed = gzipSync(iso(books));
    packed[packed.length - 6] ^= 1;
    expect(read(packed).setAside[0].reason).toMatch(/checksum/);
  });
});

describe('what is refused', () => {
  test.each([
    ['nothing', '', /sent\.dat is empty/],
    ['a picture', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\r', 'latin1'), /sent\.dat is not a MARC file.*picture/],
    ['a letter', 'Dear librarian,\nThe records follow next week.\n', /sent\.dat is not a MARC file/],
    ['a web page', '<!DOCTYPE html><html><body>Not found</body></html>', /sent\.dat is a web page/],
    ['other XML', '<orders><record><total>3</total></record></orders>', /XML of another kind \(<orders>\)/],
    ['a collection of something else', '<collection><stamp/></collection>', /XML of another kind/],
    ['other JSON', '{"orders": [1, 2], "total": 3}\n', /JSON, but not MARC-in-JSON/],
    ['deep XML', `<collection>${'<a>'.repeat(101)}`, /deeper than the limit of 100/],
    ['deep JSON', '['.repeat(101), /deeper than the limit of 100/],
    ['deep JSON in a record', `{"leader":"","fields":${'['.repeat(101)}`, /deeper than the limit of 100/],
    ['gzip four times over', [1, 2, 3, 4].reduce((bytes) => gzipSync(bytes), iso(books)), /limit of 3 times/],
  ])('%s is named with its cause', (_, contents, message) => {
    expect(() => read(contents)).toThrow(message);
  });

  test('a record past the size limit', () => {
    expect(() => read(Buffer.concat([iso(books), Buffer.alloc(33 * 2 ** 20, 'x')]))).toThrow(/limit of 32 MB/);
  });

  test('a file that unpacks to far more than records would', () => {
    const blanks = gzipSync(Buffer.alloc(2 ** 24, ' '));
    const packed = Buffer.concat([gzipSync('<collection>'), ...Array(6).fill(blanks)]);
    expect(() => read(packed)).toThrow(/limit of 200 times its size/);
  });
});
