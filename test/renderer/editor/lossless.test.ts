import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputRules } from '#renderer/editor/marc/input.ts';
import { lineOfIndex, linesOf, sheet, sheetOf, showing } from '#renderer/editor/marc/sheet.ts';
import { recordsApi } from '#shared/api/records.ts';
import { recordToSave } from '#shared/editor/fields.ts';
import { Notation } from '#shared/editor/notation.ts';
import { layoutOf, readForm, writeForm } from '#shared/marc/simple/simple.ts';
import { openDesk } from '#test/support/desk.ts';
import { BOOK, lines, record } from '#test/support/records.ts';

const RUNS = { seed: 245, numRuns: 200 };
const AWKWARD = [
  '‡',
  'ǂ',
  '$',
  '\n',
  '\r',
  '\t',
  '\x1b',
  '\0',
  ' ',
  '_',
  '.',
  ' /',
  ',',
  '\uf000',
  'é',
  'e\u0301',
  'م',
  '𠀀',
];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD, 'a', 'Lee', '1'), maxLength: 6 });
const cell = (usual) => fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...usual) }, text);
const tag = cell('001 008 020 100 150 200 242 245 264 490 520 650 700 830 852 880 CAT LDR'.split(' '));
const subfield = fc.record({ code: cell('abcev6'), value: fc.oneof(text, fc.constantFrom('880-01', '245-01', '')) });
const field = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      tag,
      ind1: cell(' 01'),
      ind2: cell(' 01'),
      subfields: fc.array(subfield, { maxLength: 4 }),
    }),
  },
  fc.record({ tag, value: text }),
);
const anyRecord = fc
  .record({ leader: fc.oneof(fc.constant(BOOK), text), fields: fc.array(field, { maxLength: 10 }) })
  .map((each) => structuredClone(each));
const anyEntry = fc.record({
  kind: fc.constantFrom('bib', 'authority', 'holdings'),
  schema: fc.constantFrom('marc21', 'unimarc'),
  record: anyRecord,
});

function opened(shown) {
  const first = sheetOf(shown);
  const extensions = [EditorState.lineSeparator.of('\n'), sheet.init(() => first), inputRules];
  return EditorState.create({ doc: linesOf(first).join('\n'), extensions });
}

const changed = (state, from, to, insert = '') => state.update({ changes: { from, to, insert } }).state;

test('any field is one line of the MARC view, and is read back exactly', () => {
  fc.assert(
    fc.property(field, (each) => {
      const notation = new Notation();
      expect(notation.line(each)).not.toContain('\n');
      expect(notation.field(notation.line(each))).toEqual(each);
    }),
    { ...RUNS, numRuns: 2000 },
  );
});

test('a record that is opened in either view and saved with no edit stays as it is', async () => {
  const desk = openDesk();
  await fc.assert(
    fc.asyncProperty(anyEntry, async (entry) => {
      const layout = layoutOf(entry);
      const simple = layout ? writeForm(layout, entry.record, readForm(layout, entry.record)).record : entry.record;
      const state = opened(simple);
      const { notation, order } = state.field(sheet);
      const fields = order.toSorted((a, b) => a - b).map((index) => notation.field(lineOfIndex(state, index).text));
      const shown = { ...entry, record: { leader: notation.field(state.doc.line(1).text).value, fields } };
      expect(recordToSave(shown, entry.record)).toEqual(entry.record);
      // The catalog itself refuses some authorities, so the save is tried with titles.
      if (entry.kind !== 'bib') return;
      const { id, version } = desk.write((change) => change.add(entry)).result;
      const sent = { ...shown, record: recordToSave(shown, entry.record) };
      expect(await desk.call(recordsApi.save, { id, version, entry: sent })).toMatchObject({ change: null });
    }),
    RUNS,
  );
});

test('whatever is typed or deleted, the text and the record agree, and fields outside the range are untouched', () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.oneof(fc.constant(0), fc.nat(40)),
    fc.constantFrom('', '6', 'x', ' ', '‡', '00', '245'),
  );
  fc.assert(
    fc.property(anyRecord, fc.array(edit, { maxLength: 8 }), (start, edits) => {
      let state = opened(start);
      for (const [place, length, insert] of edits) {
        const from = place % (state.doc.length + 1);
        const to = Math.min(from + length, state.doc.length);
        const before = state.field(sheet);
        const outside = before.record.fields.filter((_, index) => {
          const line = lineOfIndex(state, index);
          return line.to < from || line.from > to;
        });
        state = changed(state, from, to, insert);
        const { record: now, notation } = state.field(sheet);
        expect(state.doc.lines).toBe(now.fields.length + 1);
        expect(now.fields.map((_, index) => notation.field(lineOfIndex(state, index).text))).toEqual(now.fields);
        expect(now.fields.filter((each) => outside.includes(each))).toEqual(outside);
      }
      expect(state.update(showing(state, start)).state.doc.toJSON()).toEqual(
        linesOf(sheetOf(start, state.field(sheet).notation)),
      );
    }),
    RUNS,
  );
});

test('a selection over several fields takes those within it, and joins none', () => {
  const state = opened(record('245 00 $aTides$bof the north', '500 __ $aNote.', '650 _0 $aSea$vMaps.'));
  const at = (words) => state.doc.toString().indexOf(words);
  const after = changed(state, at('‡bof'), at('‡vMaps'));
  expect(lines(after.field(sheet).record)).toEqual(['245 00 $aTides', '650 _0 $vMaps.']);
});

test('a whole 008 is typed over, and a short one is never padded', () => {
  const whole = '200101s2001    xxu           000 0 eng d';
  const typed = (value) => {
    const state = opened(record(`008 ${value}`));
    const at = lineOfIndex(state, 0).from + 14;
    return changed(state, at, at, '1').field(sheet).record.fields[0].value;
  };
  expect(typed(whole)).toBe(whole.replace('s2001', 's1001'));
  expect(typed('200101s001')).toBe('200101s1001');
});
