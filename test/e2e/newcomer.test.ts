import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessibilityFaults, download, goTo, openWindow } from '#test/support/browser.ts';
import { previewLabels, scan } from '#test/support/copies.ts';
import { program } from '#test/support/program.ts';

test('a newcomer catalogs a book, gives it a copy, labels it and exports it, by what is on the screen', async () => {
  const { page } = await openWindow(program());
  const button = (name) => page.getByRole('button', { name, exact: true });
  const box = (name) => page.getByRole('textbox', { name, exact: true });

  await page.getByRole('button', { name: /^Catalog a book/ }).click();
  await box('ISBN 1').and(page.locator(':focus')).waitFor();
  await scan(page, '9780306406157');
  await page.keyboard.type('The salt road');
  await box('Author 1').fill('Ines Varga');
  await box('Publisher').fill('Quay');
  await box('Date').fill('2019');
  await box('Call number').fill('FIC VAR');
  await button('Save').click();

  await button('Add a copy').click();
  await button('Add 1 copy').click();
  await page.getByText('Added 1 copy: 00000001.').waitFor();
  expect(await page.getByRole('main').innerText()).not.toMatch(/‡|Unmatched|\b(100|245|264)\b/);
  expect(await accessibilityFaults(page)).toEqual([]);

  expect(await (await previewLabels(page)).innerText()).toMatch(/^FIC\s+VAR$/);
  await button('Print').waitFor();

  await goTo(page, 'Export');
  const file = readFileSync(await download(page, button('Write the file')), 'utf8');
  for (const text of ['9780306406157', 'The salt road', 'Varga, Ines', 'FIC VAR']) expect(file).toContain(text);
});
