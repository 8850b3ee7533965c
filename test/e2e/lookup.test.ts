import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { commitImport } from '#test/support/importing.ts';
import { program } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';
import { closedPort, HAS_ZEBRA, listen, startZebra } from '#test/support/targets.ts';

const TIDES = bib('c1', '020 __ $a0306406152', '100 1_ $aMu\u0308ller, Ana.', '245 10 $aTides of the Baltic');
const KELP = bib('c2', '020 __ $a9781861972712', '245 00 $aKelp of the Baltic');
const REPORTS = Array.from({ length: 22 }, (_, at) => bib(`n${at}`, `245 00 $aBaltic report ${at + 1}`));

/** A library whose only targets are the test's own. */
function library(...targets) {
  const desk = program();
  const { targets: stored } = desk.json('config', 'set', 'targets', JSON.stringify(targets));
  expect(stored.map(({ url }) => url)).toEqual(targets.map(({ url }) => url));
  return desk;
}

test.skipIf(!HAS_ZEBRA)(
  'several targets are searched at once, and copy goes to the editor and to a batch',
  async () => {
    let contacts = 0;
    const silent = await listen(createServer(() => contacts++));
    const members = await startZebra([TIDES, KELP, ...REPORTS], { login: 'reader:tide-pool', encoding: 'marc-8' });
    const desk = library(
      { name: 'Sleepy', url: `z3950://127.0.0.1:${silent}/db`, seconds: 300 },
      { name: 'Open', url: (await startZebra([KELP])).sru },
    );
    const { page } = await openWindow(desk);
    await goTo(page, 'Look up');
    await page.getByRole('button', { name: 'Edit targets' }).click();
    await page.getByRole('button', { name: 'Add', exact: true }).click();
    await page.getByLabel('Name', { exact: true }).fill('Members');
    await page.getByLabel('Address').fill(members.z3950);
    await page.getByLabel('User name').fill('reader');
    await page.getByRole('button', { name: 'Test the connection' }).click();
    await page.getByText('Check the user name and password').waitFor();
    await page.getByLabel('Password').fill('tide-pool');
    await page.getByRole('button', { name: 'Test the connection' }).click();
    await page.getByText('It answers').waitFor();
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByText('Saved “Members”').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(contacts).toBe(0);

    await goTo(page, 'Look up');
    await page.getByLabel('Title', { exact: true }).filter({ visible: true }).fill('the Baltic');
    await page.keyboard.press('Enter');
    const answers = page.getByRole('list', { name: 'Answers' });
    await answers.getByText('Open: 1 hit').waitFor();
    await answers.getByText('Members: 20 of 24 hits').waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    await answers.getByText('Sleepy: Stopped').waitFor();
    await answers.getByRole('button', { name: 'Fetch more' }).click();
    await answers.getByText('Members: 24 hits').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await screenshot(page, 'find copy');

    await page.keyboard.press('Alt+ArrowDown');
    for (const key of ['Home', 'Space', 'End', 'Space', 'Control+B']) await page.keyboard.press(key);
    await page.getByRole('button', { name: 'Review the batch of 2 records' }).waitFor();
    for (const key of ['Home', 'ArrowDown']) await page.keyboard.press(key);
    await page.getByRole('region', { name: 'Record found' }).getByText('Tides of the Baltic').waitFor();
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await expect.poll(() => desk.json('search', 'author:muller').total, { timeout: 30_000 }).toBe(1);
    await goTo(page, 'Look up');
    await page.getByRole('option', { name: 'Tides of the Baltic' }).getByText('In the catalog').waitFor();

    const files = readdirSync(desk.home, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
    expect(files.filter((file) => readFileSync(join(file.parentPath, file.name)).includes('tide-pool'))).toEqual([]);
  },
);

test.skipIf(!HAS_ZEBRA)('ISBNs that are scanned offline are looked up after a restart', async () => {
  const port = await closedPort();
  const desk = library({ name: 'Region', url: `z3950://127.0.0.1:${port}/Default` });
  const offline = await openWindow(desk);
  await goTo(offline.page, 'Look up');
  await offline.page.getByRole('tab', { name: 'Scanned ISBNs' }).click();
  for (const barcode of ['9780306406157', '9781861972712', '9780262033848', '31234000123456']) {
    await offline.page.getByLabel('Scan, type or paste').fill(barcode);
    await offline.page.keyboard.press('Enter');
  }
  await offline.page.getByText('Not an ISBN, or mistyped: 31234000123456').waitFor();
  await offline.page.getByRole('button', { name: 'Look up 3 ISBNs' }).click();
  await offline.page.getByText(/3 still waiting. Region: Nothing answers/).waitFor();
  await offline.quit();
  const unanswered = desk.run('lookup', 'baltic', '--target', 'region', '--to', 'mrk');
  expect([unanswered.status, unanswered.stderr]).toEqual([1, expect.stringMatching(/Nothing answers/)]);

  await startZebra([TIDES, KELP], { port });
  const { page } = await openWindow(desk);
  await page.getByRole('button', { name: 'Look up 3 ISBNs' }).click();
  await page.getByText('Found 2, 1 not found.').waitFor();
  await page.getByRole('region', { name: 'Record found' }).getByText('Tides of the Baltic').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'scanned ISBNs');
  await page.getByRole('button', { name: 'Add 2 found to the batch' }).click();
  await page.getByRole('button', { name: 'Review the batch of 2 records' }).click();
  await commitImport(page);
  await goTo(page, 'Look up');
  await page.getByRole('button', { name: 'Catalog it yourself' }).click();
  await page.getByRole('tab', { name: 'New: 9780262033848' }).waitFor();

  expect(desk.json('search', 'baltic').total).toBe(2);
  expect(desk.run('lookup', '1861972717', '--target', 'region', '--to', 'mrk').stdout).toContain(
    '$aKelp of the Baltic',
  );
});
