import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { recordsApi } from '#shared/api/records.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { manyBooks, marcFile } from '#test/support/books.ts';
import { openWindow, screenshot } from '#test/support/browser.ts';
import { scratchFolder } from '#test/support/desk.ts';
import { marcText, openInEditor, saveRecord, stored } from '#test/support/editor.ts';
import { installed } from '#test/support/files.ts';
import { program } from '#test/support/program.ts';
import { bib, lines } from '#test/support/records.ts';

/** A limit on the size of a file stands for a full disk. */
const CAN_FILL = installed('prlimit', '--version');
/** Permissions bind root only once it has given up the right to override them. */
const UNPRIVILEGED = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-all'] : [];
const CAN_FORBID = process.platform !== 'win32' && installed(...UNPRIVILEGED, 'true');

function deskWithBook(options) {
  const desk = program(options);
  desk.json('import', marcFile(scratchFolder(), 'books.mrc', [bib('b', '245 00 $aWhales.')]));
  return desk;
}

function failure({ status, stderr }) {
  expect(status, stderr).toBe(1);
  expect(stderr).not.toMatch(/unexpected|SQLITE|\n +at /);
  return stderr;
}

function expectUnharmed(desk, total = 1) {
  expect([desk.json('check').ok, desk.json('search').total]).toEqual([true, total]);
  expect(readdirSync(desk.home, { recursive: true }).filter((name) => /\.part|-wal$/.test(name))).toEqual([]);
}

test.runIf(CAN_FILL)(
  'a full disk stops an import, an export, a backup and a restore, and each leaves what was there',
  () => {
    const desk = deskWithBook();
    const many = marcFile(desk.home, 'many.mrc', manyBooks(2000));
    const filled = (bytes, ...args) =>
      failure(program({ under: ['prlimit', `--fsize=${bytes}`] }).run('--catalog', desk.catalog, ...args));
    const [earlier, backup] = [join(desk.home, 'earlier'), desk.json('backup').path];
    writeFileSync(earlier, 'as it was');

    expect(filled(statSync(desk.catalog).size, 'import', many)).toMatch(/disk.* full.*Nothing was changed/);
    expect(filled(100_000, 'convert', many, '--to', 'xml', '-o', earlier)).toMatch(/earlier cannot be written: .*disk/);
    expect(filled(100_000, 'backup', earlier)).toMatch(/earlier cannot be written: .*disk/);
    expect(filled(100_000, 'restore', backup)).toMatch(/cannot be copied .*disk/);
    expect(readFileSync(earlier, 'utf8')).toBe('as it was');
    expectUnharmed(desk);
  },
);

test.runIf(CAN_FILL)('files past the limits are refused, and a large import is done, under a cap on memory', () => {
  const desk = deskWithBook();
  const capped = program({ under: ['prlimit', `--data=${1.25 * 2 ** 30}`] });
  const importing = (path) => capped.run('--catalog', desk.catalog, 'import', path);
  for (const [name, text, cause] of [
    ['deep.xml', `<collection xmlns="http://www.loc.gov/MARC21/slim">${'<a>'.repeat(3e6)}`, /100 levels/],
    ['deep.json', `[{"leader":"00000nam a2200000 a 4500","fields":${'['.repeat(5e6)}`, /100 levels/],
    ['long.mrk', `=LDR  00000nam a2200000 a 4500\n=245  10$a${'x '.repeat(2e7)}`, /32 MB/],
    ['quoted.csv', `Title,Author\n"${'a b '.repeat(1e7)}`, /32 MB/],
  ]) {
    writeFileSync(join(desk.home, name), text);
    expect(failure(importing(join(desk.home, name)))).toMatch(cause);
  }
  expect(importing(marcFile(desk.home, 'many.mrc', manyBooks(2000))).status).toBe(0);
  expectUnharmed(desk, 2001);
});

test.runIf(CAN_FORBID)('a read-only folder or catalog is named as that, and works again once it can be written', () => {
  const desk = deskWithBook({ under: UNPRIVILEGED });
  const seals = marcFile(scratchFolder(), 'seals.mrc', [bib('s', '245 00 $aSeals.')]);
  const before = readFileSync(desk.catalog);
  chmodSync(desk.home, 0o555);
  onTestFinished(() => chmodSync(desk.home, 0o755));
  expect(failure(desk.run('import', seals))).toContain('read-only');
  expect(failure(desk.run('import', seals, '--catalog', join(desk.home, 'New.marcdesk')))).toContain('permission');
  expect(failure(desk.run('convert', seals, '--to', 'xml', '-o', join(desk.home, 'a.xml')))).toContain('permission');

  chmodSync(desk.home, 0o755);
  chmodSync(desk.catalog, 0o444);
  expect(failure(desk.run('import', seals))).toContain('read-only');
  expect(readFileSync(desk.catalog).equals(before)).toBe(true);
  chmodSync(desk.catalog, 0o644);
  desk.json('import', seals);
  expectUnharmed(desk, 2);
});

test('a thread that runs out of memory fails its own work, and no more', () => {
  const desk = deskWithBook();
  const large = join(desk.home, 'large.mrk');
  writeFileSync(large, `=LDR  00000nam a2200000 i 4500\n${'=500  \\\\$aA note$5DLC\n'.repeat(240_000)}`);
  const starved = program();
  starved.env.NODE_OPTIONS = '--max-old-space-size=64';
  expect(failure(starved.run('import', large, '--catalog', desk.catalog))).toContain('ran out of memory');
  expectUnharmed(desk);
});

test('the window keeps its lock, takes turns with the command line, and a crash loses the work of neither', async () => {
  const desk = program();
  const window = await desk.serve();
  const save = (number) => window.call(recordsApi.create, { entry: bib(number, `245 00 $aSaved as ${number}.`) });
  // Each of these opens the catalog on a thread of its own.
  await window.call(catalogApi.status);
  await save('w1');
  await window.call(upkeepApi.check);
  // Without this lock, a program with an older SQLite would delete the log that the window is writing to.
  if (existsSync('/proc/locks')) {
    const lock = new RegExp(` READ +${window.pid} \\w+:\\w+:${statSync(desk.catalog).ino} `);
    expect(readFileSync('/proc/locks', 'utf8')).toMatch(lock);
  }
  desk.json('import', marcFile(desk.home, 'books.mrc', [bib('c1', '245 00 $aImported.')]));
  await save('w2');
  await window.stop('SIGKILL');
  expectUnharmed(desk, 3);
});

test.runIf(CAN_FILL)(
  'in the window, a save that meets a full disk or another writer keeps what was typed',
  async () => {
    const desk = deskWithBook();
    writeFileSync(`${desk.catalog}-desk`, 'The drafts were damaged.'.repeat(100));
    const { page, host } = await openWindow(desk);
    const allow = (bytes) => execFileSync('prlimit', [`--pid=${host.pid}`, `--fsize=${bytes}:`]);
    await openInEditor(page, 'Whales');
    await page.getByRole('button', { name: /risk/i }).waitFor();
    await marcText(page).locator('.cm-line', { hasText: 'Whales' }).locator('.marc-tag').click();
    await page.keyboard.press('End');

    allow(1000);
    await page.keyboard.type(' And seals.');
    await page.keyboard.press('Control+S');
    await page
      .getByText(/^(?!Your typing).*disk may be full/)
      .first()
      .waitFor();
    await screenshot(page, 'full disk');
    allow('unlimited');

    const other = new Sqlite(desk.catalog);
    onTestFinished(() => other.close());
    other.exec('BEGIN IMMEDIATE');
    const saved = saveRecord(page);
    await page.getByText('Waiting for another write').first().waitFor();
    other.exec('ROLLBACK');
    await saved;
    expect(lines(stored(desk)[0], '245')).toEqual(['245 00 $aWhales. And seals.']);
  },
);

test.runIf(CAN_FORBID)(
  'the window says when its folder is read-only or its catalog damaged, and restores a backup',
  async () => {
    const desk = deskWithBook({ under: UNPRIVILEGED });
    desk.json('backup');
    chmodSync(desk.home, 0o555);
    onTestFinished(() => chmodSync(desk.home, 0o755));
    const { page } = await openWindow(desk, { shows: 'read-only' });
    truncateSync(desk.catalog, 100_000);
    chmodSync(desk.home, 0o755);
    await page.getByText('is damaged').waitFor();
    await screenshot(page, 'damaged catalog');
    for (const name of ['Restore a backup', 'Restore…', 'Restore']) {
      await page.getByRole('button', { name, exact: true }).click();
    }
    await page.getByRole('option', { name: 'Whales' }).waitFor();
  },
);
