import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeRecords } from '#main/exchange/write.ts';
import { exchangeApi } from '#shared/api/exchange.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { fromMnemonic, toMnemonic } from '#shared/exchange/mnemonic.ts';
import { openDesk, scratchFolder } from '#test/support/desk.ts';
import { installed, iso, read, write } from '#test/support/files.ts';
import { authority, bib, lines, record } from '#test/support/records.ts';

const book = bib('b1', '100 1_ $aVasseur, Inès.', '245 10 $aSalt & <tide> :$bмир 紅樓夢.').record;
const element = toMarcXml(book, { alone: false });

describe('reading', () => {
  const prefixed = element.replace(/<(\/?)/g, '<$1m:');
  test.each([
    ['no namespace', element],
    ['a prefix that is never declared', `<m:collection>${prefixed}</m:collection>`],
    ['MarcXchange', `<m:collection xmlns:m="info:lc/xmlns/marcxchange-v2">${prefixed}</m:collection>`],
    ['a record in a comment', `<collection><!-- ${element} -->${element}</collection>`],
    [
      'OAI-PMH',
      `<OAI-PMH><ListRecords><record><header/><metadata>${element}</metadata></record></ListRecords></OAI-PMH>`,
    ],
    [
      'SRU',
      `<z:searchRetrieveResponse><z:record><z:recordData>${element}</z:recordData></z:record></z:searchRetrieveResponse>`,
    ],
    [
      'SRU with records as text',
      `<searchRetrieveResponse><record><recordData>${element.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</recordData></record></searchRetrieveResponse>`,
    ],
    ['indented JSON', JSON.stringify(JSON.parse(write('json', [book]).bytes), null, 2)],
    ['JSON in an envelope', `{"total": 1, "records": ${write('json', [book]).bytes}}`],
    ['gzip', gzipSync(iso([book]))],
    ['gzip in zip', zipSync({ 'sent/a.gz': gzipSync(element), '__MACOSX/._a.gz': Buffer.from('x') })],
  ])('%s', (_, contents) => {
    const { records, warnings, setAside } = read(contents);
    expect([records.map((each) => lines(each)), warnings, setAside]).toEqual([[lines(book)], '', []]);
  });

  test('a deletion in an OAI-PMH reply is mentioned, and is no record', () => {
    const gone = '<record><header status="deleted"><identifier>oai:tide:7</identifier></header></record>';
    const reply = `<OAI-PMH>${gone}<record><metadata>${element}</metadata></record></OAI-PMH>`;
    expect(read(reply)).toMatchObject({
      numbers: ['b1'],
      setAside: [],
      warnings: expect.stringMatching(/oai:tide:7 was deleted/),
    });
  });

  test('a zip archive gives the records of all its files, and names the others', () => {
    const files = {
      'a.mrc': iso([book]),
      'list.xml': Buffer.from('<files/>'),
      'readme.txt': Buffer.from('Enjoy.'),
      b: write('mrk', [bib('b2')]).bytes,
    };
    const { numbers, warnings } = read(zipSync(files));
    expect(numbers).toEqual(['b1', 'b2']);
    expect(warnings).toMatch(/list\.xml in sent\.dat.*skipped.*\n.*readme\.txt in sent\.dat.*skipped/);
  });

  test('Aleph sequential', () => {
    const text = [
      'FMT   L BK',
      'LDR   L 00000nam^a2200000^i^4500',
      '008   L 200101s2001^^^^xx',
      '24510 L $$aTides$$c$5 ^',
      '650 0 L $$aSea',
    ];
    const file = ['000000007', '000000008'].flatMap((number) => text.map((line) => `${number} ${line}\r\n`)).join('');
    const { records, numbers } = read(file);
    expect(numbers).toEqual(['000000007', '000000008']);
    expect(lines(records[0]).filter((line) => !line.startsWith('001'))).toEqual([
      'FMT BK',
      '008 200101s2001    xx',
      '245 10 $aTides$c$5 ^',
      '650 _0 $aSea',
    ]);
  });

  test('mnemonics are unescaped after the text is split', () => {
    const warnings = [];
    const text =
      '=LDR  00000nam  2200000 a 4500\n=245  1\\$a{Lstrok}{acute}od{E2}z {eacute} {dollar}5 a\\b {odd}$b{esc}(NmIR{esc}(B';
    const parsed = fromMnemonic(text, (warning) => warnings.push(warning));
    expect(lines(parsed)[0].normalize('NFC')).toBe('245 1_ $aŁódź é $5 a\\b {odd}$bМир');
    expect([parsed.leader[9], warnings]).toEqual([
      'a',
      ['In field 245, the unknown mnemonic {odd} was kept as it is.'],
    ]);
    expect(toMnemonic(record('001 b 1', '020 __ $c{5}'))).toMatch('=001  b\\1\n=020  \\\\$c{lcub}5{rcub}\n');
  });

  test('kinds and schemas are told apart in one file, and the schema can be overridden', () => {
    const unimarc = (type, ...fields) => record(`LDR 00000n${type}  2200000   450 `, '001 u', ...fields);
    const mixed = iso([
      book,
      authority('a1', '100 1_ $aVasseur, Inès').record,
      record('LDR 00000nx  a22000001n 4500', '001 h1', '004 b1', '852 0_ $bMain'),
      unimarc('am', '100 __ $a20010101d2001    m  y0frey50      ba', '200 1_ $aMarées'),
      unimarc('x ', '100 __ $a20010101afrey50      ba0', '200 _1 $aVasseur$bInès'),
      unimarc('aa', '004 u1', '100 __ $a20010101frey50      ba', '171 __ $aa', '252 __ $aMain'),
    ]);
    const told = read(mixed).entries.map(({ schema, kind }) => `${schema} ${kind}`);
    expect(told).toEqual(
      ['marc21', 'unimarc'].flatMap((schema) => ['bib', 'authority', 'holdings'].map((kind) => `${schema} ${kind}`)),
    );
    expect(read(mixed, { schema: 'unimarc' }).entries[2]).toMatchObject({ schema: 'unimarc', kind: 'authority' });
  });

  test.each(['mrc', 'xml', 'mrk', 'json', 'ndjson', 'csv', 'xlsx'])(
    '%s is read across the chunks of a large file',
    (format) => {
      const many = Array.from({ length: 700 }, (_, at) =>
        bib(`n${at}`, '245 00 $aT', `520 __ $a${'é"\\'.repeat(at % 400)}`),
      );
      const { numbers, warnings } = read(write(format, many).bytes);
      expect(numbers).toEqual(many.map((_, at) => `n${at}`));
      expect(warnings).toBe('');
    },
  );
});

describe('writing', () => {
  test('a record that does not fit ISO 2709 is refused by name, with XML offered, and the others are written', () => {
    const field = bib('f1', '245 00 $aLong contents.', `505 0_ $a${'é'.repeat(4998)}`);
    const whole = bib('r1', ...Array(12).fill(`500 __ $a${'x'.repeat(9000)}`));
    const fits = bib('ok', `505 0_ $a${'é'.repeat(4997)}`);
    const { bytes, problems, ...counts } = write('mrc', [field, fits, whole]);
    expect([read(bytes).numbers, counts]).toEqual([['ok'], { written: 1, rejected: 2 }]);
    expect(problems).toMatchObject([
      {
        record: 1,
        severity: 'error',
        message: expect.stringMatching(/"Long contents" \(f1\).*field 505 has 10,001 bytes.*MARCXML/),
      },
      { record: 3, severity: 'error', message: expect.stringMatching(/\(r1\).*99,999.*MARCXML/) },
    ]);
  });

  test.each(['xml', 'mrc'])('a control byte that %s cannot hold is replaced, and reported', (format) => {
    const { bytes, problems } = write(format, [bib('b1', '245 \x1e0 $aTi\x1fdes')]);
    expect(read(bytes)).toMatchObject({ warnings: '' });
    expect(lines(read(bytes).records[0], '245')).toEqual(['245 _0 $aTi\ufffddes']);
    expect(problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });

  test('a file is replaced only when it is complete', () => {
    const folder = scratchFolder();
    const file = { path: join(folder, 'out.mrc'), name: 'out.mrc' };
    writeFileSync(file.path, 'earlier');
    function* failing() {
      yield { entry: bib('b1'), position: 1 };
      throw new Error('Cancelled.');
    }
    const options = { format: 'mrc', encoding: 'utf8' };
    expect(() => writeRecords(file, options, failing())).toThrow('Cancelled.');
    expect([readdirSync(folder), readFileSync(file.path, 'utf8')]).toEqual([['out.mrc'], 'earlier']);
    expect(() => writeRecords({ ...file, path: join(folder, 'none/out.mrc') }, options, [])).toThrow(
      /out\.mrc cannot be written: there is no such/,
    );
  });

  test('converting reports both sides in order, and what was set aside can be saved', async () => {
    const desk = openDesk();
    const cut = iso([book]).subarray(0, 90);
    const source = { file: desk.input(Buffer.concat([iso([book]), cut])) };
    const [output, aside] = [desk.output(), desk.output()];
    const report = await desk.call(exchangeApi.convert, { source, output, options: { format: 'ndjson' } });
    expect(report).toMatchObject({ read: 2, written: 1, rejected: 1, problems: [{ record: 2, severity: 'error' }] });
    expect(await desk.call(exchangeApi.saveSetAside, { sources: [source], output: aside })).toEqual({ saved: 1 });
    expect(aside.bytes()).toEqual(cut);
  });
});

describe('other programs read what we write', () => {
  const saved = (format, options) => {
    const path = join(scratchFolder(), `out.${format}`);
    writeFileSync(path, write(format, [book, book], options).bytes);
    return path;
  };

  test.skipIf(!installed('yaz-marcdump', '-V')).each([
    ['mrc', 'marc', 'utf8'],
    ['mrc', 'marc', 'marc8'],
    ['xml', 'marcxml', 'utf8'],
  ])('YAZ: %s as %s in %s', (format, name, encoding) => {
    const dumped = execFileSync('yaz-marcdump', [
      '-i',
      name,
      '-f',
      encoding,
      '-t',
      'utf8',
      '-o',
      'marcxml',
      saved(format, { encoding }),
    ]);
    expect(read(dumped).records.map((each) => lines(each).join().normalize('NFC'))).toEqual(
      Array(2).fill(lines(book).join()),
    );
  });

  test.skipIf(!installed('perl', '-MMARC::Record', '-e1'))('MARC::Record, with no warning', () => {
    const script =
      'binmode STDOUT, ":utf8"; $f = MARC::File::USMARC->in(shift); while ($r = $f->next) { print $r->title, $r->warnings, "\\n" }';
    expect(execFileSync('perl', ['-MMARC::File::USMARC', '-e', script, saved('mrc')], { encoding: 'utf8' })).toBe(
      'Salt & <tide> : мир 紅樓夢.\n'.repeat(2),
    );
  });

  test.skipIf(!installed('xmllint', '--version'))('xmllint finds the records in the MARCXML namespace', () => {
    const path = "count(/*[local-name()='collection']/*[namespace-uri()='http://www.loc.gov/MARC21/slim'])";
    expect(execFileSync('xmllint', ['--xpath', path, saved('xml')], { encoding: 'utf8' }).trim()).toBe('2');
  });
});
