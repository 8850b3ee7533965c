import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { accessibilityFaults, download, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { iso, read, write } from '#test/support/files.ts';
import { finishImport, pickForImport } from '#test/support/importing.ts';
import { program } from '#test/support/program.ts';
import { bib, lines } from '#test/support/records.ts';

const SHEET = [
  'Harbour library, stock list;;;;;',
  '',
  'Opus;Author;ISBN;Year;Sticker;Shelf',
  'The café by the quay;Inès Vasseur;306406152;2019;00417;Annex',
  'Salt: a history;Okoro, Tom;9,78031E+12;25/03/2004;00418;Main room',
].join('\r\n');

function saved(desk, name, contents) {
  const path = join(desk.home, name);
  writeFileSync(path, contents);
  return path;
}

async function choose(page, label, option) {
  await page.getByRole('combobox', { name: label }).click();
  await page.getByRole('option', { name: option }).click();
}

test("a spreadsheet's columns are mapped beside a preview, imported, and the mapping is used again", async () => {
  const desk = program();
  const sheet = saved(desk, 'stock.csv', iconv.encode(SHEET, 'windows-1252'));
  const { page } = await openWindow(desk);
  const map = async (heading, typed) => {
    await page.getByRole('combobox', { name: `Column ${heading}` }).fill(typed);
    await page.keyboard.press('Enter');
  };
  const preview = page.getByRole('region', { name: 'Record preview' });

  await pickForImport(page, sheet);
  await page.getByText('Choose the column that has the title.').waitFor();
  expect(await page.getByRole('combobox', { name: 'Column Year' }).inputValue()).toBe('Date of publication');
  await map('Opus', 'title');
  await preview.getByText('The café by the quay.').waitFor();
  await preview.getByText('lost its leading zero').waitFor();
  await map('Sticker', 'barcode');
  await preview.getByText('00417', { exact: true }).waitFor();
  await page.getByLabel('Mapping name').fill('Stock list');
  await page.getByRole('button', { name: 'Save mapping' }).click();
  await page.getByText('Saved the mapping').waitFor();
  await page.getByRole('button', { name: 'Forget' }).click();
  await page
    .getByRole('status')
    .filter({ hasText: 'Forgot the mapping' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await page.getByRole('button', { name: 'Forget' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'sheet mapping');
  await finishImport(page);

  const { records } = read(desk.run('export', '--to', 'xml').stdout);
  expect(records.map((record) => lines(record, '245')[0])).toEqual([
    '245 14 $aThe café by the quay.',
    '245 10 $aSalt :$ba history.',
  ]);
  expect(records.map((record) => lines(record, '020'))).toEqual([['020 __ $a0306406152'], []]);

  await pickForImport(page, sheet);
  await expect.poll(() => page.getByRole('combobox', { name: 'Column Sticker' }).inputValue()).toBe('Copy: barcode');

  await goTo(page, 'Export');
  await choose(page, 'Format', 'Spreadsheet (CSV)');
  await page.getByLabel('Fields of column 1', { exact: true }).fill('008[7-10]');
  await page.getByLabel('Heading of column 1', { exact: true }).fill('Year');
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'sheet columns');
  const csv = await download(page, page.getByRole('button', { name: 'Write the file' }));
  expect(readFileSync(csv, 'utf8')).toMatch(/^\ufeffYear,Title,.*\r\n2019,The café by the quay,/);
});

test('an encoding is chosen from previews, double encoding is repaired, and XML is offered for an oversize record', async () => {
  const desk = program();
  const long = bib('long', '245 00 $aLong contents.', `505 0_ $a${'x'.repeat(10_000)}`);
  desk.json('import', saved(desk, 'long.xml', write('xml', [long]).bytes), '--match', 'none');
  const files = [
    saved(desk, 'vendor.mrc', iso([bib('b1', '245 00 $aP\xf8\xedb\xechy').record], 'latin1')),
    saved(desk, 'twice.mrc', iso([bib('b2', '245 00 $aMarÃ©es').record])),
  ];
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await pickForImport(page, files);
  const [vendor, twice] = ['vendor.mrc', 'twice.mrc'].map((name) => page.getByRole('region', { name }));
  await vendor.getByRole('radio', { name: 'Pøíbìhy' }).check();
  await vendor.getByRole('radio', { name: 'Příběhy' }).check();
  await twice.getByLabel('Repair doubly encoded text').check();
  await twice.getByRole('button', { name: 'Show records' }).click();
  await twice.getByText('Marées', { exact: true }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'encodings');
  await vendor.getByRole('button', { name: 'Convert…' }).click();
  const converted = await download(page, page.getByRole('dialog').getByRole('button', { name: 'Write the file' }));
  expect(readFileSync(converted, 'utf8')).toContain('Příběhy');
  await finishImport(page);

  await goTo(page, 'Export');
  const marc = await download(page, page.getByRole('button', { name: 'Write the file' }));
  expect(read(readFileSync(marc)).records.map((record) => lines(record, '245')[0])).toEqual([
    '245 00 $aPříběhy',
    '245 00 $aMarées',
  ]);
  await page.getByText(/"Long contents" \(long\) was not written/).waitFor();
  await screenshot(page, 'oversize');
  const xml = await download(page, page.getByRole('button', { name: 'Write it as MARCXML' }));
  expect(read(readFileSync(xml)).numbers).toEqual(['long']);
});

test('the command line converts, inspects, maps columns and saves what it sets aside', () => {
  const desk = program();
  const [out, aside, mapping] = ['out', 'aside', 'mapping.json'].map((name) => join(desk.home, name));
  const cut = iso([bib('b1', '245 00 $aTides.').record]).subarray(0, 90);
  const report = desk.json('convert', saved(desk, 'cut.mrc', cut), '--to', 'xml', '-o', out, '--set-aside', aside);
  expect(report).toMatchObject({ status: 3, read: 1, written: 0, rejected: 1 });
  expect([read(readFileSync(out)).readings, readFileSync(aside)]).toEqual([[], cut]);

  const sheet = saved(desk, 'stock.csv', SHEET);
  expect(desk.run('convert', sheet, '--to', 'mrk')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/stock\.csv.*--column/),
  });
  expect(desk.run('inspect', sheet, '--column', 'opus=title', '--save-mapping', mapping).stdout).toMatch(/Opus +title/);
  const { stdout } = desk.run('convert', sheet, '--mapping', mapping, '--to', 'tsv', '--columns', 'Title=245a,100a');
  expect(stdout).toBe('\ufeffTitle\t100a\r\nThe café by the quay\t"Vasseur, Inès"\r\nSalt\t"Okoro, Tom"\r\n');
  expect(desk.run('convert', sheet, '--to', 'xml', '--encoding', 'marc8').status).toBe(2);
});
