import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';

test('the sample opens apart from the own catalog, is charted, and comes back from a backup', async () => {
  const desk = program();
  const { page } = await openWindow(desk);
  const status = page.getByRole('contentinfo');
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await status.getByText('46 records').waitFor();
  expect(desk.json('search').total).toBe(0);

  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: 'Backups and repair' }).click();
  await page.getByRole('button', { name: 'Back up now' }).click();
  await page.getByRole('row', { name: /Made by you/ }).waitFor();

  await goTo(page, 'Reports');
  await page.getByRole('button', { name: '0 Records with errors' }).waitFor();
  await page.getByRole('button', { name: '0 Possible duplicates' }).waitFor();
  await screenshot(page, 'overview');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'DVD 3' }).click();
  const hits = page.getByRole('listbox', { name: 'Results' }).getByRole('option');
  await expect.poll(() => hits.count()).toBe(3);
  await hits.first().click();
  await page.keyboard.press('Delete');
  await status.getByText('45 records').waitFor();

  await goTo(page, 'Settings');
  await page.getByRole('button', { name: 'Restore…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await status.getByText('46 records').waitFor();
  await page.getByRole('row', { name: /Kept before a restore/ }).waitFor();
  await page.getByRole('button', { name: 'Check the catalog' }).click();
  await page.getByText('The catalog is sound.').waitFor();
  await screenshot(page, 'backups');
});
