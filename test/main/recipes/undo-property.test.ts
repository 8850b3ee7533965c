import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeBytes } from '#main/exchange/write.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { recipesApi } from '#shared/api/recipes.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';

const FIELDS = [
  ['020 __ $a9780306406157'],
  ['005 20010101000000.0'],
  ['100 1_ $aMu\u0308ller, Ana,$eauthor.'],
  ['260 __ $6880-01$aMoskva', '880 __ $6260-01/(N$aМосква'],
  ['500 __ $a Two  spaces, and a café. '],
  ['590 __ $aLocal note.'],
  ['650 _0 $aTides$vTables.'],
  ['650 _7 $aTides.$2fast$0'],
  ['856 40 $uhttp://books.example/1$zRead'],
  ['938 __ $aHarbor Supply'],
];

const STEPS = [
  { do: 'addField', tag: '590', text: '$aGift.', unless: 'never' },
  { do: 'buildField', tag: '035', text: '$a({003}){001}' },
  { do: 'deleteField', fields: '9XX, 005, 260' },
  { do: 'deleteField', fields: '650', where: [{ subfields: '2', test: 'matches', text: '^fa' }] },
  { do: 'copyField', fields: '650', tag: '690' },
  { do: 'moveField', fields: '260', tag: '264', indicators: '_1' },
  { do: 'replaceField', fields: '001', tag: '001', text: 'x{001}' },
  { do: 'addSubfield', fields: '856', code: 'y', text: 'Online' },
  { do: 'deleteSubfield', fields: 'XXX$e$v' },
  { do: 'copySubfield', fields: '245a', tag: '246', code: 'a' },
  { do: 'moveSubfield', fields: '020a', code: 'z' },
  { do: 'replaceSubfield', fields: '590a', text: 'Withdrawn' },
  { do: 'setIndicators', fields: '245', indicators: '1?', if: [{ fields: '100', test: 'exists' }] },
  { do: 'setPosition', fields: 'LDR[17]', text: '7' },
  { do: 'replaceText', fields: '245, 5XX', find: '[aeé]', with: '$&$&', regex: true },
  { do: 'addText', fields: '856u', text: 'https://proxy.example/?url=' },
  { do: 'deleteRepeats', fields: 'XXX' },
  { do: 'sortFields' },
  { do: 'addRdaTypes' },
  { do: 'normalizeUnicode', form: 'NFC' },
  { do: 'normalizeUnicode', form: 'NFD' },
];

// Few numbers, so that later files overlay what earlier ones and the recipes left.
const book = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.shuffledSubarray(FIELDS))
  .map(([number, fields]) => bib(`p${number}`, `245 00 $aTide tables ${number}`, ...fields.flat()));
const load = fc.record({
  books: fc.array(book, { minLength: 1, maxLength: 4 }),
  options: fc.constantFrom(
    { match: 'none' },
    ...['replace', 'merge', 'add'].map((onMatch) => ({ match: 'identifiers', onMatch })),
  ),
});
const edit = fc.record({
  steps: fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 4 }),
  on: fc.oneof(fc.constant({ search: {} }), fc.record({ ids: fc.subarray([1, 2, 3, 4, 5, 6, 7, 8]) })),
});

function iso2709(entries) {
  const outgoing = entries.map((entry, at) => ({ entry, position: at + 1 }));
  const { bytes, written } = writeBytes({ format: 'mrc', encoding: 'utf8' }, outgoing);
  expect(written).toBe(entries.length);
  return bytes;
}

test('any sequence of imports and recipes, undone in reverse, restores every record byte for byte', async () => {
  const updated = { import: 0, recipe: 0 };
  const property = fc.asyncProperty(
    load,
    fc.array(fc.oneof(load, edit), { minLength: 3, maxLength: 8 }),
    async (first, rest) => {
      const desk = openDesk();
      const state = () => {
        const entries = [...desk.catalog.entries()];
        return { entries, bytes: iso2709(entries).toString('latin1') };
      };
      const trail = [];
      for (const { books, options, steps, on } of [first, ...rest]) {
        const before = state();
        const report = books
          ? await desk.call(importApi.run, { sources: [{ file: desk.input(iso2709(books)) }], options })
          : await desk.call(recipesApi.run, { recipe: { name: 'Any', steps }, on });
        updated[books ? 'import' : 'recipe'] += report.updated;
        if (report.change === null) expect(state()).toEqual(before);
        else trail.push({ change: report.change, before });
      }
      for (const { change, before } of trail.reverse()) {
        expect((await desk.call(historyApi.undo, { change })).conflicts).toEqual([]);
        expect(state()).toEqual(before);
      }
      expect(await desk.call(upkeepApi.check)).toMatchObject({ ok: true });
    },
  );
  await fc.assert(property, { seed: 2709, numRuns: 30 });
  expect(updated.recipe).toBeGreaterThan(50);
  expect(updated.import).toBeGreaterThan(10);
});
