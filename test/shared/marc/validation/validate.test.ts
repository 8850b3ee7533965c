import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { localFieldInput } from '#shared/marc/definitions/local.ts';
import { applyFixes, validate } from '#shared/marc/validation/validate.ts';
import { authority, bib, lines, record } from '#test/support/records.ts';

const SOURCE = '040 __ $aTEST$beng$erda$cTEST';
const TITLE = '245 00 $aWhales.';
const FIXED = '200101s2001    xxu           000 0 eng d';

/** A sound book, with these lines added. They take the place of its own leader, 008 or 245. */
function book(...text) {
  const own = [`008 ${FIXED}`, SOURCE, TITLE].filter(
    (line) => !text.some((given) => given.startsWith(line.slice(0, 3))),
  );
  return { kind: 'bib', schema: 'marc21', record: record(...text, ...own) };
}
const fixed = (at, codes) => `008 ${FIXED.slice(0, at)}${codes}${FIXED.slice(at + codes.length)}`;
const found = (entry, options) => validate(entry, options).map(({ tag, rule }) => `${tag} ${rule}`);

describe('a mistake is found at its field, and fixed only where the fix is certain', () => {
  test.each([
    [['605 _0 $aWhales.'], '605 tag'],
    [['24  00 $aWhales.'], '24  tag'],
    [['CAT __ $aAna'], 'CAT system-tag'],
    [['440 _0 $aSea life'], '440 obsolete'],
    [[TITLE, '245 00 $aSeals.'], '245 repeated-field'],
    [['100 1_ $aLee, Ana.', '110 2_ $aHarbour Trust.'], '110 repeated-field'],
    [['245 00 $a'], '245 required-field'],
    [['650 _0 $xHistory.'], '650 required-subfield'],
    [['245 00 $cAna Lee.'], '245 required-subfield'],
    [['100 1_ $aLee, Ana.$zOslo.'], '100 subfield'],
    [['250 __ $aSecond edition.$aRevised.'], '250 repeated-subfield'],
    [['100 __ $aLee, Ana.'], '100 indicator'],
    [['650 _9 $aWhales.'], '650 local-indicator'],
    [['650 _7 $aWhales.'], '650 source'],
    [['650 _0 $aWhales.$2fast'], '650 source'],
    [['024 7_ $a10.1000/182'], '024 source'],
    [['020 __ $a9780306406158'], '020 isbn'],
    [['020 __ $apaperback'], '020 isbn'],
    [['776 08 $tWhales$z9780306406158'], '776 isbn'],
    [['490 0_ $aSea life,$x0028-0837 ;$v2'], '490 issn'],
    [['024 1_ $a036000291453'], '024 other-number'],
    [['010 __ $aunknown'], '010 other-number'],
    [['041 0_ $aeng$azzq'], '041 language-code'],
    [['041 0_ $aeng$asw'], '041 language-code'],
    [['043 __ $aa-fr---'], '043 country-code'],
    [['700 1_ $aLee, Ana.$4zzz'], '700 relator-code'],
    [['041 1_ $afre$heng'], '008 language-agreement'],
    [['264 _1 $aOslo :$bFjord,$c2003.'], '008 dates'],
    [[fixed(6, 't')], '008 dates'],
    [[fixed(6, 'm20011999')], '008 dates'],
    [[fixed(6, 'c20019999')], '008 dates'],
    [[fixed(15, 'zzz')], '008 country-code'],
    [[fixed(23, 'w')], '008 fixed-code'],
    [['008 200101s2001'], '008 fixed-length'],
    [['007 vd'], '007 optional-length'],
    [['005 yesterday'], '005 fixed-code'],
    [['LDR 00000nxm a2200000 i 4500'], 'LDR record-type'],
    [['245 03 $aTo the lighthouse.'], '245 non-filing'],
    [[fixed(35, 'fre'), '245 00 $aUn jour sur deux.'], '245 non-filing'],
    [['245 00 $6880-01$aWhales.'], '245 pairing'],
    [['880 00 $6245-01$aКиты.'], '880 pairing'],
    [['880 00 $aКиты.'], '880 pairing'],
    [['245 00 $6880-01$aKity.', '880 00 $6245-01$aКиты.$eX'], '880 obsolete'],
    [['338 __ $avolume$bcr$2rdacarrier'], '338 rda-type'],
    [['336 __ $abook$2rdacontent'], '336 rda-type'],
    [['240 10 $aWorks'], '240 related-field'],
    [['490 1_ $aSea life'], '490 related-field'],
    [['245 00 $aWhales$ba history.'], '245 punctuation'],
    [['500 __ $aCaf\ufffd.'], '500 character'],
    [['949 __ $aOne\x1etwo'], '949 delimiter'],
  ])('%j gives %s', (text, expected) => {
    const entry = book(...text);
    expect(found(entry)).toEqual([expected]);
    expect(applyFixes(entry)).toBe(entry.record);
  });

  test.each([
    ['245 00 $aThe whale.', 'non-filing', '245 04 $aThe whale.'],
    ['245 04 $aArt', 'non-filing', '245 00 $aArt'],
    ['245 02 $aAn ocean.', 'non-filing', '245 03 $aAn ocean.'],
    ["245 00 $aL'été.", 'non-filing', "245 02 $aL'été."],
    ['245 0_ $aA whale.', 'indicator', '245 02 $aA whale.'],
    ['245 10 $aWhales.', 'related-field', TITLE],
    ['245 00 $aWhales$cAna Lee.', 'punctuation', '245 00 $aWhales /$cAna Lee.'],
    ['245 00 $aWhales:$ba history.', 'punctuation', '245 00 $aWhales :$ba history.'],
    ['245 00 $aWhales.$nPart 1$pCalves.', 'punctuation', '245 00 $aWhales.$nPart 1,$pCalves.'],
    ['500 1_ $aA note.', 'indicator', '500 __ $aA note.'],
    ['260 #_ $aOslo', 'indicator', '260 __ $aOslo'],
    ['100 10 $aLee, Ana.', 'obsolete', '100 1_ $aLee, Ana.'],
    ['650 __ $aWhales.$2fast', 'indicator', '650 _7 $aWhales.$2fast'],
    ['655 _4 $aNovels.$2lcgft', 'source', '655 _7 $aNovels.$2lcgft'],
    ['650 _0 $aWhales$XHistory.', 'subfield', '650 _0 $aWhales$xHistory.'],
    ['650 _0 $aWhales.$x$z ', 'empty', '650 _0 $aWhales.'],
    ['500 __ $aOne\r\ntwo.', 'character', '500 __ $aOne two.'],
    ['020 __ $aISBN 0-8044-2957-x(pbk.)', 'isbn', '020 __ $a080442957X (pbk.)'],
    ['337 __ $aunmediated$bn$2rdacarrier', 'rda-type', '337 __ $aunmediated$bn$2rdamedia'],
    ['336 __ $aText.$btxt$2rdacontent', 'rda-type', '336 __ $atext$btxt$2rdacontent'],
    ['022 __ $a00280836', 'issn', '022 __ $a0028-0836'],
    ['041 0_ $aengfre', 'language-code', '041 0_ $aeng$afre'],
    ['041 1_ $aeng$hdeu', 'language-code', '041 1_ $aeng$hger'],
    ['041 1_ $aeng$hscr', 'obsolete', '041 1_ $aeng$hhrv'],
    ['043 __ $an-us', 'country-code', '043 __ $an-us---'],
    ['700 1_ $aLee, Ana.$4translator.', 'relator-code', '700 1_ $aLee, Ana.$4trl'],
    [fixed(15, 'us '), 'obsolete', `008 ${FIXED}`],
    [fixed(35, 'ENG'), 'language-code', `008 ${FIXED}`],
    [fixed(6, 'nuuuu'), 'dates', fixed(6, 'nuuuuuuuu')],
    [fixed(29, '   '), 'fixed-code', fixed(29, '|||')],
    [`008 ${FIXED}  `, 'fixed-length', `008 ${FIXED}`],
    ['006 m     o  d f', 'optional-length', '006 m     o  d f      '],
  ])('%j breaks %s, and becomes %j', (wrong, rule, right) => {
    const entry = book(wrong);
    expect(found(entry)).toEqual([`${wrong.slice(0, 3)} ${rule}`]);
    expect(applyFixes(entry)).toEqual(book(right).record);
  });
});

test.each([
  [
    [
      '020 __ $a9780306406157$qpaperback$z123',
      '023 0_ $a0028-0836$20',
      '100 1_ $aLee, Ana,$eauthor.$4aut$1https://example.org/lee',
    ],
  ],
  [
    [
      '336 __ $atext$btxt$2rdacontent',
      '264 _1 $c[2001]',
      '264 _4 $c©2000',
      '700 1_ $aLee, Bo.$4http://id.loc.gov/vocabulary/relators/ill$9123',
    ],
  ],
  [
    [
      'LDR 00000namaa2200000Ia 4500',
      '019 __ $a1',
      '029 1_ $aAU@$b1',
      '049 __ $aTEST',
      '090 99 $q',
      '590 __ $a',
      '949 _1 $i1$i2',
      '009 x',
    ],
  ],
  [['245 00 $6880-01$aKity.', '880 00 $6245-01/(N$aКиты.', '880 __ $6500-00/(N$aЗаметка.', '880 __ $6945-02$aЭкз.']],
  [['245 04 $aDie Wale.', '740 02 $aA is for albatross.', '830 _0 $aLos Angeles papers.']],
  [['040 __ $aTEST$bfre', '336 __ $atexte$btxt$2rdacontent', '338 __ $abook$2isbdmedia']],
  [[fixed(35, 'ara'), '245 03 $aal-ʻArab.']],
  [[fixed(35, 'gre'), '245 04 $aHē thalassa.']],
  [[fixed(35, 'mul'), '041 0_ $afre$aeng', '041 07 $aen$2iso639-1']],
  [[fixed(6, 's200u'), '260 __ $c[2003?]']],
  [['LDR 00000nam a2200000 c 4500', '245 00 $aWhales$ba history$cAna Lee']],
  [['245 00 $kPapers,$f1901-1950.', '852 0_ $aTEST$hQL737', '853 20 $81$av.', '863 40 $81.1$a1-4']],
])('%j is sound', (text) => expect(found(book(...text))).toEqual([]));

test('a finding says where it is, and the lack of a field comes last', () => {
  const findings = validate(bib('b1', '100 1_ $aLee, Ana.$zOslo.', '650 30 $aWhales.'));
  expect(findings).toMatchObject([
    { severity: 'error', tag: '100', fieldIndex: 3, subfieldIndex: 1, message: '$z is not defined in 100.' },
    {
      severity: 'error',
      tag: '650',
      fieldIndex: 4,
      indicator: 1,
      message: 'First indicator (Level) is 3. Use blank, 0, 1 or 2.',
    },
    { severity: 'error', tag: '245', message: 'The record has no 245 (Title).' },
    { severity: 'warning', tag: '040' },
  ]);
});

test('a notice of deletion needs no title, while a Dublin Core record does', () => {
  expect(found({ ...book(), record: record('LDR 00000dam a2200000 i 4500', '001 b1') })).toEqual([]);
  expect(found({ kind: 'bib', schema: 'dc', record: { leader: '', fields: [] } })).toEqual(['title expected-field']);
});

test('the limits of ISO 2709 are counted in bytes', () => {
  const note = (bytes) => `500 __ $aé${'x'.repeat(bytes - 7)}`;
  expect(found(book(note(9_999)))).toEqual([]);
  expect(found(book(note(10_000)))).toEqual(['500 size']);
  expect(found(book(...Array(10).fill(note(9_999))))).toEqual(['LDR size']);
});

test('an authority has one heading', () => {
  const heading = (...text) => found(authority('a1', SOURCE, ...text));
  expect(heading('150 __ $aWhales', '450 __ $aCetaceans', '550 __ $wg$aMammals', '750 _7 $aBaleines$2ram')).toEqual([]);
  expect(heading('150 __ $aWhales', '151 __ $aWales')).toEqual(['151 repeated-field']);
  expect(heading('450 __ $aCetaceans')).toEqual(['1XX required-field']);
  expect(heading('130 _0 $aSea life', TITLE)).toEqual(['245 tag']);
});

test('holdings need a location, and their issues a pattern', () => {
  const holdings = (...text) =>
    found({
      kind: 'holdings',
      schema: 'marc21',
      record: record('LDR 00000ny  a22000004n 4500', '004 b1', '008 2001014p    8   4001aueng0200101', ...text),
    });
  expect(
    holdings('852 0_ $bMain$hQL1', '853 20 $81$av.$i(year)', '863 40 $81.1$a1-4$i2001-2004', '866 40 $av.1-4'),
  ).toEqual([]);
  expect(holdings('863 40 $82.1$a5')).toEqual(['863 related-field', '852 required-field']);
});

test('UNIMARC has its own tags, codes and required fields', () => {
  const unimarc = (kind, ...text) => found({ kind, schema: 'unimarc', record: record(...text, '801 _0 $aFR$bTEST') });
  const head = ['LDR 00000nam0 2200000   450 ', '100 __ $a20200101d2001    m  y0frey50      ba'];
  const title = '200 1_ $aLes baleines$fAna Lee';
  expect(
    unimarc(
      'bib',
      ...head,
      title,
      '010 __ $a978-0-306-40615-7',
      '461 _1 $1001b2$12001 $aMer$17001 $aLee',
      '700 _1 $aLee$bAna$4070',
      '995 __ $f1',
    ),
  ).toEqual([]);
  expect(
    unimarc(
      'bib',
      ...head,
      '010 __ $a978-0-306-40615-8',
      '101 0_ $azzq',
      '102 __ $afr',
      TITLE,
      '700 _1 $aLee$4071',
      '710 02 $aPort',
    ),
  ).toEqual([
    '010 isbn',
    '101 language-code',
    '102 country-code',
    '245 tag',
    '700 relator-code',
    '710 repeated-field',
    '200 required-field',
  ]);
  expect(unimarc('bib', head[0], '100 __ $a20200101d2001', title)).toEqual(['100 fixed-length']);
  const person = ['LDR 00000nx  a2200000   450 ', '100 __ $a20200101afrey50      ba0'];
  expect(unimarc('authority', ...person, '200 _1 $aLee$bAna', '400 _1 $aLi$bAna')).toEqual([]);
  expect(unimarc('authority', ...person)).toEqual(['2XX required-field']);
});

test('the library switches rules off, defines local fields and adds to standard ones', () => {
  const localFields = [
    {
      tag: '949',
      label: 'Copy',
      required: true,
      ind2: '1',
      subfields: [{ code: 'i', label: 'Barcode', required: true }],
    },
    { tag: '852', label: 'Location', subfields: [{ code: 'y', label: 'Price' }] },
    { tag: '950', kind: 'authority', label: 'Checked', required: true },
  ].map((field) => localFieldInput.parse(field));
  expect(found(book('949 _1 $i1', '852 __ $bMain$y9.95'), { localFields })).toEqual([]);
  expect(found(book('949 _2 $q1'), { localFields })).toEqual([
    '949 indicator',
    '949 subfield',
    '949 required-subfield',
  ]);
  expect(found(book(), { localFields })).toEqual(['949 required-field']);
  expect(found(book('852 __ $y9.95', '440 _0 $aSea life'), { disabledRules: ['obsolete'] })).toEqual(['852 subfield']);
});

test('fixes that remove fields do not disturb the fixes after them', () => {
  const entry = book('500 __ $a', TITLE, TITLE, '650 __ $aWhales.$x$2fast', '650 _0 $a');
  expect(lines(applyFixes(entry))).toEqual(lines(book(TITLE, '650 _7 $aWhales.$2fast').record));
});

test('whatever is typed, validation answers, changes nothing, and its fixes come to an end', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 8 }),
    fc.constantFrom('The whale', 'engfre', '0-306-40615-2', '880-01', '245-01', 'constructor', FIXED, 'cr', ''),
  );
  const tag = fc.constantFrom(
    '006',
    '007',
    '008',
    '020',
    '022',
    '041',
    '043',
    '100',
    '242',
    '245',
    '650',
    '863',
    '880',
    '',
    '__proto__',
  );
  const mark = fc.constantFrom(' ', '0', '1', '4', '7', '#', '');
  const subfields = fc.array(fc.record({ code: fc.constantFrom('a', 'A', 'c', 'y', '2', '4', '6', ''), value: text }), {
    maxLength: 4,
  });
  const fields = fc.array(
    fc.oneof(fc.record({ tag, value: text }), fc.record({ tag, ind1: mark, ind2: mark, subfields })),
    { maxLength: 8 },
  );
  const entries = fc.record({
    schema: fc.constantFrom('marc21', 'unimarc'),
    kind: fc.constantFrom('bib', 'bib', 'authority', 'holdings'),
    record: fc.record({ leader: fc.oneof(text, fc.constant(book().record.leader)), fields }),
  });
  fc.assert(
    fc.property(entries, (entry) => {
      const before = JSON.stringify(entry);
      const record = applyFixes(entry);
      expect(validate({ ...entry, record }).filter(({ fix }) => fix)).toEqual([]);
      expect(JSON.stringify(entry)).toBe(before);
    }),
    { seed: 5, numRuns: 1500 },
  );
});
