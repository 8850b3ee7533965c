import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { marcFile } from '#test/support/books.ts';
import { program } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

const BOOKS = [bib('b1', '245 00 $aÉtudes sur la baleine.'), bib('b2', '245 00 $aSeals.')];

test('import, search, export and undo', () => {
  const desk = program();
  const file = marcFile(desk.home, 'books.mrc', BOOKS);
  const imported = desk.json('import', file);
  expect(imported).toMatchObject({ status: 0, read: 2, added: 2, rejected: 0, problems: [] });
  expect(desk.json('search', 'ETUDES')).toMatchObject({ total: 1, hits: [{ controlNumber: 'b1' }] });
  expect(desk.run('export', '--to', 'mrc').stdout).toBe(readFileSync(file, 'utf8'));
  expect(desk.run('history').stdout).toContain('Imported books.mrc (2 added)');
  expect(desk.json('undo', imported.change)).toMatchObject({ status: 0, restored: 2, conflicts: [] });
  expect(desk.json('search').total).toBe(0);
  expect(readdirSync(desk.home).filter((name) => /-(wal|shm)$|\.part$/.test(name))).toEqual([]);
});

test('wrong usage is status 2, and a failure is status 1 with its cause and no change', () => {
  const desk = program();
  const fails = (status, message, ...args) => {
    const done = desk.run(...args);
    expect([done.status, done.stdout], args.join(' ')).toEqual([status, '']);
    expect(done.stderr).toMatch(message);
    expect(done.stderr).not.toContain('    at ');
  };
  fails(1, /Library\.marcdesk is missing/, 'search');
  expect(existsSync(desk.catalog)).toBe(false);

  const good = marcFile(desk.home, 'books.mrc', BOOKS);
  writeFileSync(join(desk.home, 'empty.mrc'), '');
  writeFileSync(join(desk.home, 'photo.mrc'), Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'));
  fails(1, /empty\.mrc is empty/, 'import', good, join(desk.home, 'empty.mrc'));
  fails(1, /photo\.mrc is /, 'import', good, join(desk.home, 'photo.mrc'));
  fails(1, /gone\.mrc .*no such file/, 'import', good, join(desk.home, 'gone.mrc'));
  expect(desk.json('search').total).toBe(0);

  fails(2, /unknown command/, 'lend');
  fails(2, /whole number/, 'undo', 'last');
  fails(2, /--json needs -o/, 'export', '--to', 'xml', '--json');
  fails(1, /no change 7/, 'undo', 7);
  fails(1, /out\.xml/, 'export', '--to', 'xml', '-o', join(desk.home, 'no/folder/out.xml'));
  fails(1, /catalog itself/, 'export', '--to', 'xml', '-o', desk.catalog);
});

test('settings, backup, restore and check', () => {
  const desk = program();
  expect(desk.json('config', 'set', 'operator', '42')).toEqual({ status: 0, operator: '42' });
  expect(desk.json('config', 'set', 'backupsKept', '3').backupsKept).toBe(3);
  expect(desk.run('config', 'set', 'backupsKept', 'many').status).toBe(2);

  const backup = join(desk.home, 'copy.marcdesk');
  expect(desk.json('backup', backup).ok).toBe(true);
  desk.json('import', marcFile(desk.home, 'books.mrc', BOOKS));
  const { kept } = desk.json('restore', backup);
  expect([desk.json('search').total, desk.json('search', '--catalog', kept).total]).toEqual([0, 2]);
  expect([desk.json('reindex').ok, desk.json('check').ok]).toEqual([true, true]);
});

test('a command that writes makes the daily backup, once the catalog is a day old', () => {
  const desk = program();
  const [file, folder] = [marcFile(desk.home, 'books.mrc', BOOKS), join(desk.home, 'Library backups')];
  const load = () => desk.run('import', file, '--match', 'none', '--json');
  load();
  load();
  new Sqlite(desk.catalog).exec("UPDATE change SET at = '2020-01-01T09:00:00Z'").close();
  desk.json('search');
  expect(existsSync(folder)).toBe(false);

  writeFileSync(folder, 'A file is in its way.');
  expect(load()).toMatchObject({ status: 0, stderr: expect.stringContaining('daily backup was not made') });
  rmSync(folder);
  const { stdout, stderr } = load();
  expect([JSON.parse(stdout).added, stderr]).toEqual([2, '']);
  load();
  const totals = readdirSync(folder).map((name) => desk.json('search', '--catalog', join(folder, name)).total);
  expect(totals).toEqual([8]);
});

test('a command that writes to a synced folder is warned', () => {
  const desk = program();
  mkdirSync(join(desk.home, 'Dropbox'));
  const synced = (...args) => desk.run(...args, '--catalog', join(desk.home, 'Dropbox/Town.marcdesk')).stderr;
  expect(synced('import', marcFile(desk.home, 'books.mrc', BOOKS))).toContain('in a synced folder (Dropbox)');
  expect([synced('search'), synced('undo', 1)]).toEqual(['', expect.stringContaining('synced')]);
});
