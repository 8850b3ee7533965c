import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromMnemonic, toMnemonic } from '#shared/exchange/mnemonic.ts';

/** Puts records in the catalog of a `program()`, from the command line. */
export function store(desk, ...records) {
  const file = join(desk.home, 'records.mrk');
  writeFileSync(file, records.map((record) => toMnemonic(record)).join('\n'));
  desk.json('import', file, '--match', 'none');
}

/** The bibliographic records that the catalog holds. */
export function stored(desk) {
  const file = join(desk.home, 'export.mrk');
  desk.json('export', '--to', 'mrk', '-o', file);
  return readFileSync(file, 'utf8')
    .split(/(?==LDR)/)
    .filter((text) => text.trim())
    .map((text) => fromMnemonic(text));
}

export function marcText(page) {
  return page.getByRole('textbox', { name: 'MARC record' });
}

/** The lines of the MARC view that begin with `tag`, without the findings and marks at their ends. */
export async function shownLines(page, tag = '') {
  const all = await marcText(page).evaluate((content) =>
    [...content.querySelectorAll('.cm-line')].map((line) => {
      const copy = line.cloneNode(true);
      for (const end of copy.querySelectorAll('.marc-end')) end.remove();
      return copy.textContent;
    }),
  );
  return all.filter((line) => line.startsWith(tag));
}

/** Opens the first hit of a search in the editor, in the view that is named. */
export async function openInEditor(page, words, view = 'MARC') {
  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill(words);
  await page.getByRole('listbox', { name: 'Results' }).getByRole('option', { name: words }).first().dblclick();
  await page.getByRole('group', { name: 'View' }).getByRole('button', { name: view }).click();
}

/** Presses Ctrl+S, and waits until the tab has no changes left. */
export async function saveRecord(page) {
  const saved = page.waitForResponse((response) =>
    /"records\.(save|create)"/.test(response.request().postData() ?? ''),
  );
  await page.keyboard.press('Control+S');
  await saved;
  await page.getByRole('tab', { selected: true, name: /not saved$/ }).waitFor({ state: 'detached' });
}
