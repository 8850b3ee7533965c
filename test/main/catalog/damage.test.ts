import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase } from '#main/catalog/database.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { isPartOfCatalog } from '#main/catalog/location.ts';
import { Executor } from '#main/service/executor.ts';
import { recordsApi } from '#shared/api/records.ts';
import { openDesk, scratchFolder } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';

const PAGE = 16_384;
const LONG_NOTE = `505 0_ $a${'Tides -- Soundings -- '.repeat(2000)}`;

/** What a search, the opening of a record and a check give for a catalog with these bytes. */
async function answers(path, bytes) {
  writeFileSync(path, bytes);
  const executor = new Executor({ catalogPath: path, create: true, home: '' });
  const ask = (method, lane, input) => executor.execute({ id: '', method, lane, input }, UNWATCHED, new Map());
  const uses = [await ask('search.run', 'read', { query: 'whales' }), await ask('records.get', 'read', { id: 1 })];
  const check = await ask('upkeep.check', 'task', {});
  executor.close();
  return { uses, sound: check.value?.ok ?? false, untouched: readFileSync(path).equals(bytes) };
}

test('wherever a catalog is cut short or wiped, it answers rightly or says that it is damaged', async () => {
  const desk = openDesk();
  desk.add(bib('w', '245 00 $aWhales.', LONG_NOTE), bib('s', '245 00 $aSeals.'));
  const path = join(desk.folder, 'copy.marcdesk');
  await desk.catalog.database.backup(path);
  const whole = readFileSync(path);
  const right = (await answers(path, whole)).uses;
  expect(right[0].value.total).toBe(1);

  const cuts = [0, 50, 100, 600, PAGE, whole.length / 2, whole.length - PAGE, whole.length - 3000, whole.length - 4096];
  const damaged = [
    ...cuts.map((size) => [`cut at ${size}`, whole.subarray(0, size)]),
    ['a header of garbage', Buffer.from(whole).fill('garbage', 0, 100)],
    ['no list of tables', Buffer.from(whole).fill(0, 100, PAGE)],
    ...Array.from({ length: whole.length / PAGE }, (_, page) => [
      `page ${page} wiped`,
      Buffer.from(whole).fill(0, page * PAGE, (page + 1) * PAGE),
    ]),
  ];
  for (const [how, bytes] of damaged) {
    const { uses, sound, untouched } = await answers(path, bytes);
    expect.soft(untouched, how).toBe(true);
    for (const [at, use] of uses.entries()) {
      if (use.ok) expect.soft(use.value, how).toEqual(right[at].value);
      else expect.soft([use.failure.message, sound], how).toEqual([expect.stringContaining('damaged'), false]);
    }
  }
});

test('a log whose catalog is gone or emptied is kept, and no new catalog is made under it', () => {
  const desk = openDesk();
  desk.add(bib('w', '245 00 $aWhales.'));
  const path = join(scratchFolder(), 'moved.marcdesk');
  copyFileSync(`${desk.path}-wal`, `${path}-wal`);
  expect(() => openDatabase(path, { create: true })).toThrow('may hold the last changes');
  writeFileSync(path, '');
  expect(() => openDatabase(path, { create: true })).toThrow('damaged');
  rmSync(`${path}-wal`);
});

test('a write gives up on another writer after a minute', async () => {
  const desk = openDesk();
  desk.add(bib('w', '245 00 $aWhales.'));
  const other = new Sqlite(desk.path).exec('BEGIN IMMEDIATE');
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const job = { cancelled: false, progress: vi.fn(() => vi.setSystemTime(Date.now() + 31_000)) };
  const create = () => desk.call(recordsApi.create, { entry: bib('s', '245 00 $aSeals.') }, job);
  await expect(create()).rejects.toThrow('Another program is writing');
  expect(job.progress).toHaveBeenCalledTimes(2);
  other.close();
  expect(await create()).toMatchObject({ change: 2 });
});

test('the log and the drafts are parts of the catalog, and its backups are not', () => {
  const { path } = openDesk();
  const endings = ['', '-wal', '-desk', '-desk-shm', '.bak', '-format-4.bak'];
  expect(endings.map((ending) => isPartOfCatalog(path + ending, path))).toEqual([true, true, true, true, false, false]);
});
