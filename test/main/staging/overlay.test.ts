import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpairedFields } from '#shared/marc/linkage.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import { changedWords } from '#shared/staging/changed-words.ts';
import { lineKey } from '#shared/staging/line.ts';
import { overlay } from '#shared/staging/overlay.ts';
import { DEFAULT_OVERLAY_RULES } from '#shared/staging/overlay-rules.ts';
import { field, lines, record } from '#test/support/records.ts';
import { withLeader } from '#test/support/staging.ts';

const entry = (...text) => ({ kind: 'bib', schema: 'marc21', record: record(...text) });
const laid = (mode, existing, incoming, more = {}) =>
  overlay(entry(...existing), record(...incoming), { mode, rules: DEFAULT_OVERLAY_RULES, ...more });
const result = (...given) => lines(laid(...given).record);

test('replace takes the incoming record, and keeps the local fields in their places', () => {
  const existing = [
    '245 00 $aOld.',
    '500 __ $aOld note.',
    '500 __ $aBookplate.$5XxHar',
    '590 __ $aSigned.',
    '690 __ $aLocal history.',
    '949 __ $aShelf 4',
  ];
  const incoming = [
    '245 00 $aNew.',
    '500 __ $aNew note.',
    '590 __ $aVendor.',
    '650 _0 $aTides.',
    '994 __ $aC0',
    '049 __ $aHARB',
  ];
  expect(result('replace', existing, incoming)).toEqual([
    '245 00 $aNew.',
    '500 __ $aBookplate.$5XxHar',
    '500 __ $aNew note.',
    '590 __ $aSigned.',
    '590 __ $aVendor.',
    '650 _0 $aTides.',
    '690 __ $aLocal history.',
    '949 __ $aShelf 4',
    '994 __ $aC0',
    '049 __ $aHARB',
  ]);
});

test('a record that comes again changes nothing, wherever its local fields were put', () => {
  const existing = entry('245 00 $aTides.', '590 __ $aSigned.', '520 __ $aAbout tides.', '590 __ $aVendor.');
  const plan = { mode: 'replace', rules: DEFAULT_OVERLAY_RULES };
  expect(overlay(existing, record('245 00 $aTides.', '520 __ $aAbout tides.', '590 __ $aVendor.'), plan).record).toBe(
    existing.record,
  );
});

test('merge adds what is lacking, but no twin, no second main entry and nothing else that cannot repeat', () => {
  const existing = ['001 a', '100 1_ $aQuill, Ada.', '245 10 $aTides.', '650 _0 $aWhales.'];
  const incoming = [
    '001 b',
    '003 Vendor',
    '020 __ $a0306406152',
    '110 2_ $aHarbour Trust.',
    '245 10 $aOther.',
    '650 _0 $aWhales$0sh85146352',
    '650 _2 $aWhales.',
    '650 _0 $aSeals.',
  ];
  expect(result('merge', existing, incoming)).toEqual([
    '001 a',
    '020 __ $a0306406152',
    '100 1_ $aQuill, Ada.',
    '245 10 $aTides.',
    '650 _0 $aWhales.',
    '650 _2 $aWhales.',
    '650 _0 $aSeals.',
  ]);
});

test('the first rule that fits a field counts, in either mode', () => {
  const rules = [
    { tags: '001', action: 'keep' },
    { tags: '856', action: 'take' },
    { tags: '650', action: 'add' },
    { tags: '6XX', action: 'keep' },
  ];
  const existing = ['001 a', '003 Ours', '245 00 $aOld.', '650 _0 $aWhales.', '856 40 $uhttp://example.org/old'];
  const incoming = [
    '001 b',
    '003 Theirs',
    '245 00 $aNew.',
    '650 _0 $aSeals.',
    '655 _4 $aE-books.',
    '856 40 $uhttp://example.org/new',
  ];
  const common = ['650 _0 $aWhales.', '650 _0 $aSeals.', '856 40 $uhttp://example.org/new'];
  expect(result('replace', existing, incoming, { rules })).toEqual(['001 a', '003 Ours', '245 00 $aNew.', ...common]);
  expect(result('merge', existing, incoming, { rules })).toEqual(['001 a', '003 Ours', '245 00 $aOld.', ...common]);
  expect(result('merge', existing, ['245 00 $aNew.'], { rules })).toEqual(existing);
});

test('an 880 comes and goes with its field, under a number that is free', () => {
  const existing = [
    '245 10 $6880-01$aMore.',
    '590 __ $6880-02$aDar.',
    '880 10 $6245-01$aМоре.',
    '880 __ $6590-02$aДар.',
  ];
  const incoming = [
    '245 10 $6880-02$aOkean.',
    '246 1_ $6880-01$aVolny',
    '880 10 $6245-02$aОкеан.',
    '880 1_ $6246-01$aВолны',
  ];
  const [merged, replaced] = ['merge', 'replace'].map((mode) => laid(mode, existing, incoming).record);
  expect(lines(merged, '880')).toEqual([...existing.slice(2), '880 1_ $6246-03$aВолны']);
  expect(lines(replaced, '880').toSorted()).toEqual([
    '880 10 $6245-02$aОкеан.',
    '880 1_ $6246-01$aВолны',
    '880 __ $6590-03$aДар.',
  ]);
  expect([unpairedFields(merged), unpairedFields(replaced)]).toEqual([[], []]);
});

test('a person takes or keeps single fields, against the rules', () => {
  const existing = ['245 00 $aOld.', '500 __ $aOld note.', '590 __ $aSigned.'];
  const incoming = ['245 00 $aNew.', '520 __ $aSummary.'];
  const keys = Object.fromEntries(
    laid('replace', existing, incoming).lines.map((line) => [(line.existing ?? line.incoming).tag, lineKey(line)]),
  );
  expect(result('pick', existing, incoming, { picks: { [keys[245]]: 'incoming' } })).toEqual([
    '245 00 $aNew.',
    ...existing.slice(1),
  ]);
  const picks = { [keys[500]]: 'existing', [keys[590]]: 'neither' };
  expect(result('replace', existing, incoming, { picks })).toEqual([
    '245 00 $aNew.',
    '500 __ $aOld note.',
    '520 __ $aSummary.',
  ]);
});

test('overlaying twice is overlaying once, merge loses nothing, and replace loses nothing local', () => {
  const line = fc
    .tuple(
      fc.constantFrom('020', '100', '110', '245', '500', '590', '650', '949'),
      fc.constantFrom('One', 'One.', 'Two', 'One two', 'Rare$5XxHar'),
    )
    .map(([tag, text]) => `${tag} __ $a${text}`);
  const fields = fc.array(line, { maxLength: 8 });
  const holds = (existing, incoming, mode) => {
    const once = result(mode, existing, incoming);
    expect(result(mode, once, incoming)).toEqual(once);
    const mustStay = existing.filter((text) => mode === 'merge' || /^(590|949)|\$5/.test(text));
    expect(once).toEqual(expect.arrayContaining(mustStay));
  };
  fc.assert(fc.property(fields, fields, fc.constantFrom('replace', 'merge'), holds), { seed: 7, numRuns: 1500 });
});

test('an older record and a lower encoding level are pointed out', () => {
  const existing = entry('005 20260301120000.0');
  expect(cautionsFor(existing, withLeader(entry('005 20250102120000.0'), 17, '8'))).toEqual([
    'The incoming record is older: 2025-01-02 against 2026-03-01.',
    'The incoming record has a lower encoding level: “prepublication” against “full”.',
  ]);
  expect(cautionsFor(existing, withLeader(entry('005 unknown'), 17, 'I'))).toEqual([]);
});

test('the words that differ are marked', () => {
  const marked = changedWords(field('245 00 $aTides of the south$bessays'), field('245 00 $aTides of the north'));
  expect(
    marked.map(({ code, pieces }) => [code.changed, pieces.filter(({ changed }) => changed).map(({ text }) => text)]),
  ).toEqual([
    [false, ['south']],
    [true, ['essays']],
  ]);
});
