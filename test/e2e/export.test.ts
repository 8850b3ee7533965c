import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { accessibilityFaults, download, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { addCopies, previewLabels } from '#test/support/copies.ts';
import { saveRecord, store } from '#test/support/editor.ts';
import { recordsIn } from '#test/support/exporting.ts';
import { startKoha } from '#test/support/koha.ts';
import { program } from '#test/support/program.ts';
import { bib, lines } from '#test/support/records.ts';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const status = (page, text) => page.getByRole('contentinfo').getByRole('button', { name: text, exact: true });

async function choose(page, label, option) {
  await page.getByRole('combobox', { name: label }).click();
  await page.getByRole('option', { name: option }).click();
  await page.getByRole('listbox', { name: label }).waitFor({ state: 'detached' });
}

function importXml(desk, entries, ...options) {
  const file = join(desk.home, 'records.xml');
  writeFileSync(file, `<collection>${entries.map(({ record }) => toMarcXml(record)).join('')}</collection>`);
  desk.json('import', file, ...options);
}

test('a book is cataloged, gets two copies and their labels, passes the preflight and is sent', async () => {
  const { page } = await openWindow(program());
  await goTo(page, 'New record');
  await button(page, 'Book').click();
  await page.getByRole('textbox', { name: 'Title', exact: true }).fill('The salt road');
  await page.getByRole('textbox', { name: 'Author 1', exact: true }).fill('Varga, Ines');
  await saveRecord(page);
  await addCopies(page, ['0041', '0042'], { Library: 'MAIN', 'Call number': 'FIC VAR' });
  const labels = await previewLabels(page);
  await expect.poll(() => labels.allInnerTexts()).toEqual([1, 2].map(() => expect.stringMatching(/FIC\s+VAR/)));

  await page.keyboard.press('Alt+5');
  await choose(page, 'Profile', 'Koha');
  await status(page, '1 to send to Koha').waitFor();
  const problem = page.getByRole('region', { name: 'No item type' });
  await problem.getByText('Copy 0042 has no item type, which Koha requires (952 $y).').waitFor();
  await screenshot(page, 'export preflight');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(problem, 'The salt road').first().click();
  await page.getByRole('tab', { name: /salt road/, selected: true }).waitFor();
  await status(page, '1 to send to Koha').click();
  await problem.getByLabel('Item type').fill('BK');
  await button(problem, 'Fill in all 2').click();
  await page.getByText('No problems were found.').waitFor();

  const sent = readFileSync(await download(page, button(page, 'Write the file')));
  expect(lines(recordsIn(sent)[0], '952')).toEqual([
    expect.stringContaining('$aMAIN$bMAIN$yBK$p0041$oFIC VAR'),
    expect.stringContaining('$aMAIN$bMAIN$yBK$p0042$oFIC VAR'),
  ]);
  await page.getByRole('heading', { name: 'Nothing left to send' }).waitFor();
  await status(page, 'Nothing to send to Koha').waitFor();
  await screenshot(page, 'export done');

  await page.getByRole('tab', { name: 'Log' }).click();
  expect(readFileSync(await download(page, button(page, 'Write again')))).toEqual(sent);
  await screenshot(page, 'export log');
});

test('a plain export says what it leaves out; a copied profile splits its files, and pushes to Koha', async () => {
  const [desk, koha] = [program(), await startKoha()];
  const whales = ['245 00 $aWhales.', '952 __ $aMAIN$ybook$p1'];
  const atlas = bib('a', '245 00 $aAtlas.', `505 0_ $a${'Map. '.repeat(2100)}`);
  importXml(desk, [bib('w', ...whales), bib('s', '245 00 $aSeals.'), atlas], '--items', 'koha');
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await goTo(page, 'Export');
  await page
    .getByRole('region', { name: /^Left out/ })
    .getByText('Atlas')
    .waitFor();
  expect(recordsIn(readFileSync(await download(page, button(page, 'Write the file'))))).toHaveLength(2);
  await page.getByText(/1 record does not fit its format. 1 copy is not in the file/).waitFor();
  await screenshot(page, 'export plain');
  expect(readFileSync(await download(page, button(page, 'Write it as MARCXML')), 'utf8')).toContain('Atlas.');

  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: 'Export profiles' }).click();
  await button(page, 'Copy Koha').click();
  await page.getByLabel('Name', { exact: true }).fill('County');
  await choose(page, 'Format', 'MARCXML');
  await page.getByLabel('Records per file').fill('2');
  await screenshot(page, 'export profile file');
  await page.getByRole('tab', { name: 'Koha connection' }).click();
  await page.getByLabel('Address of the staff interface').fill(koha.connection.url);
  await page.getByLabel('Client ID').fill(koha.connection.clientId);
  await page.getByLabel('Client secret').fill(koha.secret);
  await page.keyboard.press('Enter');
  await button(page, 'Forget it').waitFor();
  await button(page, 'Connect and fetch Koha’s codes').click();
  await page.getByText('Koha has 2 libraries').waitFor();
  await screenshot(page, 'export profile koha');
  for (const name of ['Copies', 'Codes']) {
    await page.getByRole('tab', { name, exact: true }).click();
    await screenshot(page, `export profile ${name}`);
    expect(await accessibilityFaults(page)).toEqual([]);
  }
  await page.keyboard.press('Control+S');
  await page.getByRole('heading', { name: 'Export profile: County' }).waitFor();

  await goTo(page, 'Export');
  await choose(page, 'Profile', 'County');
  const unknown = page.getByRole('region', { name: 'Unknown item type “book”' });
  await unknown.getByLabel('Send it as').fill('BK');
  await button(unknown, 'Save in the profile').click();
  await page.getByText('No problems were found.').waitFor();
  await choose(page, 'Which', 'All of them');
  await page.getByLabel('Count them as sent').uncheck();
  const files = unzipSync(readFileSync(await download(page, button(page, 'Write the file'))));
  expect(Object.values(files).map((bytes) => recordsIn(bytes).length)).toEqual([2, 1]);

  koha.store('biblios', bib('x', '245 00 $aSeals.', '250 __ $a2nd ed.').record);
  await page.getByRole('tab', { name: 'Push to Koha' }).click();
  await button(page, 'Dry run').click();
  await page.getByText('Titles: 3 to add. Copies: 1 to add.').waitFor();
  expect(koha.writes).toEqual([]);
  await button(page, 'Push').click();
  await button(page, 'Compare').click();
  await page.getByText('2nd ed.').waitFor();
  await button(page, 'Use Koha’s record').click();
  await screenshot(page, 'export push');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Push, with 1 decision').click();
  await status(page, 'Nothing to send to County').waitFor();
  expect([koha.biblios.size, koha.items.get(901).item_type_id]).toEqual([3, 'BK']);
  for (const file of readdirSync(desk.home, { recursive: true, withFileTypes: true }).filter((each) => each.isFile()))
    expect(readFileSync(join(file.parentPath, file.name)).includes(koha.secret), file.name).toBe(false);
});

test('the command line sets up a push, and one that is killed as Koha answers makes no duplicate', async () => {
  const [desk, koha] = [program(), await startKoha()];
  koha.indexed = false;
  desk.env[koha.variable] = koha.secret;
  store(desk, bib('w', '245 00 $aWhales.').record, bib('s', '245 00 $aSeals.').record);
  expect(desk.run('push', '--profile', 'koha').stderr).toContain('has no Koha to push to');
  desk.json('config', 'set', 'exportProfiles', JSON.stringify([{ name: 'koha', koha: koha.connection }]));

  const killed = desk.start('push', '--profile', 'koha');
  koha.upon(/POST .biblios/, { skip: 1, first: () => killed.stop('SIGKILL') });
  await expect.poll(() => koha.biblios.size, { timeout: 30_000 }).toBe(2);
  const { child, exited } = desk.start('push', '--profile', 'koha', '--json');
  const report = JSON.parse(Buffer.concat(await child.stdout.toArray()).toString());
  expect(report).toMatchObject({ created: 1, updated: 0, conflicts: [], problems: [] });
  expect([(await exited)[0], koha.writes]).toEqual([0, ['POST /biblios', 'POST /biblios']]);
  expect(desk.json('export', '--profile', 'koha', '--changed', '--dry-run').written).toBe(0);
});
