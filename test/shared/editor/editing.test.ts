import { describe, expect, test } from 'vitest';
import { combined } from '#shared/editor/combine.ts';
import { displayOrder, recordToSave, reformatted, withFieldMoved, withoutFields } from '#shared/editor/fields.ts';
import { matchesIn, patternFor, replacedIn } from '#shared/editor/find.ts';
import { findingsOf, newErrors, withFixes } from '#shared/editor/findings.ts';
import { inPlainWords } from '#shared/editor/plain-findings.ts';
import { asTemplate, derived, inPlaceOf, withConstantData } from '#shared/editor/reuse.ts';
import { entryFrom, filledIn, TEMPLATES, templateNamed } from '#shared/editor/templates.ts';
import { backInHeader, typeInLine, withDelimiter, withSubfieldAction } from '#shared/editor/typing.ts';
import { advanced, redone, startedAt, undone } from '#shared/editor/undo-history.ts';
import { layoutOf, readForm, writeForm } from '#shared/marc/simple/simple.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { bib, field, lines, record } from '#test/support/records.ts';

const now = new Date(2026, 2, 9);

describe('typing in a line, where | is the cursor', () => {
  const after = (text, edit) => {
    const { line, cursor } = edit({ line: text.replace('|', ''), cursor: text.indexOf('|') });
    return `${line.slice(0, cursor)}|${line.slice(cursor)}`;
  };
  const keys = (typed) => (start) =>
    [...typed].reduce(({ line, cursor }, key) => typeInLine(line, cursor, cursor, key), start);
  const moved = (action) => (start) => withSubfieldAction(start, action);

  test.each([
    ['|___ __ ‡a', keys('650 0Sea'), '650 _0 ‡aSea|'],
    ['|___ __ ‡a', keys('100#\\'), '100 __ ‡a|'],
    ['|___ __ ‡a', keys('007ta'), '007    ta|'],
    ['|100 1_ ‡aLee‡d1950-', keys('020'), '020 |1_ ‡aLee‡d1950-'],
    ['|001    b1', keys('035'), '035 |__ ‡ab1'],
    ['245 1|0 ‡6880-01‡aSea', keys('4The '), '245 14 ‡6880-01‡aThe |Sea'],
    ['020 __ ‡c|', keys('$12.95'), '020 __ ‡c$12.95|'],
    ['500 __ |', keys('Note'), '500 __ ‡aNote|'],
    ['245 10 ‡aSea / |', withDelimiter, '245 10 ‡aSea /‡|'],
    ['245 10 ‡aSea /| Ana', withDelimiter, '245 10 ‡aSea /‡|Ana'],
    ['856 40 ‡a|', withDelimiter, '856 40 ‡|'],
    ['245 |10 ‡aSea', backInHeader, '24|_ 10 ‡aSea'],
    ['650 _0 ‡aSea‡vMa|ps‡xArt', moved('later'), '650 _0 ‡aSea‡xArt‡vMaps|'],
    ['650 _0 ‡aSe|a‡vMaps', moved('earlier'), '650 _0 ‡aSe|a‡vMaps'],
    ['650 _0 ‡aSea‡vMaps|', moved('duplicate'), '650 _0 ‡aSea‡vMaps‡vMaps|'],
    ['650 _0 ‡aSea‡vMaps|‡xArt', moved('delete'), '650 _0 ‡aSea|‡xArt'],
  ])('%s', (start, edit, expected) => {
    expect(after(start, edit)).toBe(expected);
  });
});

test('an 880 is shown after its partner, moves with it, and keeps its place in the record', () => {
  const paired = record('100 1_ $aLee', '245 10 $6880-01$aMir', '500 __ $aNote', '880 10 $6245-01$aМир');
  expect(displayOrder(paired)).toEqual([0, 1, 3, 2]);
  expect(withFieldMoved(paired, 3, 1).record.fields.map(({ tag }) => tag)).toEqual(['100', '500', '245', '880']);
  expect(withoutFields(paired, [1]).index).toBe(2);
});

test('reformat sorts by tag, and keeps the order within 5XX and 6XX', () => {
  const tags = ['651', 'CAT', '520', '700', '650', '245', '500', '100', '600'];
  const entry = {
    kind: 'bib',
    schema: 'marc21',
    record: record(...tags.map((tag) => `${tag} __ $aText`), '250 __ $a'),
  };
  expect(reformatted(entry).fields.map(({ tag }) => tag)).toEqual([
    '100',
    '245',
    '520',
    '500',
    '651',
    '650',
    '600',
    '700',
    'CAT',
  ]);
});

test('find takes either form of an accent, and replaces neither codes nor tags', () => {
  const line = '100 1_ ‡aa cafe\u0301 100 cafe';
  const replaced = (text, by) => replacedIn(line, matchesIn(line, patternFor(text, false)), by).line;
  expect(replaced('CAFÉ', 'inn')).toBe('100 1_ ‡aa inn 100 cafe');
  expect(replaced('cafe', 'inn')).toBe('100 1_ ‡aa cafe\u0301 100 inn');
  expect(replaced('a', 'o')).toBe('100 1_ ‡ao cofe\u0301 100 cofe');
  expect(replaced('100', '5')).toBe('100 1_ ‡aa cafe\u0301 5 cafe');
  expect(replaced('ǂa', '‡b')).toBe('100 1_ ‡ba cafe\u0301 100 cafe');
});

test('typing without a pause is undone as one step', () => {
  const steps = [
    ['a', 'title', 0],
    ['ab', 'title', 100],
    ['abc', 'title', 9000],
    ['abcd', 'date', 9100],
  ];
  const history = steps.reduce((each, step) => advanced(each, ...step), startedAt(''));
  expect(history.past).toEqual(['', 'ab', 'abc']);
  expect(redone(undone(undone(history))).present).toBe('abc');
});

describe('templates', () => {
  test.each(TEMPLATES.filter(({ record }) => record.leader).map((template) => [template.name, template]))(
    '%s has no finding once it is named',
    (_, template) => {
      const entry = entryFrom(template, { agency: 'XxLib', now });
      const layout = layoutOf(entry);
      const form = readForm(layout, entry.record);
      const names = { title: { title: 'Tides' }, heading: { heading: 'Tides' }, location: { library: 'MAIN' } };
      const [id, values] = Object.entries(names).find(([group]) => form.rows[group]);
      const rows = { ...form.rows, [id]: [{ ...form.rows[id][0], values }] };
      const named = { ...entry, record: writeForm(layout, entry.record, { ...form, rows }).record };
      expect(validate({ ...named, record: recordToSave(named) }).map(({ message }) => message)).toEqual([]);
    },
  );

  test('a finding and its fix are placed among the empty fields, which stay', () => {
    const entry = entryFrom(templateNamed('book'), { agency: 'XxLib', now });
    const index = entry.record.fields.findIndex(({ tag }) => tag === '245');
    entry.record.fields[index] = field('245 00 $aThe tides.');
    const findings = findingsOf(entry, undefined, {});
    expect(findings).toMatchObject([{ fieldIndex: index, indicator: 2 }]);
    expect(lines(withFixes(entry, undefined, {}, findings[0]))).toEqual(
      lines(entry.record).with(index, '245 04 $aThe tides.'),
    );
  });

  test('the simple view words findings without tags, indicators or subfields', () => {
    const plain = (...text) =>
      findingsOf(bib('b1', ...text), undefined, {})
        .map(inPlainWords)
        .map(({ message, fix }) => [message, fix?.label]);
    expect(plain('020 __ $a9780306406158', '245 00 $aThe tides.', '650 _9 $aTides$k1')).toEqual(
      expect.arrayContaining([
        ['ISBN 9780306406158 has a wrong check digit. Check it against the item.', undefined],
        ['The title may sort under the wrong word.', 'Correct it'],
        ['The record has no “Cataloging source”.', undefined],
        ['Something in the coding needs a cataloger. The MARC view has the details.', undefined],
      ]),
    );
    const faulty = plain('041 0_ $afre', '100 7_ $eauthor.', '110 2_ $aNavy.', '264 _1 $c1999.', '490 1_ $aSeas');
    expect(faulty.length).toBeGreaterThan(5);
    expect(faulty.join()).not.toMatch(/\$|\d{3}|XX|indicator/);
  });

  test('a save drops the places left empty, but not what came empty from a file', () => {
    const stored = bib('b1', '245 00 $aTides$b', '500 __ $a').record;
    const edited = bib('b1', '100 1_ $a$eauthor.', '245 00 $aTides!$b$c', '500 __ $a', '520 __ $a');
    expect(lines(recordToSave(edited, stored)).slice(3)).toEqual(['245 00 $aTides!$b', '500 __ $a']);
  });

  test('the user’s own template has no numbers, and takes the day on which it is used', () => {
    const template = asTemplate(bib('b1', '020 __ $a0306406152', '590 __ $aGift.'));
    expect(lines(filledIn(template, { now }))).toEqual([
      '008 260309s2001    xxu           000 0 eng d',
      '590 __ $aGift.',
    ]);
  });
});

test('a derived record has none of the old one’s numbers or copies', () => {
  const old = bib(
    'b1',
    '010 __ $a  2001012345',
    '020 __ $a0306406152',
    '035 __ $a(OCoLC)1',
    '040 __ $aDLC$bfre$cDLC$dXY',
    '245 00 $aTides.',
    '880 __ $6020-00$aX',
    '952 __ $p3001',
  );
  const copy = derived({ ...old, attributes: { source: 'koha' } }, { agency: 'XxLib', now });
  expect(lines(copy.record)).toEqual([
    '008 260309s2001    xxu           000 0 eng d',
    '040 __ $aXxLib$bfre$cXxLib',
    '245 00 $aTides.',
  ]);
  expect(copy.attributes).toBeUndefined();
});

test('constant data is added once, fills an empty field, and never repeats a 040', () => {
  const data = record('040 __ $aXY$dXY', '500 __ $aLarge print.', '590 __ $aGift.').fields;
  const apply = (start) => withConstantData(start, data, (tag) => tag !== '040');
  const once = apply(record('040 __ $aDLC', '500 __ $a', '650 _0 $aSea.'));
  expect(lines(once)).toEqual(['040 __ $aDLC$dXY', '500 __ $aLarge print.', '590 __ $aGift.', '650 _0 $aSea.']);
  expect(apply(once)).toBe(once);
});

test('a record pasted over one in the catalog takes that one’s number', () => {
  const pasted = record('001 other', '245 00 $aNew.');
  expect(lines(inPlaceOf(record('001 b1', '003 TEST', '245 00 $aOld.'), pasted))).toEqual([
    '001 b1',
    '003 TEST',
    '245 00 $aNew.',
  ]);
  expect(inPlaceOf(record('245 00 $a'), pasted)).toBe(pasted);
});

test('two edits of one version are combined, unless they changed the same field', () => {
  const base = record('245 00 $aTides.', '500 __ $aNote.', '650 _0 $aSea.');
  const mine = record('245 00 $aTides!', '500 __ $aNote.', '520 __ $aMine.', '650 _0 $aSea.');
  const theirs = record('005 2026', '245 00 $aTides.', '650 _0 $aOcean.');
  expect(lines(combined(base, mine, record('245 00 $aTides.', '500 __ $aNote.', '650 _0 $aOcean.')))).toEqual([
    ...lines(mine).slice(0, 3),
    '650 _0 $aOcean.',
  ]);
  expect(lines(combined(base, base, theirs))).toEqual(lines(theirs));
  expect(combined(base, mine, record('245 00 $aTides?', '500 __ $aNote.', '650 _0 $aSea.'))).toBeUndefined();
  // A field added inside a stretch that the other edit replaced has no sure place.
  expect(combined(base, mine, theirs)).toBeUndefined();
});

test('only the errors that an edit brings in hold up its save', () => {
  const stored = bib('b1', '245 00 $aTides.$zStray');
  const edited = bib('b1', '245 00 $aTides.$zStray', '650 _x $aSea.');
  expect(newErrors(edited, stored, {}).map(({ tag }) => tag)).toEqual(['650']);
});
