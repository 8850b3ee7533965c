import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { marcFile } from '#test/support/books.ts';
import { goTo, openWindow } from '#test/support/browser.ts';
import { addCopies, previewLabels } from '#test/support/copies.ts';
import { marcText, openInEditor, store } from '#test/support/editor.ts';
import { installed } from '#test/support/files.ts';
import { program, ROOT } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

const MARKUP = '<blink>"x"</blink>';
const SUBJECT = `Tides" OR (title:seals) ${MARKUP}`;
const LINKS = ['javascript:void(0)', 'file:///letter.txt', 'data:text/html,x', 'https://example.org/tides'];

test('markup and query syntax in a record stay text in the window and on its labels, and only web links open', async () => {
  const desk = program();
  const whales = bib(
    'w',
    `100 1_ $a${MARKUP}`,
    `245 10 $aWhales ${MARKUP}`,
    `500 __ $a${MARKUP}`,
    `650 _0 $a${SUBJECT}`,
    ...LINKS.map((link) => `856 40 $u${link}`),
  );
  store(desk, whales.record, bib('s', '245 00 $aSeals.').record);
  const { page } = await openWindow(desk);
  const shownAsText = async (part) => {
    await part.filter({ hasText: '<blink>', visible: true }).first().waitFor();
    expect(await page.locator('blink').count()).toBe(0);
  };
  const results = page.getByRole('listbox', { name: 'Results' }).getByRole('option');

  await results.filter({ hasText: 'Whales' }).click();
  await shownAsText(page.locator('dd'));
  await page.getByText(LINKS[0]).waitFor();
  expect(await page.locator('a[href]').evaluateAll((links) => links.map(({ href }) => href))).toEqual(LINKS.slice(-1));
  await page.locator('dd').getByRole('button', { name: 'Tides" OR' }).click();
  await expect.poll(() => results.allInnerTexts()).toEqual([expect.stringContaining('Whales')]);

  await openInEditor(page, 'Whales');
  await shownAsText(marcText(page));
  await addCopies(page, ['41'], { 'Call number': '<blink> 7' });
  await shownAsText(await previewLabels(page));
  await page.keyboard.press('Escape');
  await goTo(page, 'Shelf');
  await shownAsText(page.getByRole('listbox', { name: 'Copies in shelf order' }));
});

test('a formula stays text in every kind of sheet', () => {
  const desk = program();
  const file = marcFile(desk.home, '=name.mrc', [bib('=1+1', '100 1_ $a@SUM(1)', '245 10 $a+2+2', '650 _0 $a-3+3')]);
  const { batch } = desk.json('stage', file);
  for (const args of [
    ['convert', file, '--to', 'csv'],
    ['convert', file, '--to', 'tsv'],
    ['load-report', batch],
  ]) {
    const { stdout } = desk.run(...args);
    expect(stdout).toContain("'+2+2");
    expect(stdout).not.toMatch(/(^|[,\t])"?[=+@-]/m);
  }
  const workbook = join(desk.home, 'list.xlsx');
  desk.json('convert', file, '--to', 'xlsx', '-o', workbook);
  const parts = Object.values(unzipSync(readFileSync(workbook))).map((part) => strFromU8(part));
  expect(parts.join()).toMatch(/>\+2\+2<\/t>/);
  expect(parts.join()).not.toMatch(/<f[ >]/);
});

// `script` gives a command a terminal.
test.runIf(installed('script', '-qec', 'true', '/dev/null'))('no control in a record reaches a terminal', () => {
  const desk = program();
  const file = marcFile(desk.home, 'books.mrc', [bib('w', '245 00 $aWhales \x1b]0;title\x07 \x9b2J sing.')]);
  desk.json('import', file);
  for (const command of ['search', 'search --json', 'export --to mrc', 'export --to json', 'export --to csv']) {
    const env = { ...desk.env, NODE: process.execPath, DESK: join(ROOT, 'build/marcdesk.mjs') };
    const { stdout } = spawnSync('script', ['-qec', `"$NODE" "$DESK" ${command}`, '/dev/null'], {
      env,
      encoding: 'utf8',
    });
    expect(stdout, command).toContain('sing');
    expect(stdout, command).not.toMatch(/\x1b\]|[\x07\x9b]/);
  }
  expect(desk.json('search').hits[0].title).toContain('\x1b]0;title');
  expect(desk.run('export', '--to', 'mrc').stdout).toBe(readFileSync(file, 'utf8'));
});
