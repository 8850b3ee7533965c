import { chooseFiles, goTo } from './browser.ts';

/** Picks files on the Import screen, which then shows how each will be read. */
export async function pickForImport(page, files) {
  await goTo(page, 'Import');
  await chooseFiles(page, page.getByRole('button', { name: 'Choose files…' }), files);
}

/** Takes the picked files into the catalog with the default options, and waits until that is reported. */
export async function finishImport(page) {
  await page.getByRole('button', { name: 'Import now' }).click();
  await page.getByText(/^Imported /).waitFor();
}

export async function importFiles(page, files) {
  await pickForImport(page, files);
  await finishImport(page);
}
