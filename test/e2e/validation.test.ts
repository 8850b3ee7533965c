import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';

const book = (number, ...fields) =>
  [
    '=LDR  00000nam a2200000 i 4500',
    `=001  ${number}`,
    '=008  200101s2001    xxu           000 0 eng d',
    '=040  \\\\$aTEST',
    ...fields,
    '',
  ].join('\n');

function booksIn(desk) {
  const path = join(desk.home, 'books.mrk');
  const books = [
    book('b1', '=245  00$aWhales.', '=949  \\1$i1'),
    book('b2', '=245  00$aThe seal.', '=949  \\1$q2'),
    book('b3', '=245  00$aA walrus.', '=650  \\0$aWalrus.$aArctic.', '=949  \\1$i3'),
  ];
  writeFileSync(path, books.join('\n'));
  return path;
}

test('validate needs no catalog, and keeps its settings when there is one', () => {
  const desk = program();
  const file = booksIn(desk);
  const rules = (...args) =>
    desk.json('validate', ...args).findings.map(({ record, tag, rule }) => `${record} ${tag} ${rule}`);
  expect(desk.json('validate', file)).toMatchObject({ status: 3, read: 3, errors: 1, warnings: 2 });
  expect(desk.run('validate', file).stdout).toContain(
    'Record 2 (b2): The seal\n  245  warning  The title begins with “The”',
  );
  expect(desk.json('validate', file, '--ignore', 'repeated-subfield').status).toBe(0);
  expect(rules(file, '--errors-only')).toEqual(['3 650 repeated-subfield']);
  expect(desk.run('validate', file, '--ignore', 'spelling').status).toBe(2);
  expect(desk.run('validate')).toMatchObject({ status: 1 });
  expect(existsSync(desk.catalog)).toBe(false);

  desk.json('config', 'set', 'disabledRules', '["non-filing"]');
  desk.json(
    'config',
    'set',
    'localFields',
    '[{"tag":"949","label":"Copy","subfields":[{"code":"i","label":"Barcode"}]}]',
  );
  expect(rules(file)).toEqual(['2 949 subfield', '3 650 repeated-subfield']);
  desk.json('import', file, '--match', 'none');
  expect(rules()).toEqual(rules(file));
});

test('a librarian fixes records from the report, switches a rule off and defines a local field', async () => {
  const desk = program();
  desk.json('import', booksIn(desk), '--match', 'none');
  const { page } = await openWindow(desk);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name });
  const showReport = async () => {
    await goTo(page, 'Reports');
    await page.getByRole('tablist', { name: 'Reports' }).getByRole('tab', { name: 'Validation' }).click();
  };

  await showReport();
  await page.getByText('Checked 3 records: 1 with errors, 1 with warnings only.').waitFor();
  await tab(/Non-filing count/).click();
  await button('Fix The seal').click();
  await page.getByRole('row', { name: /The seal Corrected/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Undo').click();
  await button('Fix The seal').waitFor();
  await button('Fix 2 records…').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Fix' }).click();
  await page.getByText('Checked 3 records: 1 with errors, 0 with warnings only.').waitFor();

  await button('Choose rules').click();
  await page.getByRole('checkbox', { name: 'Repeated subfield' }).uncheck();
  expect(await accessibilityFaults(page)).toEqual([]);
  await showReport();
  await page.getByText('Nothing to correct').waitFor();

  await goTo(page, 'Settings');
  await tab('Local fields').click();
  await button('Define a field').click();
  await page.keyboard.type('949\n');
  await page.getByText('Give the field a name.').waitFor();
  await page.getByLabel('Field name', { exact: true }).fill('Copy');
  await button('Add a subfield').click();
  await page.keyboard.type('i');
  await page.getByLabel('Subfield name').fill('Barcode');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await button('Remove 949').click();
  await page
    .getByRole('alert')
    .filter({ hasText: 'Removed the definition' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await button('Edit 949').waitFor();
  await showReport();
  await page.getByRole('row', { name: /The seal 949 \$q is not defined in 949/ }).waitFor();

  await goTo(page, 'Search');
  await page.getByRole('searchbox').fill('whales');
  await expect.poll(() => page.getByRole('listbox', { name: 'Results' }).getByRole('option').count()).toBe(1);
  await button('Validate').click();
  await page.getByText('Checked 1 record: 0 with errors').waitFor();
});
