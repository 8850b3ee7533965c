import { expect, test } from 'vitest';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { historyApi } from '#shared/api/history.ts';
import { bib, lines } from '#test/support/records.ts';
import { stagingDesk } from '#test/support/staging.ts';

const ISBN = '020 __ $a9780306406157';
const TIDES = '245 10 $aTides.';
const AUTHOR = '100 1_ $aQuill, Ada.';

test('the report finds what an import would, and leaves out what a person dismissed', async () => {
  const desk = stagingDesk(
    bib('a', AUTHOR, '245 10 $aSalt.'),
    bib('b', ISBN, TIDES),
    bib('c', '020 __ $a9791000000428', AUTHOR, '245 10 $aSalt :$ba history.'),
    bib('d', '020 __ $a0306406152', TIDES),
    bib('e', '245 10 $aSand.'),
    bib('f', '245 10 $aSand.'),
  );
  expect((await desk.call(duplicatesApi.find)).pairs).toMatchObject([
    { earlier: 2, later: 4, why: 'Same ISBN 9780306406157; the titles agree' },
    { earlier: 1, later: 3, strength: 'possible' },
  ]);
  await desk.call(duplicatesApi.dismiss, { earlier: 1, later: 3 });
  expect(await desk.call(duplicatesApi.find)).toMatchObject({ total: 1, dismissed: 1 });
});

test("a merge keeps both records' fields and copies with the survivor, and can be undone", async () => {
  const desk = stagingDesk();
  const copy = (barcode) => `952 __ $aMAIN$bMAIN$yBK$p${barcode}`;
  const books = [bib('a', ISBN, TIDES, copy(41)), bib('b', ISBN, TIDES, '590 __ $aSigned.', copy(42))];
  await desk.load(books, { match: 'none', extract: { items: 'koha' } });
  const before = [...desk.catalog.entries()];
  const [keep, drop] = desk.all().map(({ id, version }) => ({ id, version }));
  await expect(desk.call(duplicatesApi.merge, { keep, drop: keep })).rejects.toThrow(/with itself/);
  await expect(desk.call(duplicatesApi.merge, { keep, drop: { ...drop, version: 99 } })).rejects.toThrow(
    /changed meanwhile/,
  );

  const { change, moved } = await desk.call(duplicatesApi.merge, { keep, drop });
  expect([moved, desk.numbers(), lines(desk.all()[0].record, '590')]).toEqual([1, ['a'], ['590 __ $aSigned.']]);
  expect(desk.all('item').map(({ parentId }) => parentId)).toEqual([keep.id, keep.id]);
  await desk.call(historyApi.undo, { change });
  expect([...desk.catalog.entries()]).toEqual(before);
});
