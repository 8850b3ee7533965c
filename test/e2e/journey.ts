import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { marcFile } from '#test/support/books.ts';
import { accessibilityFaults, goTo, screenshot } from '#test/support/browser.ts';
import { marcText, openInEditor } from '#test/support/editor.ts';
import { finishImport } from '#test/support/importing.ts';
import { bib } from '#test/support/records.ts';

const SEALS = bib('b2', '245 00 $aSeals of the Baltic.');

/**
 * The main job, in either host: import, find, edit, restart, find the edit, export; then undo from the history.
 * A host gives `start()`, and that gives the page, `quit()`, `offer(path)` to hand the window a file, and
 * `written(button)` for the path of the file that a click writes.
 */
export async function mainJob(desk, start) {
  const file = marcFile(desk.home, 'vendor.mrc', [bib('b1', '245 00 $aÉtudes sur la baleine.'), SEALS]);
  const first = await start();
  await first.offer(file);
  await finishImport(first.page);

  await openInEditor(first.page, 'baleine');
  await marcText(first.page).locator('.cm-line', { hasText: 'baleine' }).locator('.marc-tag').click();
  await first.page.keyboard.press('End');
  await first.page.keyboard.press('Backspace');
  await first.page.keyboard.type(' et le cachalot.');
  await first.page.keyboard.press('ControlOrMeta+S');
  await first.page.getByRole('tab', { name: 'Études sur la baleine et le cachalot', exact: true }).waitFor();
  await first.page.getByRole('button', { name: 'Undo', exact: true }).last().waitFor();
  await first.quit();

  const { page, written } = await start();
  const hits = page.getByRole('listbox', { name: 'Results' }).getByRole('option');
  await goTo(page, 'Search');
  await page.getByRole('searchbox').fill('ETUDES cachalot');
  await expect.poll(() => hits.allInnerTexts()).toEqual([expect.stringContaining('baleine et le cachalot')]);

  await goTo(page, 'Export');
  const exported = readFileSync(await written(page.getByRole('button', { name: 'Write the file' })), 'utf8');
  expect(exported).toContain('Études sur la baleine et le cachalot.');
  expect(exported.endsWith(readFileSync(marcFile(desk.home, 'seals.mrc', [SEALS]), 'utf8'))).toBe(true);

  await goTo(page, 'History');
  await page.locator('ins', { hasText: 'cachalot' }).waitFor();
  await screenshot(page, 'history');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('menuitem', { name: /^Imported/ }).click();
  await page.getByRole('button', { name: 'Undo this change' }).click();
  await page
    .getByRole('list', { name: 'Conflicts' })
    .getByText('Études sur la baleine et le cachalot')
    .first()
    .waitFor();
  await screenshot(page, 'history conflict');
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await page.getByRole('contentinfo').getByText('1 record', { exact: true }).waitFor();
}
