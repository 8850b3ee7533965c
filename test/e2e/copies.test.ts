import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow } from '#test/support/browser.ts';
import { addCopies, previewLabels, scan } from '#test/support/copies.ts';
import { openInEditor, store } from '#test/support/editor.ts';
import { program } from '#test/support/program.ts';
import { bib, record } from '#test/support/records.ts';

const patiently = (read) => expect.poll(read, { timeout: 20_000 });
const spaced = async (locator) => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

function library() {
  const desk = program();
  store(
    desk,
    bib('w', '082 04 $a599.5/2', '100 1_ $aMarsh, Ida.', '245 10 $aWhales of the north.').record,
    bib('s', '050 00 $aQL737.P6$bL4 1999', '245 00 $aSeals.').record,
    record('LDR 00000nx  a22000001n 4500', '001 h1', '004 gone', '852 0_ $bMAIN$hQL9$i.A1'),
  );
  return desk;
}

test('a book gets two copies beside the editor, and their labels print from the middle of a used sheet', async ({
  skip,
}) => {
  const desk = library();
  const { page } = await openWindow(desk);
  await openInEditor(page, 'Whales');
  await addCopies(page, ['0041'], { Library: 'MAIN', Location: 'Children' });
  const form = page.getByRole('group', { name: 'Add copies' });
  await scan(page, '9780306406157');
  await form.getByText('9780306406157 is an ISBN').waitFor();
  await scan(page, '0041');
  await form.getByText('The barcode 0041 is already on a copy of “Whales of the north”.').waitFor();
  await form.getByRole('button', { name: 'Add 1 copy' }).click();
  await patiently(() => spaced(page.getByRole('list', { name: 'Copies' }).getByRole('listitem'))).toEqual([
    '0041 599.52 MAR MAIN / Children',
    '0042 599.52 MAR c.2 MAIN / Children',
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);

  expect(await spaced(await previewLabels(page))).toEqual(['599.52 MAR', '599.52 MAR c.2']);
  await page.getByRole('button', { name: 'Both' }).click();
  await page.getByLabel('Start at label').fill('29');
  await page.getByText('4 labels for 2 copies, on 2 sheets').waitFor();
  await page.getByRole('img', { name: 'Barcode 0041' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/MediaBox \[[^\]]*\]/g)).toEqual(Array(2).fill('/MediaBox [0 0 612 792]'));
  const words = spawnSync('pdftotext', ['-bbox', '-', '-'], { input: pdf, encoding: 'utf8' });
  if (words.error) skip('The place of the labels on the page needs pdftotext.');
  // Label 29 of an Avery 5160 is from 2.94 to 5.56 inches across, and from 9.5 to 10.5 down.
  const [, left, top] = /xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>599.52</.exec(words.stdout);
  expect([left / 72 > 2.94 && left / 72 < 5.56, top / 72 > 9.5 && top / 72 < 10.5]).toEqual([true, true]);
  expect(words.stdout).not.toContain('Print');
});

test('the shelf is browsed, changed and listed, a copy is edited, and orphans get a title', async () => {
  const desk = library();
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await openInEditor(page, 'Seals');
  await addCopies(page, ['7', '8']);
  await page.getByRole('button', { name: 'Add holdings' }).click();
  await page.getByLabel('Volumes held').fill('v.1-12');
  await page.keyboard.press('Control+S');
  await page.getByRole('button', { name: 'Move…' }).waitFor();
  expect(desk.json('search', 'statement:12', '--type', 'holdings').hits).toMatchObject([{ title: 'Seals' }]);
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await page.getByText('Deleted the holdings.').waitFor();

  await goTo(page, 'Reports');
  await page.getByRole('tab', { name: 'Holdings with no title' }).click();
  await page.getByRole('button', { name: 'Choose a title' }).click();
  await page.getByLabel('Title, author or ISBN').fill('whales');
  await page.getByRole('dialog').getByRole('button', { name: 'Whales of the north' }).click();
  await page.getByText('Every holdings record has its title').waitFor();

  await page.keyboard.press('Alt+6');
  const shelf = page.getByRole('listbox', { name: 'Copies in shelf order' });
  await patiently(() => spaced(shelf.getByRole('option'))).toEqual([
    'QL9 .A1 Whales of the north Marsh, Ida MAIN Holdings',
    'QL737.P6 L4 1999 Seals 7',
    'QL737.P6 L4 1999 c.2 Seals 8',
  ]);
  await scan(page, '8');
  await shelf.locator('[data-current=true]', { hasText: 'c.2' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  await page.getByText('2 copies and 1 holdings record, 1 selected').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByLabel('New value').fill('VAN');
  await page.getByRole('button', { name: 'Change 1 copy' }).click();
  await shelf.getByRole('option', { name: 'VAN' }).dblclick();

  const barcode = page.getByRole('textbox', { name: 'Barcode', exact: true });
  await barcode.fill('7');
  await page.keyboard.press('Control+S');
  await page.getByText('The barcode 7 is already on a copy of “Seals”.').waitFor();
  await barcode.fill('9');
  await page.keyboard.press('Control+S');
  await page.getByRole('heading', { name: 'Copy 9' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: 'Copies', exact: true }).click();
  await page.getByRole('tab', { name: 'Locations' }).click();
  await page.getByRole('button', { name: 'Add to the list' }).click();
  await page.getByLabel('Name of VAN').fill('Book van');
  await page.keyboard.press('Enter');
  await page.getByRole('tab', { name: 'Copy fields at import' }).click();
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo(page, 'Shelf');
  await page.getByRole('button', { name: 'Shelf list' }).click();
  const list = page.getByRole('region', { name: 'Print preview' });
  await patiently(() => spaced(list.locator('tbody tr'))).toEqual(['QL737.P6 L4 1999 c.2 Seals Book van 9']);
  expect(desk.json('search', 'barcode:9').hits).toMatchObject([{ controlNumber: 's' }]);
});
