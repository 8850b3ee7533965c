import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessibilityFaults, download, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { marcText, openInEditor, saveRecord, store, stored } from '#test/support/editor.ts';
import { program } from '#test/support/program.ts';
import { authority, bib, lines } from '#test/support/records.ts';

const FILE = [
  authority(
    'whaling',
    '150 __ $aWhaling',
    '450 __ $aWhale fisheries',
    '550 __ $aWhales',
    '680 __ $iFor the hunting of whales.',
  ),
  authority(
    'whales',
    '150 __ $aWhales',
    '450 __ $aCetacea',
    '550 __ $wg$aMammals',
    '550 __ $aKrill',
    '670 __ $aSea life, 2001.',
  ),
  authority('mammals', '150 __ $aMammals', '550 __ $wg$aAnimals'),
  authority('animals', '150 __ $aAnimals'),
  authority('baleen', '150 __ $aBaleen whales', '550 __ $wg$aWhales'),
  authority('blue', '150 __ $aBlue whale', '550 __ $wg$aBaleen whales'),
];

const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
const inLine = (page, text) => marcText(page).locator('.cm-line', { hasText: text }).filter({ visible: true });
const authorityCount = (desk) => desk.json('search', '', '--type', 'authority').total;

async function toEndOf(page, text) {
  await inLine(page, text).locator('.marc-tag').click();
  await page.keyboard.press('End');
}

async function looksRight(page, name) {
  await screenshot(page, `authority ${name}`);
  expect(await accessibilityFaults(page)).toEqual([]);
}

test('a cataloger finds a misspelt subject, establishes a name, renames it, and undoes the flip', async () => {
  const desk = program();
  const book = bib('b', '100 1_ $aLind, Ada,$eauthor.', '245 10 $aNorth of the ice /$cAda Lind.', '264 _1 $c2001.');
  store(desk, ...[...FILE, book].map(({ record }) => record));
  const { page } = await openWindow(desk);
  await openInEditor(page, 'North of the ice');
  await toEndOf(page, '264');
  await page.keyboard.press('Enter');
  await page.keyboard.type('650 0Whalng');
  await page.keyboard.press('Control+D');
  await page.keyboard.type('vFiction.');
  await inLine(page, 'Whalng').getByText('Unmatched').waitFor();

  await page.keyboard.press('Control+Shift+L');
  const finder = page.getByRole('complementary', { name: 'Find authority' });
  await finder.getByRole('option', { name: /Whaling.*LCSH.*Whale fisheries.*hunting/, selected: true }).waitFor();
  await looksRight(page, 'finder');
  await page.keyboard.press('Enter');
  await inLine(page, 'Whaling').getByText('Partly linked').waitFor();

  await inLine(page, 'Lind, Ada').getByText('Unmatched').click();
  await button(finder, 'Create authority…').click();
  await page.keyboard.press('Escape');
  await button(finder, 'Create authority…').click();
  expect(authorityCount(desk)).toBe(FILE.length);
  await finder.getByLabel('Variants').fill('Lind, A.\nAda Lindqvist');
  await looksRight(page, 'fly-out');
  await button(finder, 'Full MARC').click();
  await finder.getByText('North of the ice, 2001').waitFor();
  await looksRight(page, 'fly-out in MARC');
  await button(finder, 'Save and link').click();
  await inLine(page, 'Lind, Ada').getByText('Linked', { exact: true }).waitFor();
  await saveRecord(page);
  expect([...lines(stored(desk)[0], '100'), ...lines(stored(desk)[0], '650')]).toEqual([
    '100 1_ $aLind, Ada,$eauthor.',
    '650 _0 $aWhaling$vFiction.',
  ]);

  await page.keyboard.press('Alt+3');
  await page.getByRole('combobox', { name: 'Search authorities' }).fill('lindqvist');
  await page.getByRole('option', { name: /Lind, Ada.*1 use/, selected: true }).waitFor();
  await page.getByRole('status').getByText('1 authority').waitFor();
  await page.keyboard.press('Enter');
  await inLine(page, 'Lindqvist').waitFor();
  await toEndOf(page, /^100/);
  await page.keyboard.type(',');
  await page.keyboard.press('Control+D');
  await page.keyboard.type('d1970-');
  await page.keyboard.press('Control+S');
  await page.getByRole('row', { name: /North of the ice.*1970-.*Heading changed/ }).waitFor();
  await looksRight(page, 'flips');
  await button(page, 'Flip 1 heading').click();
  await page.getByText('No headings to flip').waitFor();
  await page.getByRole('tab', { name: 'North of the ice' }).click();
  await inLine(page, '1970-').getByText('Linked', { exact: true }).waitFor();
  expect(lines(stored(desk)[0], '100')).toEqual(['100 1_ $aLind, Ada,$d1970-$eauthor.']);

  await page.getByRole('tab', { name: 'Flip headings' }).click();
  await button(page, 'Undo the flips').click();
  await button(page, 'Flip 1 heading').waitFor();
  await page.getByRole('tab', { name: 'North of the ice' }).click();
  await inLine(page, 'Lind, Ada').getByText('Variant').waitFor();
  expect(lines(stored(desk)[0], '100')).toEqual(['100 1_ $aLind, Ada,$eauthor.']);
});

test('the authority file is read, browsed, saved and mended from its reports', async () => {
  const desk = program();
  const more = [
    authority('twin', '150 __ $aANIMALS', '450 __ $aFauna'),
    bib(
      'one',
      '245 00 $aSongs of the deep.',
      '650 _0 $aWhales$zNorway.',
      '650 _0 $aWales (Mammals)',
      '650 _0 $aAnimals.',
    ),
    bib('two', '245 00 $aSpouts.', '650 _0 $aWales (Mammals)$vPoetry.'),
  ];
  store(desk, ...[...FILE, ...more].map(({ record }) => record));
  desk.json('config', 'set', 'showUnusedAuthorities', 'false');
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await page.getByRole('searchbox').fill('songs');
  await button(page, 'Authority: Whales').click();
  const shown = page.getByRole('region', { name: 'Authority', exact: true });
  await button(shown, 'Narrower terms of Baleen whales').click();
  await button(shown, 'Blue whale').waitFor();
  await button(shown, 'Songs of the deep').waitFor();
  await looksRight(page, 'screen');
  await button(shown, 'Save to a file').click();
  expect(readFileSync(await download(page, page.getByRole('menuitem', { name: 'Mnemonic' })), 'utf8')).toContain(
    '$aCetacea',
  );
  await button(shown, 'Whaling').click();
  await shown.getByText('For the hunting of whales.').waitFor();
  await button(page, 'Show all results').click();
  await page.getByRole('option', { name: /^Whaling/ }).waitFor();

  await goTo(page, 'Reports');
  const report = (name) => page.getByText(name, { exact: true }).first().click();
  await report('Unmatched headings');
  await button(page, 'Find or create… Wales (Mammals)').click();
  const fix = page.getByRole('complementary', { name: 'Fix the heading' });
  await fix.getByRole('option', { name: /^Whales/ }).click();
  await looksRight(page, 'unmatched');
  await button(fix, 'Make it a variant of this').click();
  await page.getByRole('checkbox', { name: /in Songs of the deep/ }).uncheck();
  await button(page, 'Flip 1 heading').click();
  await button(page, 'Flip 0 headings').waitFor();
  expect(stored(desk).map((record) => lines(record, '650').filter((line) => /Poetry|Mammals/.test(line)))).toEqual([
    ['650 _0 $aWales (Mammals)'],
    ['650 _0 $aWhales$vPoetry.'],
  ]);

  await goTo(page, 'Reports');
  await report('Ambiguous headings');
  await button(page, 'Choose… Animals').click();
  await fix.getByRole('option', { name: /no\. animals/ }).click();
  await looksRight(page, 'ambiguous');
  await button(fix, 'Link in 1 record').click();
  await page.getByText('No heading is ambiguous').waitFor();
  await report('Authority conflicts');
  await button(page, 'Merge… Animals').click();
  await page.getByRole('region', { name: 'Keep' }).getByText('Fauna').waitFor();
  await looksRight(page, 'merge');
  await button(page, 'Merge').click();
  await page.getByText('No duplicates or conflicts').waitFor();

  await report('Blind references');
  await button(page, 'Find or create… Krill').click();
  const finder = page.getByRole('complementary', { name: 'Find authority' });
  await button(finder, 'Create authority…').click();
  await finder.getByLabel('Variants').fill('Mammals');
  await finder.getByText('The variant “Mammals” is the heading of another authority.').waitFor();
  await finder.getByLabel('Variants').fill('Euphausiids');
  await button(finder, 'Save and link').click();
  await button(finder, 'Save and add it').waitFor();
  await looksRight(page, 'reciprocal');
  await page.keyboard.press('Enter');
  await page.getByText('Added the reciprocal reference to “Krill”.').waitFor();
  const { stdout } = desk.run('export', '--type', 'authority', '--to', 'mrk');
  expect(stdout).toMatch(/=550.*\$aKrill\$9\w+/);
  expect(stdout).toMatch(/=150.*Krill\s+=450.*Euphausiids\s+=550.*\$aWhales\$9whales/);
});
