import fc from 'fast-check';
import { expect, test } from 'vitest';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi } from '#shared/api/records.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib, lines } from '#test/support/records.ts';

const titled = (number, title) => bib(number, `245 00 $a${title}`);
const under = (parentId) => ({ kind: 'holdings', schema: 'marcdesk', parentId, record: { leader: '', fields: [] } });
const titles = (desk) => [...desk.catalog.entries()].flatMap(({ record }) => lines(record, '245'));

test('an undo keeps a record that was edited later, and restores the rest', async () => {
  const desk = openDesk();
  const { change, ids } = desk.add(titled('a', 'Whales.'), titled('b', 'Seals.'));
  const edit = desk.write((set) => set.update(ids[1], titled('b', 'Seals, revised.'))).change;

  const report = await desk.call(historyApi.undo, { change });
  expect(report).toMatchObject({
    restored: 1,
    conflicts: [{ id: ids[1], controlNumber: 'b', title: 'Seals, revised' }],
  });
  expect(report.conflicts[0].reason).toContain(`change ${edit}`);
  expect(titles(desk)).toEqual(['245 00 $aSeals, revised.']);

  await desk.call(historyApi.undo, { change: edit });
  expect(await desk.call(historyApi.undo, { change })).toMatchObject({ restored: 1, conflicts: [] });
  expect(titles(desk)).toEqual([]);
});

test('undoing an undo is redo, and a change cannot be undone twice', async () => {
  const desk = openDesk();
  const { change } = desk.add(titled('a', 'Whales.'));
  const undo = await desk.call(historyApi.undo, { change });
  await expect(desk.call(historyApi.undo, { change })).rejects.toThrow('already undone');
  await desk.call(historyApi.undo, { change: undo.change });
  expect(titles(desk)).toEqual(['245 00 $aWhales.']);
  expect((await desk.call(historyApi.list)).map(({ summary, undone }) => [summary, undone])).toEqual([
    ['Redid: Test', false],
    ['Undid: Test', true],
    ['Test', false],
  ]);
  await expect(desk.call(historyApi.undo, { change: 99 })).rejects.toThrow('no change 99');
});

test('a title stays when holdings were added to it later', async () => {
  const desk = openDesk();
  const { change, ids } = desk.add(titled('a', 'Whales.'));
  desk.add(under(ids[0]));
  expect(await desk.call(historyApi.undo, { change })).toMatchObject({ change: null, conflicts: [{ id: ids[0] }] });
});

test('holdings do not come back under a title that was deleted later', async () => {
  const desk = openDesk();
  const [title] = desk.add(titled('a', 'Whales.')).ids;
  const { change } = await desk.call(recordsApi.delete, { scope: { ids: desk.add(under(title)).ids } });
  await desk.call(recordsApi.delete, { scope: { ids: [title] } });
  expect((await desk.call(historyApi.undo, { change })).conflicts[0].reason).toContain('not in the catalog');
});

test('a deleted title takes its holdings along, and comes back with them by undo or from the deleted list', async () => {
  const desk = openDesk();
  const [title] = desk.add(titled('a', 'Whales.')).ids;
  desk.add(under(title));
  const { change, deleted } = await desk.call(recordsApi.delete, { scope: { ids: [title] } });
  expect(deleted).toBe(2);
  expect(await desk.call(historyApi.undo, { change })).toMatchObject({ restored: 2, conflicts: [] });

  await desk.call(recordsApi.delete, { scope: { ids: [title] } });
  const [gone] = await desk.call(historyApi.deleted);
  await desk.call(historyApi.restore, { id: gone.id, version: gone.version });
  expect(desk.catalog.counts()).toEqual({ bib: 1, holdings: 1 });
  expect(await desk.call(historyApi.deleted)).toEqual([]);
});

test('any change sets, undone in reverse, pass through every earlier state', async () => {
  const desk = openDesk();
  const state = () => [...desk.catalog.entries()];
  const step = fc.tuple(
    fc.constantFrom('add', 'child', 'edit', 'move', 'remove'),
    fc.nat(),
    fc.string({ unit: 'binary' }),
  );
  const apply = (set, [action, pick, text]) => {
    const bibs = desk.catalog.ids('bib');
    const holdings = desk.catalog.ids('holdings');
    const id = bibs[pick % bibs.length];
    if (action === 'add' || id === undefined) set.add(titled('x', text));
    else if (action === 'child') set.add(under(id));
    else if (action === 'edit') set.update(id, titled('x', text));
    else if (action === 'remove') set.remove(id);
    else if (holdings.length > 0) set.update(holdings[pick % holdings.length], { parentId: id });
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(step, { maxLength: 6 }), { maxLength: 6 }), async (sets) => {
      const done = sets.map((steps) => {
        const before = state();
        return { before, ...desk.write((set) => steps.map((each) => apply(set, each))) };
      });
      for (const { before, change } of done.reverse()) {
        if (change !== null) expect((await desk.call(historyApi.undo, { change })).conflicts).toEqual([]);
        expect(state()).toEqual(before);
      }
    }),
    { seed: 2709, numRuns: 60 },
  );
});
