import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cancellation } from '#main/catalog/job.ts';
import { findChannel } from '#main/export/channel.ts';
import { countWaiting } from '#main/export/waiting.ts';
import { exportApi } from '#shared/api/export.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { controlValue } from '#shared/marc/record.ts';
import { openDesk } from '#test/support/desk.ts';
import { exported, setProfile } from '#test/support/exporting.ts';
import { authority, bib, lines } from '#test/support/records.ts';
import { addField, changeItem, remove, shelve } from '#test/support/shelving.ts';

const book = (number, ...more) => bib(number, `245 00 $aBook ${number}.`, ...more);
const COPY = { barcode: '1', library: 'MAIN', itemType: 'BK' };
const CHANGED = { profile: 'koha', changed: true };
const numbers = ({ records }) =>
  records.map((each) => controlValue(each, '001') + (each.leader[5] === 'd' ? ' deleted' : ''));
const waiting = async (desk) => (await desk.call(exportApi.waiting, { profile: 'koha' })).bib.count;

/** Sends what changed, which must be what the status bar counted. */
async function send(desk) {
  const counted = await waiting(desk);
  const sent = numbers(await exported(desk, CHANGED));
  expect([sent.length, await waiting(desk)]).toEqual([counted, 0]);
  return sent;
}

test('an edit, a change to a copy and an undo each make a title wait again', async () => {
  const desk = openDesk();
  const [a, item] = shelve(desk, book('a'), COPY);
  const [b] = shelve(desk, book('b'));
  expect(await desk.call(exportApi.waiting)).toBeNull();
  expect(await send(desk)).toEqual(['a', 'b']);
  expect(await desk.call(exportApi.waiting)).toMatchObject({ profile: 'Koha' });
  changeItem(desk, item, { location: 'REF' });
  expect(await send(desk)).toEqual(['a']);
  const change = addField(desk, b, '500 __ $aSigned.');
  expect(await send(desk)).toEqual(['b']);
  await desk.call(historyApi.undo, { change });
  expect(await send(desk)).toEqual(['b']);

  await desk.call(historyApi.undo, { change: addField(desk, a, '500 __ $aA slip.') });
  desk.write((set) => set.update(b, { attributes: { status: 'Checked' } }));
  desk.add({ kind: 'order', schema: 'marcdesk', parentId: b, record: { leader: '', fields: [] } });
  expect(await send(desk)).toEqual([]);

  desk.write((set) => set.update(item, { parentId: b }));
  const moved = await exported(desk, CHANGED);
  expect(numbers(moved)).toEqual(['a', 'b']);
  expect(moved.problems[0].message).toContain('Copy 1 was moved to another title after it was sent');
  expect(numbers(await exported(desk, { ...CHANGED, profile: 'sierra' }))).toEqual(['a', 'b']);
});

test('a deletion goes out once, as the ILS knows the record, and only if the record was sent', async () => {
  const desk = openDesk();
  const [a] = shelve(desk, book('a'), COPY);
  await send(desk);
  addField(desk, a, '500 __ $aNever sent.');
  const change = remove(desk, a);
  remove(desk, shelve(desk, book('b'))[0]);
  const { records, deleted } = await exported(desk, CHANGED);
  expect([deleted, records.map((each) => [each.leader[5], lines(each).at(-1)])]).toEqual([
    1,
    [['d', '245 00 $aBook a.']],
  ]);
  expect(await send(desk)).toEqual([]);
  await desk.call(historyApi.undo, { change });
  expect(await send(desk)).toEqual(['a']);
});

test('nothing counts as sent until its file is whole, nor what the file leaves out, nor an edit made meanwhile', async () => {
  const desk = openDesk();
  const [a] = desk.add(book('a'), book('b'), book('c', `505 0_ $a${'Map. '.repeat(2100)}`)).ids;
  const at = (position, work) => ({ cancelled: false, progress: (_, done) => done === position && work() });
  const cancel = () => {
    throw cancellation();
  };
  await expect(exported(desk, CHANGED, at(2, cancel))).rejects.toThrow('Cancelled');
  await exported(desk, { profile: 'koha' });
  expect(await waiting(desk)).toBe(3);
  await exported(
    desk,
    CHANGED,
    at(1, () => addField(openDesk(desk.path), a, '500 __ $aMeanwhile.')),
  );
  expect(numbers(await exported(desk, { ...CHANGED, options: { format: 'xml' } }))).toEqual(['a', 'c']);
});

test('a search, a selection or a batch can count as sent, and authorities wait apart', async () => {
  const desk = openDesk();
  const { ids } = desk.add(book('a'), book('b'), bib('w', '245 00 $aWhales.'), book('d'));
  const text = [book('v'), authority('7', '150 __ $aKrill')].map(({ record }) => toMnemonic(record)).join('\n');
  const { batch } = await desk.call(stagingApi.stage, { sources: [{ file: desk.input(text, 'vendor.mrk') }] });
  await expect(exported(desk, { profile: 'koha', scope: { batch } })).rejects.toThrow('has been loaded yet');
  await desk.call(stagingApi.commit, { batch });
  const sent = async (scope, type) => numbers(await exported(desk, { profile: 'koha', markSent: true, scope, type }));
  expect(await sent({ batch })).toEqual(['v']);
  expect(await sent({ search: { query: 'whales' } })).toEqual(['w']);
  expect(await sent({ ids: [ids[1]] })).toEqual(['b']);
  await desk.call(exportApi.markSent, { profile: 'koha', scope: { ids: [ids[3]] } });
  expect(await send(desk)).toEqual(['a']);
  expect(await desk.call(exportApi.waiting)).toMatchObject({ authority: { count: 1 } });
  expect(await sent({ batch }, 'authority')).toEqual(['7']);

  const file = desk.input(toMnemonic(book('g', '952 __ $aMAIN$yBK$p9').record), 'gifts.mrk');
  await desk.call(importApi.run, { sources: [{ file }], options: { extract: { items: 'koha' } } });
  const loads = await desk.call(exportApi.loads);
  expect(loads).toMatchObject([{ name: 'gifts.mrk' }, { name: 'vendor.mrk', scope: { batch } }]);
  expect(numbers(await exported(desk, { type: 'bib', scope: loads[0].scope, options: { format: 'mrc' } }))).toEqual([
    'g',
  ]);
});

test('the log writes an export again byte for byte, whatever has changed since', async () => {
  const desk = openDesk();
  const [a, item] = shelve(desk, book('a'), COPY);
  const [b] = shelve(desk, book('b'));
  await send(desk);
  remove(desk, b);
  changeItem(desk, item, { location: 'REF' });
  const first = await exported(desk, CHANGED);
  remove(desk, a);
  await setProfile(desk, { name: 'koha', format: 'xml', drop: '245' });
  const output = desk.output();
  await desk.call(exportApi.again, { export: first.export, output });
  expect(output.bytes()).toEqual(first.bytes);
  const [newest] = await desk.call(exportApi.log);
  expect(newest).toMatchObject({ profile: 'Koha', scope: 'What changed', written: 2, deleted: 1, sent: true });
});

test('a large change is counted in slices', async () => {
  const desk = openDesk();
  const { change } = desk.add(...Array.from({ length: 1500 }, (_, at) => book(at)));
  await desk.call(exportApi.markSent, { profile: 'koha' });
  await desk.call(historyApi.undo, { change });
  const slice = () => countWaiting(desk.catalog, findChannel(desk.catalog, 'koha', 'bib'), 'bib', -1);
  expect(slice().settled).toBe(false);
  await expect.poll(slice).toEqual({ count: 1500, deleted: 1500, settled: true });
});

test('after any edits, moves, deletions and undos, an ILS that loads each file has what the catalog has', async () => {
  const desk = openDesk();
  desk.catalog.database.pragma('synchronous = OFF');
  const ils = new Map();
  const load = ({ records }, into) => {
    for (const record of records)
      record.leader[5] === 'd'
        ? into.delete(controlValue(record, '001'))
        : into.set(controlValue(record, '001'), lines(record));
    return into;
  };
  const steps = fc.sample(fc.tuple(fc.nat(10), fc.nat(), fc.nat()), { seed: 8, numRuns: 300, unbiased: true });
  for (const [at, [action, first, second]] of steps.entries()) {
    const pick = (kinds, random) => {
      const ids = kinds.flatMap((kind) => desk.catalog.ids(kind));
      return ids[random % ids.length];
    };
    const [title, parent] = [pick(['bib'], first), pick(['bib', 'holdings'], first)];
    const [item, holdings] = [pick(['item'], second), pick(['holdings'], second)];
    if (!title || action === 0) desk.add(book(at));
    else if (action === 1) desk.add(copyEntry('item', { values: { barcode: `${at}` } }, parent));
    else if (action === 2) desk.add(copyEntry('holdings', { values: { library: `L${at}` } }, title));
    else if (action === 3) addField(desk, title, `500 __ $a${at}`);
    else if (action === 4 && item) desk.write((set) => set.update(item, { parentId: parent }));
    else if (action === 5 && holdings) desk.write((set) => set.update(holdings, { parentId: title }));
    else if (action === 6) remove(desk, pick(['bib', 'holdings', 'item'], second));
    else if (action === 7) {
      const change = Math.max(1, desk.catalog.lastChange() - (first % 4));
      await desk.call(historyApi.undo, { change }).catch((error) => expect(error.message).toContain('already undone'));
    } else if (action === 8)
      load(await exported(desk, { profile: 'koha', markSent: true, scope: { ids: [title] } }), ils);
    else if (action === 9 && (item ?? holdings)) changeItem(desk, item ?? holdings, { location: `S${at}` });
    else if (action === 10) {
      const counted = await waiting(desk);
      const sent = await exported(desk, CHANGED);
      expect(sent.written).toBe(counted);
      expect(load(sent, ils)).toEqual(load(await exported(desk, { profile: 'koha' }), new Map()));
    }
    await waiting(desk);
  }
  expect(ils.size).toBeGreaterThan(3);
});

test('an export whose load failed is taken back: its edits, deletions and new records wait as they did', async () => {
  const desk = openDesk();
  const [[a], [b]] = ['a', 'b', 'c'].map((number) => shelve(desk, book(number)));
  const marked = await desk.call(exportApi.markSent, CHANGED);
  addField(desk, a, '500 __ $aSigned.');
  remove(desk, b);
  shelve(desk, book('d'));
  expect(await send(desk)).toEqual(['a', 'b deleted', 'd']);
  const log = await desk.call(exportApi.log);
  expect(log.map(({ canTakeBack }) => canTakeBack)).toEqual([true, false]);
  await expect(desk.call(exportApi.takeBack, { export: marked.export })).rejects.toThrow('Only the latest');

  await desk.call(exportApi.takeBack, { export: log[0].id });
  await expect(desk.call(exportApi.takeBack, { export: log[0].id })).rejects.toThrow('do not count as sent');
  expect(numbers(await exported(desk, { profile: 'koha', scope: { ids: [a] } }))).toEqual(['a']);
  expect((await desk.call(exportApi.waiting, { profile: 'koha' })).bib).toEqual({ count: 3, deleted: 1 });
  await desk.call(exportApi.takeBack, { export: marked.export });
  expect(await send(desk)).toEqual(['a', 'c', 'd']);
});

test('the plain preset carries the copies in 852, and asks for no code', async () => {
  const desk = openDesk();
  shelve(desk, book('a'), { barcode: '0041', callNumber: 'FIC VAR' });
  const { records, problems } = await exported(desk, { profile: 'marc 21' });
  expect([lines(records[0], '852'), problems]).toEqual([[expect.stringMatching(/FIC.*VAR.*\$p0041/)], []]);
});
