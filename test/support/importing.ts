import { chooseFiles, goTo } from './browser.ts';

/** Picks files on the Import screen, which then shows how each will be read. */
export async function pickForImport(page, files) {
  await goTo(page, 'Import');
  await chooseFiles(page, page.getByRole('button', { name: 'Choose files…' }), files);
}

/** Stages the picked files, and waits for the batch's tab. */
export async function reviewImport(page) {
  await page.getByRole('button', { name: 'Continue to review' }).click();
  await page.getByRole('listbox', { name: 'Records' }).waitFor();
}

/** Commits the batch on show, and waits for the notice: "Imported a.mrc: 2 added, 1 rejected." */
export async function commitImport(page) {
  await page.getByRole('button', { name: /^Commit \d/ }).click();
  await page.getByText(/^Imported /).waitFor();
}

/** Takes the picked files into the catalog with the options as they stand. */
export async function finishImport(page) {
  await reviewImport(page);
  await commitImport(page);
}

export async function importFiles(page, files) {
  await pickForImport(page, files);
  await finishImport(page);
}
