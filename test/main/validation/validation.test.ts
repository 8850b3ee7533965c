import { expect, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { validationApi } from '#shared/api/validation.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib, lines } from '#test/support/records.ts';

const book = (number, ...text) => bib(number, '040 __ $aTEST', ...text);

test('the report sorts records by rule, and one undoable change makes the fixes of one rule', async () => {
  const desk = openDesk();
  const { ids } = desk.add(
    book('b1', '245 00 $aWhales.'),
    book('b2', '245 00 $aThe seal.', '500 1_ $aA note.'),
    book('b3', '245 03 $aTo sea.'),
    { kind: 'holdings', schema: 'marcdesk', record: { leader: '', fields: [] } },
  );
  expect(await desk.call(validationApi.report)).toMatchObject({
    checked: 3,
    withErrors: 1,
    withWarnings: 1,
    rules: [
      { rule: 'indicator', ids: [ids[1]], fixable: 1 },
      { rule: 'non-filing', ids: [ids[1], ids[2]], fixable: 1 },
    ],
  });
  expect(await desk.call(validationApi.report, { scope: { ids: [ids[0]] } })).toMatchObject({ checked: 1, rules: [] });

  const before = desk.catalog.get(ids[1]);
  const { change, updated } = await desk.call(validationApi.fix, { ids, rule: 'non-filing' });
  expect(updated).toBe(1);
  expect(lines(desk.catalog.get(ids[1]).record).slice(-2)).toEqual(['245 04 $aThe seal.', '500 1_ $aA note.']);
  expect(await desk.call(validationApi.records, { ids: [ids[1], ids[2], 99], rule: 'non-filing' })).toMatchObject([
    { title: 'The seal', findings: [] },
    { title: 'To sea', findings: [{ tag: '245' }] },
  ]);
  await desk.call(historyApi.undo, { change });
  expect(desk.catalog.get(ids[1])).toEqual(before);
});

test('a setting that names no rule, or defines a tag twice, is refused', async () => {
  const desk = openDesk();
  const copy = { tag: '949', label: 'Copy' };
  await expect(desk.call(catalogApi.set, { key: 'disabledRules', value: ['isbns'] })).rejects.toThrow(/disabledRules/);
  await expect(desk.call(catalogApi.set, { key: 'localFields', value: [copy, copy] })).rejects.toThrow(
    /already defined/,
  );
});
