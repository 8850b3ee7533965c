import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';

test('an empty catalog offers three first steps', async () => {
  const { page } = await openWindow(program());
  for (const name of ['Import a file', 'Catalog a book', 'Try the sample']) {
    await page.getByRole('button', { name }).waitFor();
  }
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'welcome');
});

test('the palette makes a new catalog; it, the theme and the tabs come back after a restart', async () => {
  const desk = program();
  const first = await openWindow(desk);
  const command = async (words) => {
    await first.page.keyboard.press('Control+K');
    await first.page.getByRole('combobox', { name: 'Command' }).fill(words);
    await first.page.keyboard.press('Enter');
  };
  await command('dark theme');
  await command('new catalog');
  await first.page.getByLabel('Name', { exact: true }).fill('../outside');
  await first.page.keyboard.press('Enter');
  await first.page.getByText("cannot be a file's name").waitFor();
  await first.page.getByLabel('Name', { exact: true }).fill('Branch');
  await first.page.keyboard.press('Enter');
  await first.page.getByRole('button', { name: 'Branch.marcdesk' }).waitFor();
  const kept = first.page.waitForResponse((response) => response.request().postData()?.includes('"history"'));
  await goTo(first.page, 'History');
  await kept;
  await first.quit();
  expect(existsSync(join(desk.home, 'Branch.marcdesk'))).toBe(true);

  const { page } = await openWindow(desk);
  await page.getByRole('button', { name: 'Branch.marcdesk' }).waitFor();
  await page.getByText('No changes yet').waitFor();
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe('dark');
  await page.keyboard.press('Control+K');
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'palette');
});
