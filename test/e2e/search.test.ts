import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

const BIRDS = ['Auks', 'Coots', 'Ducks', 'Eagles', 'Gulls', 'Herons', 'Ibises', 'Owls'];

/** Sixty field guides from 1960 on, and three other books. */
function library() {
  const guides = Array.from({ length: 60 }, (_, at) => {
    const guide = bib(
      `g${at}`,
      `100 1_ $aBirder ${at % 7}, Al.`,
      `245 10 $aField guide ${at + 1}`,
      `650 _0 $a${BIRDS[at % 8]}.`,
    );
    guide.record.fields[2].value = guide.record.fields[2].value.replace('s2001', `s${1960 + at}`);
    return guide;
  });
  const odd = bib('odd', '245 00 $aZ is for mystery');
  odd.record.leader = odd.record.leader.replace('nam', 'nbm');
  const entries = [
    ...guides,
    bib(
      'w',
      '020 __ $a0306406152',
      '100 1_ $aMarsh, Ida.',
      '245 14 $aThe walking whale :$ba novel',
      '590 __ $aGift of Ana Lee.',
    ),
    bib('p', '041 0_ $afre', '245 10 $aPhares <b>de</b> Bretagne', '650 _0 $aLighthouses.'),
    odd,
  ];
  const desk = program();
  const file = join(desk.home, 'library.mrk');
  writeFileSync(file, entries.map(({ record }) => toMnemonic(record)).join('\n\n'));
  desk.json('import', file, '--match', 'none');
  return desk;
}

function pane(page) {
  const hits = page.getByRole('listbox', { name: 'Results' }).getByRole('option');
  return {
    hits,
    box: page.getByRole('searchbox'),
    preview: page.getByRole('region', { name: 'Preview' }),
    counts: (text) => page.getByRole('status').getByText(text, { exact: true }).waitFor(),
    startsWith: (title) => hits.first().getByText(title, { exact: true }).waitFor(),
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Presses Tab until the control has the focus. */
    tabTo: async (control) => {
      await control.waitFor();
      for (let stops = 0; stops < 80; stops++) {
        if (await control.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press('Tab');
      }
      throw new Error(`Tab never reaches ${control}`);
    },
  };
}

test('quick search, paging, sorting, facets and deleting, by keyboard alone', async () => {
  const { page } = await openWindow(library());
  const { hits, preview, counts, startsWith, press, tabTo } = pane(page);
  const retype = async (text) => {
    await press('Control+F');
    await page.keyboard.type(text);
  };
  await counts('63 records');
  await page.keyboard.type('whales walked');
  await counts('1 record');
  expect(await hits.locator('mark').allTextContents()).toEqual(['walking', 'whale']);
  await retype('whale phares');
  await page.getByText('No record has all of these words').waitFor();
  await startsWith('Phares <b>de</b> Bretagne');
  await retype('(whale OR');
  await page.getByRole('alert').getByText('malformed at character 8').waitFor();
  await retype('978-0-306-40615-7');
  await preview.getByRole('heading', { name: 'The walking whale : a novel' }).waitFor();

  await retype('guide');
  await counts('60 records');
  await press('ArrowDown', 'ArrowDown');
  await preview.getByRole('heading', { name: 'Field guide 2', exact: true }).waitFor();
  await press('PageDown');
  await startsWith('Field guide 26');
  await tabTo(page.getByRole('combobox', { name: 'Per page' }));
  await press('Enter', 'End', 'Enter');
  await page.getByText('1–60 of 60').waitFor();
  await tabTo(preview.getByRole('tab', { name: 'Details' }));
  await press('ArrowRight', 'Enter');
  await preview.getByText('LDR').waitFor();
  await press('ArrowRight', 'Enter');
  await preview.getByText('<datafield tag="245"').waitFor();

  await press('Control+F');
  await tabTo(page.getByRole('combobox', { name: 'Sort by' }));
  await press('Enter', 'n', 'Enter');
  await startsWith('Field guide 60');

  await press('Control+F');
  await tabTo(page.getByRole('button', { name: 'More: Subject' }));
  await press('Enter');
  const values = page.getByRole('dialog').locator('label:has([type=checkbox])');
  await values.last().waitFor();
  expect((await values.allTextContents()).map((text) => text.split(' ')[0])).toEqual(BIRDS);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.type('owl');
  await expect.poll(() => values.count(), { timeout: 30_000 }).toBe(1);
  await press('Tab', 'Space', 'Escape');
  await counts('7 records');
  await tabTo(page.getByRole('group', { name: 'Author' }).getByRole('checkbox').first());
  await press('Space');
  await counts('1 record');
  await press('Control+F');
  await tabTo(page.getByRole('button', { name: 'Remove Subject: Owls' }));
  await press('Enter');
  await counts('9 records');

  await press('Alt+R', 'Shift+ArrowDown');
  await counts('2 selected of 9 records');
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'search');
  await press('Delete');
  await counts('7 records');
  await page.getByRole('button', { name: 'Undo' }).press('Enter');
  await counts('9 records');
});

test('advanced search, limits, and saved searches that outlast a restart', async () => {
  const desk = library();
  const { page, quit } = await openWindow(desk, { colorScheme: 'dark' });
  const { box, counts, press, tabTo } = pane(page);
  const row = (number) => page.getByRole('group', { name: `Row ${number}` });
  const chooseField = async (number, name) => {
    await row(number).getByRole('combobox', { name: 'Field' }).fill(name);
    await press('Enter');
  };
  await counts('63 records');
  await press('Control+Shift+F');
  await row(1).getByLabel('Words').waitFor();
  await page.keyboard.type('owls gulls');
  await press('Tab', 'Enter', 'ArrowDown', 'Enter');
  await counts('14 records');
  await tabTo(row(2).getByRole('combobox', { name: 'Join' }));
  await press('Enter', 'End', 'Enter');
  await chooseField(2, 'Date of pub');
  await tabTo(row(2).getByLabel('From'));
  await page.keyboard.type('1970');
  await counts('2 records');
  await tabTo(page.getByRole('button', { name: 'Add a row' }));
  await press('Enter');
  await chooseField(3, 'MARC tag');
  await row(3).getByLabel('Tag', { exact: true }).fill('650 a');
  await row(3).getByLabel('Words').fill('owls');
  await counts('1 record');
  expect(await page.getByRole('status', { name: 'Query' }).textContent()).toBe(
    '(owls OR gulls) NOT date:1970.. AND 650$a:owls',
  );
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'advanced search');
  await page.getByRole('button', { name: 'Remove row 2' }).press('Enter');
  await counts('7 records');

  await press('Control+S');
  await page.getByRole('dialog').getByLabel('Name').fill('Owl books');
  await press('Enter');
  await page.getByText('Saved the search as').waitFor();
  await box.fill('');
  await counts('63 records');
  await page.getByRole('button', { name: '1960–1964: 5 records' }).click();
  await counts('5 records');
  await page.getByRole('button', { name: 'Remove Date: 1960–1964' }).click();
  await page.getByRole('combobox', { name: 'Language' }).click();
  await page.getByRole('option', { name: 'French' }).click();
  await counts('1 record');
  await box.fill('phares');
  const kept = page.waitForResponse((response) => response.request().postData()?.includes('"recent"'));
  await press('Enter');
  await kept;
  await quit();

  const { page: again } = await openWindow(desk);
  await again.getByRole('button', { name: 'Saved', exact: true }).click();
  await again.getByRole('menuitem', { name: 'phares' }).waitFor();
  await again.getByRole('menuitem', { name: 'Owl books' }).click();
  await pane(again).counts('7 records');
  await again.getByRole('button', { name: 'Delete', exact: true }).click();
  await again.getByRole('button', { name: 'Delete all' }).click();
  await again.getByText('No records found').waitFor();
  expect(desk.json('search').total).toBe(56);
});

test('a field is added in Settings, and the report lists records with no format', async () => {
  const { page } = await openWindow(library());
  const { box, counts } = pane(page);
  await goTo(page, 'Settings');
  await page.getByText('Search fields').click();
  await page.getByText('Field guide 60', { exact: true }).filter({ visible: true }).first().waitFor();
  await page.getByRole('combobox', { name: 'Preview on' }).fill('whale');
  await page.getByRole('option', { name: 'The walking whale' }).click();
  await page.getByRole('button', { name: 'Add a row' }).click();
  await page.keyboard.type('Donor');
  const row = page.getByRole('group', { name: 'Donor' });
  await row.getByLabel('Prefix').fill('donor');
  await row.getByLabel('Include').fill('590a:59');
  await row.getByText('at character 6').waitFor();
  expect(await page.getByRole('button', { name: 'Save and reindex' }).isDisabled()).toBe(true);
  await row.getByLabel('Include').fill('590a');
  await row.getByText('Gift of Ana Lee').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, 'search fields');
  await page.getByRole('button', { name: 'Save and reindex' }).click();
  await page.getByText('The table was saved').waitFor();

  await page.getByText('Search words').click();
  const synonyms = page.getByRole('group', { name: 'Synonyms' });
  await synonyms.getByRole('textbox').fill('annie => ana');
  await synonyms.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Synonyms saved').waitFor();
  await screenshot(page, 'search words');
  await page.getByText('Formats and languages').click();
  await page.getByText('Large print').waitFor();
  await screenshot(page, 'formats');
  await goTo(page, 'Search');
  await box.fill('donor:annie');
  await counts('1 record');

  await goTo(page, 'Reports');
  await page.getByText('Records with no format').first().click();
  await page.getByRole('row', { name: 'Z is for mystery odd b m' }).waitFor();
  await screenshot(page, 'no format');
  await page.getByRole('button', { name: 'Open in Search' }).click();
  await page.getByRole('button', { name: 'Remove Format: Other' }).waitFor();
});
