import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNWATCHED } from '#main/catalog/job.ts';
import { nextControlNumber } from '#main/catalog/save.ts';
import { backUpIfDue, listBackups } from '#main/upkeep/backups.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';

const book = (number) => bib(number, '245 00 $aWhales.');

test('a restore keeps what it replaces, and never issues a record number twice', async () => {
  const desk = openDesk();
  desk.add(book('first'));
  await desk.call(upkeepApi.backUp);
  desk.add(book('later'));
  const next = nextControlNumber(desk.catalog);

  const { kept } = await desk.call(upkeepApi.restore, { name: listBackups(desk.path)[0].name });
  expect(desk.catalog.counts()).toEqual({ bib: 1 });
  expect(nextControlNumber(desk.catalog)).toBe(next);
  expect(await desk.call(upkeepApi.check)).toEqual({ ok: true, faults: [] });
  expect(openDesk(kept).catalog.counts()).toEqual({ bib: 2 });
});

test('a damaged catalog is moved aside by a restore, and a damaged backup is refused', async () => {
  const source = openDesk();
  source.add(book('first'));
  const backup = source.output('backup.marcdesk');
  await source.call(upkeepApi.backUp, { output: backup });
  const damaged = Buffer.from(backup.bytes()).fill(0xff, 16384, 16384 * 4);

  await expect(source.call(upkeepApi.restore, { file: source.input(damaged, 'old.marcdesk') })).rejects.toThrow(
    'old.marcdesk is damaged',
  );
  await expect(source.call(upkeepApi.restore, { file: source.input('Dear librarian', 'letter') })).rejects.toThrow(
    /^letter is not a MarcDesk catalog/,
  );
  await expect(source.call(upkeepApi.restore, { name: '../test.marcdesk' })).rejects.toThrow('no backup named');

  const desk = openDesk();
  writeFileSync(desk.path, damaged);
  const { kept } = await desk.call(upkeepApi.restore, { file: desk.input(backup.bytes()) });
  expect(readFileSync(kept).equals(damaged)).toBe(true);
  expect(desk.catalog.counts()).toEqual({ bib: 1 });
});

test('automatic backups are daily, follow a change, and are rotated; others are never removed', async () => {
  const desk = openDesk();
  await desk.call(catalogApi.set, { key: 'backupsKept', value: 2 });
  await desk.call(upkeepApi.backUp);
  const on = (time) => backUpIfDue(desk.catalog, UNWATCHED, new Date(`2020-01-${time}:00Z`));
  const changeOn = (time) =>
    desk.catalog.sql('UPDATE change SET at = ? WHERE id = ?').run(`2020-01-${time}:00Z`, desk.add(book('b')).change);

  expect(await on('01T09:00')).toBe(false);
  changeOn('01T09:10');
  expect(await on('01T09:15')).toBe(true);
  changeOn('01T10:00');
  expect([await on('01T16:00'), await on('02T09:00'), await on('05T09:00')]).toEqual([false, true, false]);
  changeOn('05T10:00');
  expect(await on('05T10:15')).toBe(true);
  const [manual, ...automatic] = listBackups(desk.path);
  expect([manual.reason, ...automatic.map(({ at }) => at.slice(0, 10))]).toEqual([
    'manual',
    '2020-01-05',
    '2020-01-02',
  ]);
});

test('what a backup left unfinished days ago is cleared away, and one under way is not', async () => {
  const desk = openDesk();
  desk.add(book('b'));
  const { path } = await desk.call(upkeepApi.backUp);
  const [old, recent] = [randomUUID(), randomUUID()].map((id) => `${path}.${id}.part`);
  for (const part of [old, recent]) writeFileSync(part, 'half');
  for (const file of [old, path]) utimesSync(file, 0, 0);
  await desk.call(upkeepApi.backUpIfDue);
  expect([old, recent, path].map(existsSync)).toEqual([false, true, true]);
});

test('the check names a record whose history was tampered with', async () => {
  const desk = openDesk();
  desk.add(book('a'), book('b'));
  desk.catalog.database.exec('DELETE FROM revision WHERE record_id = 2');
  expect(await desk.call(upkeepApi.check)).toEqual({
    ok: false,
    faults: [expect.stringContaining('history does not end')],
  });
});
