/** Opens the Copies panel beside the editor that is on show. */
export async function openCopies(page) {
  await page.keyboard.press('Control+I');
  const form = page.getByRole('group', { name: 'Add copies' });
  await form.waitFor();
  return form;
}

/** Types a barcode and Enter, as a scanner does. */
export async function scan(page, barcode) {
  await page.keyboard.type(barcode);
  await page.keyboard.press('Enter');
}

/** Adds a copy for each barcode beside the editor. `fields` are values by label, such as `{ Library: 'MAIN' }`. */
export async function addCopies(page, barcodes, fields = {}) {
  const form = await openCopies(page);
  for (const [label, value] of Object.entries(fields)) await form.getByLabel(label, { exact: true }).fill(value);
  await form.getByLabel('Barcode', { exact: true }).focus();
  for (const barcode of barcodes) await scan(page, barcode);
  await page
    .getByRole('list', { name: 'Copies' })
    .getByRole('button', { name: barcodes.at(-1), exact: true })
    .waitFor();
}

/** Opens the labels of the copies that are listed, and gives the spine labels in the preview. */
export async function previewLabels(page) {
  await page.getByRole('button', { name: 'Print labels' }).click();
  const labels = page.getByRole('region', { name: 'Print preview' }).locator('[data-label=spine]');
  await labels.first().waitFor();
  return labels;
}
