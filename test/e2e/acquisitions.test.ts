import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, chooseFiles, download, goTo, openWindow } from '#test/support/browser.ts';
import { store } from '#test/support/editor.ts';
import { importFiles } from '#test/support/importing.ts';
import { onixPl, pdf } from '#test/support/licences.ts';
import { program } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

async function library() {
  const desk = program();
  store(desk, bib('w', '100 1_ $aMarsh, Ida.', '245 10 $aWhales of the north.').record);
  const { page } = await openWindow(desk);
  const sections = page.getByRole('navigation', { name: 'Sections' });
  await page.getByRole('listbox', { name: 'Results' }).getByRole('option').click();
  expect(await sections.innerText()).not.toMatch(/Orders|Licences/);
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  return {
    desk,
    page,
    button,
    dialog: page.getByRole('dialog'),
    preview: page.getByRole('region', { name: 'Preview' }),
  };
}

test('licences are attached to a title, and opened from it', async () => {
  const { desk, page, button, dialog, preview } = await library();
  const [terms, signed] = [join(desk.home, 'terms.xml'), join(desk.home, 'Signed copy.pdf')];
  writeFileSync(terms, onixPl());
  writeFileSync(signed, pdf(['Walk-in users are welcome']));
  await importFiles(page, [terms]);
  await goTo(page, 'Search');
  await button('Attach a licence…', preview).click();
  await dialog.getByRole('button', { name: /Tidewater Journals/ }).click();
  await button('Attach a licence…', preview).click();
  await chooseFiles(page, button('From a file…', dialog), [signed]);

  await button('Tidewater Journals 2026', preview).click();
  const permitted = page.getByRole('region', { name: 'Permitted use' });
  await permitted.getByText('Wording (3.1)').click();
  await permitted.getByText('An article may be lent').waitFor();
  await button('Whales of the north', page.getByRole('region', { name: 'Covers' })).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo(page, 'Licences');
  await page.getByRole('textbox', { name: 'Words in a licence' }).fill('walk-in');
  await button('Tidewater Journals 2026').waitFor({ state: 'hidden' });
  await button('Signed copy').click();
  await page.locator('canvas[aria-busy=false]').waitFor();
  await page.getByRole('tab', { name: 'Text' }).click();
  await page.getByText('Walk-in users are welcome').waitFor();
  await page.getByRole('textbox', { name: 'Owner' }).fill('Serials desk');
  await page.keyboard.press('Control+s');
  await page.getByText('Saved the licence.').waitFor();
  expect(readFileSync(await download(page, button('Save a copy of the file')))).toEqual(readFileSync(signed));
  expect(desk.json('search', 'owner:serials', '--type', 'license').total).toBe(1);
});

test('an order goes from the holding queue to a received item', async () => {
  const { desk, page, button, dialog, preview } = await library();
  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: 'Orders and licences' }).click();
  await page.getByRole('checkbox', { name: 'Show Orders' }).click();
  await goTo(page, 'Orders');
  await button('New order…').click();
  await dialog.getByRole('button', { name: /Whales/ }).click();
  await dialog.getByRole('combobox', { name: 'Vendor' }).fill('Harbour Books');
  await dialog.getByRole('textbox', { name: 'Copies' }).fill('2');
  await dialog.getByRole('textbox', { name: 'Price of a copy' }).fill('19.99');
  await dialog.getByRole('combobox', { name: /^Fund/ }).fill('SEA');
  await page.keyboard.press('Control+Enter');

  const row = page.getByRole('checkbox', { name: /Whales/ });
  await row.check();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Place order').click();
  await page.getByText('No requisition is waiting').waitFor();
  await button('Undo').click();
  await row.check();
  await button('Place order').click();

  await page.getByRole('tab', { name: 'Receiving queue' }).click();
  await page.getByRole('textbox', { name: 'Title' }).fill('whales');
  await button('Named searches').click();
  await page.getByRole('menuitem', { name: 'Name this search…' }).click();
  await dialog.getByRole('textbox', { name: 'Name' }).fill('Sea life');
  await page.keyboard.press('Enter');
  await button('Clear filters').click();
  await button('Named searches').click();
  await page.getByRole('menuitem', { name: 'Sea life', exact: true }).click();
  expect(await page.getByRole('textbox', { name: 'Title' }).inputValue()).toBe('whales');
  await row.check();
  await button('Receive…').click();
  await dialog.getByRole('textbox', { name: /Barcodes/ }).pressSequentially('0041\n0042\n');
  await button('Receive', dialog).click();
  await page.getByText('Received 1 order, and added 2 copies.').waitFor();

  await page.getByRole('tab', { name: 'Funds' }).click();
  await button('Allocate to SEA in USD').click();
  await dialog.getByRole('textbox', { name: 'Allocated' }).fill('100');
  await page.keyboard.press('Enter');
  await page.getByRole('row', { name: /SEA USD 100.00 39.98 0.00 60.02/ }).waitFor();

  await goTo(page, 'Search');
  await preview.getByRole('region', { name: 'Orders' }).getByText('Received').waitFor();
  await button('0042', preview).click();
  await page.getByRole('heading', { name: 'Copy 0042' }).waitFor();
  await button('Order 2', page.getByRole('region', { name: 'Orders' })).click();
  await button('Request payment…').click();
  await button('Request payment', dialog).click();
  await page.getByRole('heading', { name: 'Order 2 · Payment requested' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(desk.json('funds').funds).toMatchObject([{ code: 'SEA', paid: '39.98', remaining: '60.02' }]);
});
