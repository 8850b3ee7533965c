import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow } from '#test/support/browser.ts';
import { saveRecord, shownLines, store } from '#test/support/editor.ts';
import { program } from '#test/support/program.ts';
import { record } from '#test/support/records.ts';

test('from the report, a cataloger repairs a short 008, and makes the book a DVD', async () => {
  const desk = program();
  store(desk, record('001 b1', '008 200101s2001 xxua   j      000 0 eng d', '040 __ $aTEST', '245 00 $aWhales.'));
  const { page } = await openWindow(desk);
  const button = (name) => page.getByRole('button', { name });
  const fixed = async (tag) => (await shownLines(page, tag))[0]?.slice(4).replace(/[_\\]/g, ' ').trim();

  await goTo(page, 'Reports');
  await page.getByRole('tablist', { name: 'Reports' }).getByRole('tab', { name: 'Validation' }).click();
  await page.getByRole('table').getByRole('button', { name: 'Whales' }).click();
  await page.getByRole('group', { name: 'View' }).getByRole('button', { name: 'MARC' }).click();
  await button(/Fixed fields.*008 has 37 characters/).click();
  await button('Add 3 blanks in the middle').waitFor();
  expect(await fixed('008')).toHaveLength(37);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Add 3 blanks in the middle').click();
  await expect.poll(() => fixed('008')).toBe('200101s2001    xxua   j      000 0 eng d');

  await page.getByLabel('Type of record').selectOption('g');
  await button('Convert').click();
  await page.getByLabel('Running time').fill('095');
  await page.getByLabel('Type of material').selectOption('v');
  await page.getByRole('combobox', { name: 'Language' }).fill('Fren');
  await page.keyboard.press('Tab');
  await expect.poll(() => fixed('008')).toBe('200101s2001    xxu095 j          v|fre d');

  await button(/Add 007/).click();
  await page.getByRole('menuitem', { name: 'v · Video' }).click();
  await page.getByRole('group', { name: '007 Video' }).getByLabel('Format').selectOption('v');
  await expect.poll(() => fixed('007')).toBe('v| |v||||');
  await saveRecord(page);
  expect(desk.json('validate')).toMatchObject({ read: 1, findings: [] });
});
