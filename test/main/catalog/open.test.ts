import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { writeChange } from '#main/catalog/change-set.ts';
import { openDatabase } from '#main/catalog/database.ts';
import { formatVersion, latestVersion, MIGRATIONS } from '#main/catalog/format.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { unsafePlace } from '#main/catalog/location.ts';
import { openCatalog } from '#main/catalog/open.ts';
import { scratchFolder } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';

function newCatalog() {
  const path = join(scratchFolder(), 'test.marcdesk');
  openDatabase(path, { create: true }).close();
  return path;
}

function run(path, sql) {
  const database = new Sqlite(path);
  database.exec(sql);
  database.close();
}

test('migrations are numbered from 1 with no gap', () => {
  expect(MIGRATIONS.map(({ version }) => version)).toEqual(MIGRATIONS.map((_, at) => at + 1));
});

test.each([
  ['a letter', (path) => writeFileSync(path, 'Dear librarian,\n'.repeat(50)), 'not a MarcDesk catalog'],
  ['an empty file', (path) => writeFileSync(path, ''), 'not a MarcDesk catalog'],
  ["another program's database", (path) => run(path, 'CREATE TABLE loans (x)'), 'not a MarcDesk catalog'],
  [
    'a newer catalog',
    (path) => {
      openDatabase(path, { create: true }).close();
      run(path, 'PRAGMA user_version = 9999');
    },
    'newer',
  ],
])('%s is refused and left untouched', (_, make, message) => {
  const folder = scratchFolder();
  const path = join(folder, 'file');
  make(path);
  const before = readFileSync(path);
  expect(() => openDatabase(path, { create: true })).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['file']);
});

test('a newer version that is still in the write-ahead log is seen', () => {
  const path = newCatalog();
  const newer = new Sqlite(path);
  newer.pragma('user_version = 9999');
  expect(() => openDatabase(path)).toThrow('newer');
  newer.close();
});

test('a missing catalog is not created unless that is asked for', () => {
  expect(() => openDatabase(join(scratchFolder(), 'none.marcdesk'))).toThrow('is missing');
  expect(() => openDatabase(join(scratchFolder(), 'no/folder.marcdesk'), { create: true })).toThrow('does not exist');
});

test('a migration runs after a copy is made, and is whole or absent', () => {
  const path = newCatalog();
  const now = latestVersion();
  const step = (version, sql) => ({ version, migrate: (database) => database.exec(sql) });
  const first = step(now + 1, 'CREATE TABLE shelf (x)');
  expect(() => openDatabase(path, { migrations: [...MIGRATIONS, first, step(now + 2, 'NOT SQL')] })).toThrow();
  openDatabase(path).close();

  const migrated = openDatabase(path, { migrations: [...MIGRATIONS, first] });
  const copy = openDatabase(`${path}-format-${now}.bak`);
  expect([formatVersion(migrated), formatVersion(copy)]).toEqual([now + 1, now]);
  migrated.close();
  copy.close();
});

test('derived tables follow every write, and are rebuilt when their version differs', () => {
  const path = newCatalog();
  const seen = [];
  const derivation = (name, version, onApply = () => {}) => ({
    name,
    version,
    order: 0,
    reset: () => seen.push(`${name} reset`),
    begin: (pass) => ({
      apply(before, after) {
        seen.push(`${name} ${before === after ? 'refreshes' : 'sees'} ${after.id}`);
        onApply(pass, after);
      },
    }),
  });
  const open = (...derivations) => openCatalog(path, { derivations, constraints: [], reactions: [] }, UNWATCHED);
  const links = derivation('links', 1, (pass, { id }) => id === 2 && pass.refresh(1));
  const catalog = open(links, derivation('words', 1));
  for (const _ of [1, 2]) writeChange(catalog, UNWATCHED, { action: 'test', summary: '' }, (set) => set.add(bib('b')));
  catalog.close();
  expect(seen.splice(0).slice(-3)).toEqual(['links sees 2', 'words sees 2', 'words refreshes 1']);

  open(links, derivation('words', 1)).close();
  expect(seen).toEqual([]);
  open(links, derivation('words', 2)).close();
  expect(seen).toEqual(['words reset', 'words sees 1', 'words sees 2']);
});

test.each([
  ['\\\\server\\share\\Library.marcdesk', undefined, 'on a network share'],
  ['\\\\?\\C:\\MarcDesk\\Library.marcdesk', undefined, undefined],
  ['/mnt/office/', 0x6969, 'on a network share'],
  ['C:\\Users\\desk\\OneDrive - Town\\Library.marcdesk', undefined, 'in a synced folder (OneDrive)'],
  ['/Users/desk/Dropbox (Library)/books/', undefined, 'in a synced folder (Dropbox)'],
  ['/home/desk/Dropboxes/', 0xef53, undefined],
])('the place of %s', (path, fileSystem, place) => {
  expect(unsafePlace(path, fileSystem)).toBe(place);
});
