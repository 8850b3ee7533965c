import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { accessibilityFaults, chooseFiles, download, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

const BOOKS = [
  bib('r1', '245 00 $aTide tables', '856 40 $uhttp://books.example/1', '938 __ $aHarbor Supply'),
  bib('r2', '245 00 $aKelp forests', '856 40 $uhttp://books.example/2', '938 __ $aHarbor Supply'),
  bib('r3', '245 00 $aSalt marshes', `500 __ $a${'a'.repeat(60)}!`, '949 __ $aOurs'),
];

function library() {
  const desk = program();
  const file = join(desk.home, 'books.mrk');
  writeFileSync(file, BOOKS.map(({ record }) => toMnemonic(record)).join('\n\n'));
  desk.json('import', file, '--match', 'none');
  return { desk, exported: () => desk.run('export', '--to', 'mrk').stdout };
}

test('a recipe is built, previewed, run, shared and undone', async () => {
  const { desk, exported } = library();
  const before = exported();
  const { page } = await openWindow(desk);
  await page.keyboard.press('Control+K');
  await page.getByRole('combobox', { name: 'Command' }).fill('edit many records');
  await page.keyboard.press('Enter');
  await page.getByLabel('Name', { exact: true }).fill('Harbor clean-up');
  const step = (number) => page.getByRole('listitem', { name: `Step ${number}` });

  await page.keyboard.press('Alt+A');
  await page.getByRole('menuitem', { name: 'Delete fields' }).click();
  await expect.poll(() => step(1).locator('input:focus').count(), { timeout: 30_000 }).toBe(1);
  await page.keyboard.type('9XX');
  await page.getByText('3 of 3 records would change').waitFor();
  await step(1).getByRole('button', { name: 'Only some fields' }).click();
  await step(1).getByLabel('Compared with').fill('harbor');
  await page.getByText('2 of 3 records would change').waitFor();

  await page.getByRole('button', { name: 'Add a step' }).click();
  await page.getByRole('menuitem', { name: 'Find and replace' }).click();
  await step(2).getByLabel('In', { exact: true }).fill('5XX, 856$u');
  await step(2).getByLabel('Regular expression').check();
  await step(2).getByLabel('Find').fill('(a+');
  await step(2).getByText('not a regular expression').waitFor();
  await step(2).getByLabel('Find').fill('(a+)+$');
  await page.getByText(/Step 2 .* ran away on “Salt marshes”/).waitFor();
  await step(2).getByLabel('Replace with').fill('https:');
  await step(2).getByLabel('Find').fill('^http:');
  const changes = page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  await changes.first().locator('ins').getByText('https://books.example/1').waitFor();
  expect(await changes.first().locator('del').count()).toBe(2);
  expect(await changes.first().locator('mark').allTextContents()).toEqual(['http', 'https']);
  await step(2).getByText('2 records').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'recipe preview');
  expect(exported()).toBe(before);

  await changes.filter({ hasText: 'Kelp forests' }).getByLabel('Leave out').check();
  await page.getByRole('button', { name: 'Change 1 record' }).click();
  await page.getByRole('heading', { name: 'Changed 1 record' }).waitFor();
  expect(exported().match(/https?:.*|=9\d\d/g)).toEqual([
    'https://books.example/1',
    'http://books.example/2',
    '=938',
    '=949',
  ]);
  await page.getByRole('button', { name: 'Undo this run' }).click();
  await page.getByText('2 of 3 records would change').waitFor();
  expect(exported()).toBe(before);

  await page.keyboard.press('Control+S');
  await page.getByText('Saved the recipe “Harbor clean-up”').waitFor();
  const shared = join(desk.home, 'shared.recipe.json');
  writeFileSync(shared, readFileSync(await download(page, page.getByRole('button', { name: 'Save as a file' }))));
  const dry = desk.json('edit', '--recipe', shared, '--dry-run');
  expect(dry).toMatchObject({ status: 0, change: null, updated: 2 });
  expect(dry.changes[0].added).toEqual(['=856  40$uhttps://books.example/1']);
  expect(exported()).toBe(before);

  await goTo(page, 'Settings');
  await page.getByRole('tablist', { name: 'Settings' }).getByRole('tab', { name: 'Recipes' }).click();
  await page.getByRole('button', { name: 'Add a proxy prefix' }).click();
  await step(1).getByText('Give the text to add.').waitFor();
  await chooseFiles(page, page.getByRole('button', { name: 'Open a file' }), shared);
  await step(2).getByText('2 records').waitFor();

  await goTo(page, 'Search');
  await page.getByRole('searchbox').fill('kelp');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.getByRole('listbox', { name: 'Results' }).getByRole('option').count(), { timeout: 30_000 })
    .toBe(1);
  await page.getByRole('button', { name: 'Batch edit' }).click();
  await page.getByText('1 of 1 record would change').waitFor();

  const ran = desk.json('edit', '--recipe', 'harbor clean-up');
  expect(ran).toMatchObject({ status: 0, examined: 3, updated: 2 });
  expect(desk.json('undo', ran.change).restored).toBe(2);
});
