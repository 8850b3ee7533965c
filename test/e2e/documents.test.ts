import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { dspace } from '#test/support/dublin-core.ts';
import { saveRecord } from '#test/support/editor.ts';
import { commitImport, pickForImport, reviewImport } from '#test/support/importing.ts';
import { program } from '#test/support/program.ts';

async function openSettings(page, panel) {
  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: panel }).click();
}

test('a title is entered in two languages, with a field of the library’s own, and the priority decides which is shown', async () => {
  const desk = program();
  const { page } = await openWindow(desk);
  await openSettings(page, 'Multilang fields');
  await page.getByRole('button', { name: 'Add a field' }).click();
  await page.getByLabel('Label of the field').fill('Quiz');
  await page.getByLabel('Label of sub-field 1').fill('Question');
  await page.getByRole('button', { name: 'Add a sub-field' }).click();
  await page.getByLabel('Label of sub-field 2').fill('Answer');
  await screenshot(page, 'multilang fields');
  await page.getByRole('button', { name: 'Save the field' }).click();
  await page.getByRole('button', { name: 'Edit Quiz' }).waitFor();

  await goTo(page, 'New record');
  await page.getByRole('button', { name: 'Dublin Core', exact: true }).click();
  await page.getByRole('textbox', { name: 'Title 1' }).fill('The lighthouse');
  await page.getByLabel('Language of the title 1').selectOption('English');
  await page.getByRole('button', { name: 'Add a title' }).click();
  await page.getByRole('textbox', { name: 'Title 2' }).fill('Le phare');
  await page.getByLabel('Language of the title 2').selectOption('French Canadian');
  await screenshot(page, 'dublin core form');
  await page.getByRole('textbox', { name: 'Question 1' }).fill('Who lights it?');
  await page.getByRole('textbox', { name: 'Answer 1' }).fill('The keeper');
  await saveRecord(page);
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo(page, 'Search');
  await page.getByRole('searchbox').fill('title:phare quiz:keeper');
  const hit = (name) => page.getByRole('listbox', { name: 'Results' }).getByRole('option', { name });
  await hit('The lighthouse').waitFor();
  await openSettings(page, 'Display languages');
  for (const language of ['English', 'French']) {
    await page.getByRole('combobox', { name: 'Add to the priority' }).click();
    await page.getByRole('option', { name: language, exact: true }).click();
    await page.getByRole('button', { name: `Move ${language} up` }).waitFor();
  }
  await page.getByRole('button', { name: 'Move French up' }).click();
  await page.getByText('1. French').waitFor();
  await screenshot(page, 'display languages');
  expect(await accessibilityFaults(page)).toEqual([]);
  await goTo(page, 'Search');
  await hit('Le phare').click();
  await page.getByRole('region', { name: 'Preview' }).getByText('Who lights it?').waitFor();
  await screenshot(page, 'dublin core preview');
  expect(desk.run('export', '--to', 'dc').stdout).toContain('<dc:title xml:lang="fr-CA">Le phare</dc:title>');
});

test('a DSpace record is corrected in its batch, and converted to MARC after its losses are shown', async () => {
  const desk = program();
  const file = join(desk.home, 'dublin_core.xml');
  writeFileSync(
    file,
    dspace(
      'contributor.author Lee, Ana',
      'date.accessioned 2010-12-13T20:02:02Z',
      'date.issued 1994',
      'title.none@en_US Harbor survey',
    ),
  );
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await pickForImport(page, file);
  await reviewImport(page);
  await screenshot(page, 'dublin core review');
  await page.getByRole('button', { name: /^Edit/ }).click();
  await page.getByRole('textbox', { name: 'Title 1' }).fill('Harbour survey');
  await screenshot(page, 'dublin core incoming');
  await page.getByRole('button', { name: 'Keep edit' }).click();
  await page.getByText('Your edit is kept').waitFor();
  await commitImport(page);

  await goTo(page, 'Export');
  await page.getByText(/MARC 21 has no place for: date.accessioned/).waitFor();
  await screenshot(page, 'dublin core export');
  await goTo(page, 'Search');
  await page.getByRole('button', { name: 'Convert' }).click();
  await page.getByRole('region', { name: 'What would be lost' }).getByText('date.accessioned').waitFor();
  await screenshot(page, 'dublin core conversion');
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(desk.json('search').hits).toMatchObject([{ schema: 'dcq', title: 'Harbour survey' }]);
  await page.getByRole('button', { name: 'Convert 1 record' }).click();
  await page.getByText('Converted 1 record to MARC 21.').waitFor();
  expect(desk.json('search').hits).toMatchObject([{ schema: 'marc21', title: 'Harbour survey', author: 'Lee, Ana' }]);
});
