import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cancellation } from '#main/catalog/job.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { describeWarnings } from '#shared/staging/wording.ts';
import { openDesk } from '#test/support/desk.ts';
import { iso } from '#test/support/files.ts';
import { bib, lines, record } from '#test/support/records.ts';
import { stagingDesk, withLeader, without } from '#test/support/staging.ts';

const ISBN = '020 __ $a9780306406157';
const [TIDES, SALT, SAND] = ['Tides', 'Salt', 'Sand'].map((title) => `245 00 $a${title}.`);
const copy = (barcode) => `952 __ $aMAIN$bMAIN$yBK$p${barcode}`;
const KOHA = { extract: { items: 'koha' } };
const edit = (desk, id, entry) => desk.write((change) => change.update(id, entry));

test('a batch changes nothing until it is committed, outlives a restart, and is never committed twice', async () => {
  const desk = stagingDesk(bib('a', TIDES));
  const { batch, ...staged } = await desk.stage([bib('a', TIDES, '500 __ $aNew.'), bib('b', SALT)]);
  expect([staged.matched, staged.new, desk.numbers()]).toEqual([1, 1, ['a']]);
  const later = openDesk(desk.path);
  expect(await later.call(stagingApi.commit, { batch })).toMatchObject({ read: 2, added: 1, updated: 1 });
  await expect(desk.commit(batch)).rejects.toThrow(/already committed/);
  expect(desk.numbers()).toEqual(['a', 'b']);
  expect(await desk.call(upkeepApi.check)).toMatchObject({ ok: true });
});

test('a cancelled commit leaves the catalog and the batch as they were', async () => {
  const desk = stagingDesk();
  const { batch } = await desk.stage([bib('a', TIDES), bib('b', SALT), bib('c', SAND)]);
  const job = {
    cancelled: false,
    progress(label, done) {
      if (label.startsWith('Committing') && done === 2) throw cancellation();
    },
  };
  await expect(desk.call(stagingApi.commit, { batch }, job)).rejects.toThrow(/Cancelled/);
  expect(desk.numbers()).toEqual([]);
  expect(await desk.commit(batch)).toMatchObject({ added: 3 });
});

test('a record that comes twice is added once, and its review shows what the first will have left', async () => {
  const desk = stagingDesk();
  const { batch, rows } = await desk.stage([bib('a', TIDES), bib('a', TIDES, '590 __ $aSecond.'), bib('a', SALT)]);
  expect(rows.map(({ outcome, marks }) => [outcome, marks.includes('repeat')])).toEqual([
    ['new', false],
    ['matched', true],
    ['matched', true],
  ]);
  expect(await desk.rows(batch, { mark: 'retitled' })).toMatchObject([{ position: 3 }]);
  const { existing } = await desk.call(stagingApi.record, { row: rows[2].id });
  expect(lines(existing.record, '590')).toEqual(['590 __ $aSecond.']);
  expect(await desk.commit(batch)).toMatchObject({ added: 1, updated: 2 });
  expect(desk.all().map(({ record }) => lines(record).slice(3))).toEqual([[SALT, '590 __ $aSecond.']]);
});

test('a repeat waits if the record that it was to overlay is skipped', async () => {
  const desk = stagingDesk();
  const { batch, rows } = await desk.stage([bib('a', TIDES), bib('a', SALT)]);
  await desk.call(stagingApi.decide, { row: rows[0].id, action: 'skip' });
  expect(await desk.commit(batch)).toMatchObject({ change: null, skipped: 1, review: 1 });
  expect(await desk.call(stagingApi.commit, { batch, held: 'add' })).toMatchObject({ added: 1 });
});

test('what an import holds is kept in a batch, where another candidate can be chosen and committed later', async () => {
  const desk = stagingDesk(bib('a', ISBN, TIDES), bib('b', ISBN, TIDES));
  expect(await desk.load([bib('d', SAND)])).toMatchObject({ batch: null });
  const { batch, ...report } = await desk.load([bib('c', ISBN, TIDES, '500 __ $aNew.'), bib('e', SALT)]);
  expect(report).toMatchObject({ added: 1, review: 1, problems: [{ record: 1, severity: 'warning' }] });
  const [{ id: row }] = await desk.rows(batch);
  await desk.call(stagingApi.choose, { row, candidate: 1 });
  await desk.call(stagingApi.decide, { row, action: 'merge' });
  expect(await desk.commit(batch)).toMatchObject({ updated: 1, review: 0 });
  expect(desk.all().map(({ record }) => lines(record, '500').length)).toEqual([0, 1, 0, 0]);
});

test('a match that was edited, deleted or added after staging is held and not overwritten', async () => {
  const desk = stagingDesk(bib('a', TIDES), bib('b', SALT));
  const note = '500 __ $aVendor.';
  const { batch } = await desk.stage([
    bib('a', TIDES, note),
    bib('b', SALT, note),
    bib('c', SAND, note),
    bib('d', '245 00 $aKelp.'),
  ]);
  edit(desk, desk.ids[0], bib('a', TIDES, '500 __ $aBy hand.'));
  desk.write((change) => change.remove(desk.ids[1]));
  desk.add(bib('c', SAND), bib('d', '245 00 $aKelp.'));
  expect(await desk.commit(batch)).toMatchObject({ change: null, skipped: 1, review: 3 });
  const held = await desk.rows(batch, { held: true });
  expect(held.map(({ why }) => why.split('.')[0])).toEqual([
    'Its match was changed after staging',
    'Its match was deleted after staging',
    'A match came into the catalog after staging',
  ]);
  expect(await desk.call(stagingApi.decideAll, { batch, filter: { held: true }, action: 'merge' })).toEqual({
    decided: 2,
    passedOver: 1,
  });
  expect(await desk.commit(batch)).toMatchObject({ updated: 2, review: 1 });
  expect(lines(desk.all()[0].record, '500')).toEqual(['500 __ $aBy hand.', note]);
});

test('a deletion is a proposal: it overlays nothing, and without a match it is skipped', async () => {
  const desk = stagingDesk(bib('a', TIDES));
  const deletions = [bib('a', TIDES), bib('b', SALT)].map((entry) => withLeader(entry, 5, 'd'));
  const { batch, ...report } = await desk.load(deletions);
  expect(report).toMatchObject({ change: null, review: 1, skipped: 1 });
  const [{ id: row }] = await desk.rows(batch);
  await expect(desk.call(stagingApi.decide, { row, action: 'replace' })).rejects.toThrow(/choices are: Delete, Skip/);
  await desk.call(stagingApi.decide, { row, action: 'delete' });
  const { change, deleted } = await desk.commit(batch);
  expect([deleted, desk.numbers()]).toEqual([1, []]);
  await desk.call(historyApi.undo, { change });
  expect(await desk.load(deletions, { match: 'none' })).toMatchObject({ added: 2 });
  expect(desk.numbers()).toEqual(['a', 'a', 'b']);
});

test.each([
  [{ onMatch: 'skip' }, { skipped: 1, added: 1 }],
  [{ onMatch: 'add' }, { added: 2 }],
  [{ noMatch: 'skip' }, { updated: 1, skipped: 1, added: 0 }],
])('the options %o', async (options, counts) => {
  expect(await stagingDesk(bib('a', TIDES)).load([bib('a', SAND), bib('b', SALT)], options)).toMatchObject(counts);
});

test('an overlay keeps what the catalog knows of a record, and warns of an older one', async () => {
  const desk = stagingDesk({ ...bib('a', '005 20260101000000.0', TIDES), attributes: { status: 'Checked' } });
  const { problems } = await desk.load([bib('a', '005 20200101000000.0', SALT)], { source: 'koha' });
  expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('is older') }]);
  expect(desk.all()[0].attributes).toEqual({ status: 'Checked', source: 'koha' });
});

test('copies are shown, stored under the overlaid record, and not doubled by the same file', async () => {
  const desk = stagingDesk(bib('a', TIDES));
  const file = [bib('a', TIDES, copy('0041'), copy('0042'))];
  const { batch, rows } = await desk.stage(file, KOHA);
  const { children, incoming } = await desk.call(stagingApi.record, { row: rows[0].id });
  expect([children.length, lines(incoming.record, '952')]).toEqual([2, []]);
  expect(await desk.commit(batch)).toMatchObject({ updated: 1 });
  expect(await desk.load(file, KOHA)).toMatchObject({ change: null, skipped: 1 });
  expect(desk.all('item').map(({ parentId }) => parentId)).toEqual([desk.ids[0], desk.ids[0]]);
  expect(desk.all()[0].attributes.source).toBe('koha');
  const sources = [{ file: desk.input(iso([file[0].record])) }];
  expect(await desk.call(importApi.recognize, { sources })).toEqual({ items: 'koha' });
});

test.each(['merge', 'skip'])(
  'holdings follow a title that keeps its own number on %s, and orphans are reported',
  async (onMatch) => {
    const holdings = (number, title) => ({
      record: record('LDR 00000nx  a2200000un 4500', `001 ${number}`, `004 ${title}`, '852 __ $bMAIN'),
    });
    const file = [holdings('h1', 'theirs'), bib('theirs', ISBN, TIDES), holdings('h2', 'nowhere')];
    const [direct, staged] = [stagingDesk(bib('ours', ISBN, TIDES)), stagingDesk(bib('ours', ISBN, TIDES))];
    const { batch } = await staged.stage(file, { onMatch });
    for (const [desk, { problems }] of [
      [direct, await direct.load(file, { onMatch })],
      [staged, await staged.commit(batch)],
    ]) {
      expect(desk.all('holdings').map(({ parentId }) => parentId)).toEqual([desk.ids[0], null]);
      expect(problems.filter(({ message }) => message.includes('have no title'))).toMatchObject([{ record: 3 }]);
    }
    expect(await staged.rows(batch, { mark: 'noted' })).toMatchObject([{ position: 3 }]);
  },
);

test("a spreadsheet's rows bring their copies with no option chosen", async () => {
  const desk = stagingDesk();
  const file = desk.input('Title,ISBN,Barcode\nTides,9780306406157,0041\nTides,9780306406157,0042\n', 'stock.csv');
  const { batch } = await desk.call(stagingApi.stage, { sources: [{ file }] });
  await desk.commit(batch);
  expect([desk.all().length, desk.all('item').length]).toEqual([1, 2]);
});

test('the notice of a commit names a barcode that was refused', async () => {
  const desk = stagingDesk();
  const copy = '952 __ $aMAIN$p4001';
  const file = [bib('a', '245 00 $aTides.', copy), bib('b', '245 00 $aHarbours.', copy)];
  const { batch } = await desk.stage(file, { extract: { items: 'koha' } });
  expect(describeWarnings(await desk.commit(batch), 1)).toBe(
    ' 1 record has a warning: The barcode 4001 is already on a copy of “Tides”. This copy was not added.',
  );
});

test('an edit or a recipe matches a record again, and can be taken back', async () => {
  const desk = stagingDesk(bib('a', ISBN, TIDES));
  const recipe = { name: 'No notes', steps: [{ do: 'deleteField', fields: '500' }] };
  await desk.call(catalogApi.set, { key: 'recipes', value: [recipe] });
  const { batch, rows } = await desk.stage([bib('b', ISBN, SALT), bib('c', SAND, '500 __ $aVendor.')]);
  await desk.call(stagingApi.edit, { row: rows[0].id, record: bib('b', ISBN, TIDES).record });
  const run = { batch, recipe: recipe.name };
  expect(await desk.call(stagingApi.previewRecipe, run)).toEqual([rows[1].id]);
  expect(await desk.call(stagingApi.runRecipe, run)).toEqual({ updated: 1 });
  expect((await desk.rows(batch, { mark: 'edited' })).map(({ outcome }) => outcome)).toEqual(['matched', 'new']);
  await desk.call(stagingApi.reset, { batch, filter: { outcome: 'matched' }, what: 'edits' });
  expect(await desk.commit(batch)).toMatchObject({ added: 1, review: 1 });
  expect(lines(desk.all()[1].record, '500')).toEqual([]);
});

test("a vendor's profile brings its recipe and rules, and other options win over it", async () => {
  const desk = stagingDesk(bib('a', TIDES));
  await desk.call(catalogApi.set, {
    key: 'recipes',
    value: [{ name: 'No 938', steps: [{ do: 'deleteField', fields: '938' }] }],
  });
  const options = { onMatch: 'skip', recipe: 'No 938', overlay: [{ tags: '245', action: 'keep' }] };
  await desk.call(catalogApi.set, { key: 'importProfiles', value: [{ name: 'Harbour Books', options }] });
  const sources = [{ file: desk.input(iso([bib('a', SALT, '500 __ $aNew.', '938 __ $aVendor').record])) }];
  expect(await desk.call(importApi.run, { sources, profile: 'harbour books' })).toMatchObject({ skipped: 1 });
  await desk.call(importApi.run, { sources, profile: 'Harbour Books', options: { onMatch: 'replace' } });
  expect(lines(desk.all()[0].record).slice(3)).toEqual([TIDES, '500 __ $aNew.']);
  await expect(desk.call(importApi.run, { sources, profile: 'Other' })).rejects.toThrow(/profiles are: Harbour Books/);
});

test('the load report and the unreadable bytes stay with the batch, and a bad file stages nothing', async () => {
  const desk = stagingDesk();
  const cut = iso([bib('b', SALT).record]).subarray(0, 70);
  const file = desk.input(Buffer.concat([iso([bib('a', '245 00 $a=Tides.').record]), cut]), 'vendor.mrc');
  const letter = desk.input(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1]), 'cover.png');
  await expect(desk.call(stagingApi.stage, { sources: [{ file }, { file: letter }] })).rejects.toThrow(/cover\.png/);
  expect(await desk.call(stagingApi.batches)).toEqual([]);

  const { batch } = await desk.call(stagingApi.stage, { sources: [{ file }] });
  expect(await desk.commit(batch)).toMatchObject({
    added: 1,
    rejected: 1,
    problems: [{ record: 2, severity: 'error' }],
  });
  const [report, aside] = [desk.output('report.csv'), desk.output()];
  await desk.call(stagingApi.saveReport, { batch, output: report, format: 'csv' });
  expect(parse(report.bytes(), { columns: true, bom: true })).toMatchObject([
    { File: 'vendor.mrc', Position: '1', Title: "'=Tides", Outcome: 'New', Result: 'Added', 'Catalog record': '1' },
    { Position: '2', Result: 'Rejected', Why: expect.stringContaining('set aside') },
  ]);
  await desk.call(stagingApi.saveRejected, { batch, output: aside });
  expect(aside.bytes()).toEqual(cut);
  await desk.call(stagingApi.discard, { batch });
  expect([await desk.call(stagingApi.batches), desk.numbers()]).toEqual([[], ['a']]);
});

test('a discarded batch comes back with its decisions for a week, and is then gone', async () => {
  const desk = stagingDesk();
  const { batch, rows } = await desk.stage([bib('a', TIDES), bib('b', SALT)]);
  await desk.call(stagingApi.decide, { row: rows[0].id, action: 'skip' });
  const before = await desk.call(stagingApi.batch, { batch });
  await desk.call(stagingApi.discard, { batch });
  await expect(desk.commit(batch)).rejects.toThrow('discarded');
  await desk.stage([bib('c', SALT)]);
  expect(await desk.call(stagingApi.discarded)).toMatchObject([{ id: batch, name: 'vendor.mrc' }]);
  await desk.call(stagingApi.bringBack, { batch });
  expect(await desk.call(stagingApi.batch, { batch })).toEqual(before);

  await desk.call(stagingApi.discard, { batch });
  vi.setSystemTime(Date.now() + 8 * 86_400_000);
  onTestFinished(() => vi.useRealTimers());
  await desk.stage([bib('d', SALT)]);
  expect([await desk.call(stagingApi.discarded), await desk.rows(batch)]).toEqual([[], []]);
  await expect(desk.call(stagingApi.bringBack, { batch })).rejects.toThrow('no batch');
});

test('the review says once that the 008 is missing, and does not count a copy whose barcode is taken', async () => {
  const desk = stagingDesk();
  const options = { extract: { items: 'koha' } };
  await desk.load([bib('a', TIDES, '952 __ $p1')], options);
  const { batch, rows } = await desk.stage([without(bib('b', SALT, '952 __ $p1', '952 __ $p2'), '008')], options);
  for (const step of [() => {}, () => desk.commit(batch)]) {
    await step();
    const { notes, findings, children, cautions } = await desk.call(stagingApi.record, { row: rows[0].id });
    const said = [...notes, ...cautions, ...findings.map(({ tag, message }) => `${tag} ${message}`)];
    expect(said.filter((each) => each.includes('008'))).toHaveLength(1);
    expect(said.filter((each) => each.includes('barcode 1 is already'))).toHaveLength(1);
    expect(children).toHaveLength(1);
  }
});

test('undoing a batch keeps a later edit, and the batch can then be reviewed again', async () => {
  const desk = stagingDesk();
  const { batch } = await desk.stage([bib('a', TIDES), bib('b', SALT)]);
  const { change } = await desk.commit(batch);
  await expect(desk.call(stagingApi.reopen, { batch })).rejects.toThrow(/Undo it before/);
  edit(desk, 2, bib('b', SAND));
  expect(await desk.call(historyApi.undo, { change })).toMatchObject({ restored: 1, conflicts: [{ title: 'Sand' }] });
  await desk.call(stagingApi.reopen, { batch });
  expect((await desk.rows(batch)).map(({ outcome, title }) => [outcome, title])).toEqual([
    ['new', 'Tides'],
    ['matched', 'Salt'],
  ]);
});

test('importing at once and committing a batch leave the same catalog, which undo takes back to the letter', async () => {
  const book = fc
    .tuple(
      fc.constantFrom('a', 'b', 'c', 'd'),
      fc.constantFrom(TIDES, SALT),
      fc.subarray(['500 __ $aNote.', '590 __ $aOurs.', '650 _0 $aWhales.']),
    )
    .map(([number, title, rest]) => bib(number, title, ...rest));
  const step = fc.record({
    file: fc.array(book, { minLength: 1, maxLength: 5 }),
    onMatch: fc.constantFrom('replace', 'merge', 'skip'),
  });
  const [direct, staged] = [
    stagingDesk(bib('a', TIDES, '949 __ $aShelf')),
    stagingDesk(bib('a', TIDES, '949 __ $aShelf')),
  ];
  const contents = (desk) => iso(desk.all().map(({ record }) => record)).toString();
  const start = contents(staged);
  const holds = async (steps) => {
    const changes = [];
    for (const { file, onMatch } of steps) {
      const reports = [
        await direct.load(file, { onMatch }),
        await staged.commit((await staged.stage(file, { onMatch })).batch),
      ];
      expect(reports[1]).toMatchObject({ ...reports[0], batch: reports[1].batch });
      expect(contents(staged)).toBe(contents(direct));
      if (reports[0].change) changes.unshift(reports[0].change);
    }
    for (const change of changes) for (const desk of [direct, staged]) await desk.call(historyApi.undo, { change });
    expect(contents(staged)).toBe(start);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 3 }), holds), { seed: 7, numRuns: 15 });
});
