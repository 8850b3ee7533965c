import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accessibilityFaults, download, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { marcText, saveRecord, store, stored } from '#test/support/editor.ts';
import { iso } from '#test/support/files.ts';
import { commitImport, pickForImport, reviewImport } from '#test/support/importing.ts';
import { program } from '#test/support/program.ts';
import { authority, bib, lines } from '#test/support/records.ts';
import { withLeader } from '#test/support/staging.ts';

const ISBN = '020 __ $a9780306406157';
const records = (...entries) => entries.map(({ record }) => record);
const button = (page, name) => page.getByRole('button', { name });

function sent(desk, ...entries) {
  const path = join(desk.home, 'vendor.mrc');
  writeFileSync(path, iso(records(...entries)));
  return path;
}

async function typeAtEndOf(page, line, text) {
  await marcText(page).locator('.cm-line', { hasText: line }).locator('.marc-tag').click();
  await page.keyboard.press('End');
  await page.keyboard.type(text);
}

/** Waits until the cursor's record has arrived, as a person does before deciding. */
function shown(page, title) {
  return page.locator('section[aria-busy=false]').getByRole('heading', { name: title, level: 2 }).waitFor();
}

test('a file is staged, one field is taken in review, and undoing the batch keeps a later edit', async () => {
  const desk = program();
  store(desk, ...records(bib('a', ISBN, '245 00 $aTides.', '590 __ $aSigned.'), bib('b', '245 00 $aSalt.')));
  const file = sent(
    desk,
    bib('c', '245 00 $aKelp forests.'),
    bib('b', '245 00 $aSalt.', '520 __ $aA history.'),
    bib('d', ISBN, '245 00 $aMoon and sea.', '650 _0 $aTides.'),
  );
  appendFileSync(file, iso(records(bib('cut', '245 00 $aCut short.'))).subarray(0, 70));
  const { page } = await openWindow(desk);
  await pickForImport(page, file);
  await page.getByText('3 bibliographic records').waitFor();
  await reviewImport(page);
  await page.getByText('Not committed yet: 1 to add, 1 to update, 1 to decide.').waitFor();

  await button(page, 'Rejected 1').click();
  await button(page, 'Save the unreadable records').waitFor();
  await screenshot(page, 'staging rejected');
  await button(page, 'Needs review 1').click();
  await shown(page, 'Moon and sea');
  await page.getByText('Same ISBN 9780306406157; the titles differ.').waitFor();
  // The fields that differ are 001, 245, 590 and 650.
  for (const key of ['Enter', 'End', 't']) await page.keyboard.press(key);
  await page.getByRole('button', { name: 'Take 650', pressed: true }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'staging review');
  await commitImport(page);
  expect(stored(desk).map((record) => lines(record).slice(3))).toEqual([
    [ISBN, '245 00 $aTides.', '590 __ $aSigned.', '650 _0 $aTides.'],
    ['245 00 $aSalt.', '520 __ $aA history.'],
    ['245 00 $aKelp forests.'],
  ]);

  await button(page, 'Open in the catalog').click();
  await page.getByRole('group', { name: 'View' }).getByRole('button', { name: 'MARC' }).click();
  await typeAtEndOf(page, 'Signed.', ' Twice.');
  await saveRecord(page);
  await page.getByRole('tab', { name: 'vendor.mrc' }).click();
  await button(page, 'Undo batch').click();
  await page.getByRole('list', { name: 'Conflicts' }).getByText('Tides', { exact: true }).waitFor();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  expect(stored(desk).map((record) => lines(record, '5'))).toEqual([['590 __ $aSigned. Twice.'], []]);

  await page.getByRole('button', { name: 'Batch', exact: true }).click();
  const report = await download(page, page.getByRole('menuitem', { name: 'as CSV' }));
  expect(readFileSync(report, 'utf8')).toMatch(/Moon and sea,Needs review,.*,Chosen fields,A person,Updated/);
});

test('a cataloger saves a profile, works through a batch from the keyboard, and merges duplicates', async () => {
  const desk = program();
  const twins = [bib('a', ISBN, '245 00 $aTides.'), bib('b', ISBN, '245 00 $aTides.', '590 __ $aSigned.')];
  store(
    desk,
    ...records(
      ...twins,
      bib('c', '245 00 $aSalt.', '650 _0 $aBrine.'),
      bib('z', '245 00 $aGone.'),
      authority('s', '150 __ $aBrine'),
    ),
  );
  const file = sent(
    desk,
    bib('d', ISBN, '245 00 $aTides.', '520 __ $aAbout tides.'),
    withLeader(bib('z', '245 00 $aGone.'), 5, 'd'),
    bib('e', '245 00 $aKelp.', '856 40 $uhttps://example.org/kelp'),
    authority('s', '150 __ $aSalt water'),
  );
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await pickForImport(page, file);
  await button(page, 'Change options').click();
  await page.getByLabel('Use other overlay rules').check();
  await page.getByLabel('Profile name').fill('Harbour Books');
  await button(page, 'Save as a profile').click();
  await page.getByRole('combobox', { name: 'Profile' }).getByText('Harbour Books').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'staging options');
  await reviewImport(page);

  await shown(page, 'Tides');
  await page.keyboard.press('c');
  await page.getByRole('grid', { name: 'Fields' }).getByText('Signed.').first().waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'staging candidates');
  await page.keyboard.press('m');
  await shown(page, 'Gone');
  await page.keyboard.press('d');
  await shown(page, 'Kelp');
  await page.keyboard.press('e');
  await typeAtEndOf(page, 'Kelp.', ' Forests.');
  await screenshot(page, 'staging edit');
  await page.keyboard.press('Control+S');
  await shown(page, 'Kelp. Forests');

  await button(page, 'For all 4').click();
  await page.getByRole('menuitem', { name: 'Run a recipe' }).click();
  await page.getByRole('combobox', { name: 'Recipe' }).click();
  await page.getByRole('option', { name: '336' }).click();
  await page.getByRole('list', { name: 'Changes' }).getByText('rdacontent').first().waitFor();
  await screenshot(page, 'staging recipe');
  await button(page, 'Run the recipe').click();
  await page.getByText('The catalog changes at the commit.').waitFor();
  await page.keyboard.press('Control+Enter');
  await page.getByText('Imported vendor.mrc: 1 added, 2 updated, 1 deleted.').waitFor();
  await button(page, 'Review 1 heading to flip').waitFor();

  await goTo(page, 'Reports');
  await page.getByRole('tab', { name: 'Duplicate records' }).click();
  await button(page, 'Leave 520').click();
  await page.getByRole('button', { name: 'Leave 520', pressed: true }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'staging duplicates');
  await page.keyboard.press('m');
  await page.getByText('Merged into “Tides”.').waitFor();
  expect(
    stored(desk).map((record) => [...lines(record, '245'), ...lines(record, '5'), lines(record, '336').length]),
  ).toEqual([
    ['245 00 $aTides.', '590 __ $aSigned.', 1],
    ['245 00 $aSalt.', 0],
    ['245 00 $aKelp. Forests.', 1],
  ]);

  await goTo(page, 'Settings');
  await page.getByRole('tab', { name: 'Match rules' }).click();
  await button(page, 'New rule').click();
  await page.getByRole('menuitem', { name: 'ISBN, or title' }).click();
  await page.getByLabel('Threshold').fill('900');
  await page.getByText('do not reach this threshold').waitFor();
  await page.getByLabel('Threshold').fill('50');
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'staging match rule');
  await button(page, 'Save').click();
  await page.getByText('matches at 50').waitFor();
  const flags = ['--match', 'ISBN, or title with author and year', '--on-match', 'skip', '--no-match', 'skip'];
  const again = desk.json('stage', sent(desk, bib('x', '245 00 $aSALT'), bib('y', '245 00 $aSand.')), ...flags);
  expect(again).toMatchObject({ status: 0, matched: 1, new: 1 });
  expect(desk.json('commit', again.batch)).toMatchObject({ change: null, skipped: 2 });
});
