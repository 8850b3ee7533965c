import { expect, test } from 'vitest';
import { accessibilityFaults, goTo, openWindow, screenshot } from '#test/support/browser.ts';
import { openDesk } from '#test/support/desk.ts';
import { marcText, openInEditor, saveRecord, shownLines, store, stored } from '#test/support/editor.ts';
import { program } from '#test/support/program.ts';
import { bib, lines } from '#test/support/records.ts';

/** Types text, and presses each key that stands in angle brackets. */
async function type(page, text) {
  for (const part of text.split(/(<[^>]+>)/).filter(Boolean)) {
    await (part.startsWith('<') ? page.keyboard.press(part.slice(1, -1)) : page.keyboard.type(part));
  }
}

function paste(page, text) {
  return marcText(page).evaluate((content, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    content.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

const inLine = (page, text) => marcText(page).locator('.cm-line', { hasText: text }).first();
const focused = (page, selector) => page.locator(`${selector}:focus`).waitFor();

async function toEndOf(page, text) {
  await inLine(page, text).locator('.marc-tag').click();
  await page.keyboard.press('End');
}

test('a cataloger makes a book from a template by keyboard alone', async () => {
  const desk = program();
  const { page } = await openWindow(desk);
  await type(page, '<Alt+2>');
  await focused(page, 'button:text-is("Book")');
  await type(page, '<Enter>');
  await focused(page, '[aria-label="ISBN 1"]');
  await type(page, '<F2>');
  await focused(page, '[aria-label="MARC record"]');
  await screenshot(page, 'editor template');

  await type(page, '9780306406157<Tab>(paperback) :<Control+D>c $12.95');
  await type(
    page,
    `${'<Tab>'.repeat(9)}Varga, Ines,${'<Tab>'.repeat(4)}The salt road : <Tab>a journey /<Tab>Ines Varga.`,
  );
  await type(page, '<Enter>2');
  await page.getByRole('option', { name: /^246/ }).waitFor();
  await screenshot(page, 'editor completion');
  await type(
    page,
    '4630Salt road<Enter>651 0Danube River <Control+D>v Fiction.<Control+D>xHistory<Alt+Shift+ArrowLeft>',
  );
  await type(page, '<Enter>504  Includes index.<Alt+Shift+ArrowDown><Alt+Delete><Control+Z><Control+Y>');
  expect(await shownLines(page, '504')).toEqual(['504 __ ‡aIncludes index.']);

  // The count of non-filing characters is offered at the field, and one key takes it.
  await inLine(page, 'The salt road').getByRole('button').waitFor();
  await type(page, '<Control+H>');
  await screenshot(page, 'editor findings');
  expect(await accessibilityFaults(page)).toEqual([]);
  await type(page, '<Control+H><Control+F>salt road :<Escape><Shift+F7><End><Backspace><Control+E>acute<Enter>.');
  await type(page, '<Control+F>');
  await focused(page, 'input');
  await type(page, 'Danube<Tab>Tisza<Control+Enter><Escape><Control+R>');
  await saveRecord(page);

  const [book] = stored(desk);
  expect(
    lines(book)
      .map((line) => line.slice(0, 3))
      .slice(0, 4),
  ).toEqual(['001', '003', '005', '008']);
  expect(lines(book).filter((line) => !/^(00|33)/.test(line))).toEqual([
    '020 __ $a9780306406157$q(paperback) :$c$12.95',
    '040 __ $aMarcDesk$beng$erda$cMarcDesk',
    '100 1_ $aVarga, Ines,$eauthor.',
    '245 14 $aThe salt road :$ba journey /$cInes Varga\u0301.',
    '246 30 $aSalt road',
    '504 __ $aIncludes index.',
    '651 _0 $aTisza River$xHistory$vFiction.',
  ]);

  await type(page, '<F1>');
  await focused(page, 'input');
  await screenshot(page, 'editor keys');
  expect(await accessibilityFaults(page)).toEqual([]);
  await type(page, 'delimiter<Tab><Enter><Control+J><Escape>');
  await focused(page, '[aria-label="MARC record"]');
  await type(page, '<Control+End><Control+J>2fast');
  expect(await shownLines(page, '651')).toEqual(['651 _0 ‡aTisza River‡xHistory‡vFiction.‡2fast']);
});

test('a volunteer catalogs a book in the simple view, and is told of an ISBN that the catalog has', async () => {
  const desk = program();
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  await page.getByRole('button', { name: 'Catalog a book' }).click();
  await focused(page, '[aria-label="ISBN 1"]');
  await type(page, '978-0-306-40615-7<Enter>Le moulin<Enter>roman');
  await page.getByLabel('Author 1', { exact: true }).pressSequentially('Anne Morel');
  await page.getByRole('button', { name: 'Add an author' }).click();
  await type(page, 'Dunn, Tom');
  await page.getByLabel('Role 2').selectOption('Illustrator');
  const values = {
    Publisher: 'Rive',
    Date: '2019',
    Pages: '88',
    'Call number': 'FIC MOR',
    'Subject 1': 'Mills -- Fiction',
  };
  for (const [name, text] of Object.entries(values)) await page.getByRole('textbox', { name, exact: true }).fill(text);
  await page.getByLabel('Language', { exact: true }).selectOption('French');
  await page.getByRole('button', { name: 'Add a translated title' }).click();
  await type(page, 'The mill');
  await page.getByLabel('Language of the translation 1').selectOption('English');
  await page.getByRole('combobox', { name: 'Status' }).fill('On order');
  await page.getByLabel('Staff only').check();
  await saveRecord(page);
  await page.getByRole('button', { name: 'No problems' }).waitFor();
  await page.getByText('The record has 1 other field').waitFor();
  await screenshot(page, 'editor simple');
  expect(await accessibilityFaults(page)).toEqual([]);

  const [book] = stored(desk);
  expect(lines(book, '008')[0]).toMatch(/^008 \d{6}s2019 {4}xx .{17}fre d$/);
  expect(lines(book).filter((line) => !/^(00|040|33)/.test(line))).toEqual([
    '020 __ $a9780306406157',
    '092 __ $aFIC MOR',
    '100 1_ $aMorel, Anne,$eauthor.',
    '242 14 $aThe mill.$yeng',
    '245 13 $aLe moulin :$broman.',
    '264 _1 $bRive,$c2019.',
    '300 __ $a88 pages',
    '650 _4 $aMills$vFiction.',
    '700 1_ $aDunn, Tom,$eillustrator.',
  ]);

  await type(page, '<Control+Shift+S>');
  await page.getByRole('tab', { name: 'New: Book', selected: true }).waitFor();
  await focused(page, '[aria-label="ISBN 1"]');
  await type(page, '0306406152');
  await page.getByText('The catalog already has this ISBN').waitFor();
  await screenshot(page, 'editor known isbn');

  // With no title it has an error, and can still be kept.
  await type(page, '<Control+S>');
  await page.getByRole('button', { name: 'Keep as a draft' }).click();
  await goTo(page, 'New record');
  await page.getByText('Not in the catalog yet').waitFor();
  await screenshot(page, 'editor start');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByText('Not in the catalog yet').click();
  await page.getByRole('button', { name: 'Open that record' }).click();
  await page.getByRole('tab', { name: 'Le moulin', selected: true }).waitFor();
  expect(await page.getByRole('combobox', { name: 'Status' }).inputValue()).toBe('On order');
  expect(stored(desk)).toHaveLength(1);
});

test('an 008 and a right-to-left 880 are edited, fields are pasted, and all else stays as it came', async () => {
  const desk = program();
  const odd = ['500 __ $a  A real ‡ and\ta tab $b$?x ', 'CAT __ $aloader'];
  const { record } = bib(
    'b1',
    '100 1_ $aHaddad, Rana.',
    '245 10 $6880-01$aMiramar.',
    ...odd,
    '880 10 $6245-01/(3/r$aميرامار',
  );
  store(desk, record);
  const { page } = await openWindow(desk);
  await openInEditor(page, 'Miramar');
  await marcText(page).waitFor();
  expect((await shownLines(page)).map((line) => line.slice(0, 3)).slice(4)).toEqual([
    '100',
    '245',
    '880',
    '500',
    'CAT',
  ]);
  await type(page, '<F2><F2>');
  expect(await page.getByRole('tab', { name: 'not saved' }).count()).toBe(0);

  const alternate = inLine(page, 'ميرامار');
  const left = async (text) => (await alternate.getByText(text).boundingBox()).x;
  expect(await left('ميرامار')).toBeLessThan(await left('245-01'));
  await inLine(page, 'Miramar').locator('.marc-tag').click();
  await type(page, `<End>${'<Tab>'.repeat(4)} :<Control+D>bرواية`);
  await toEndOf(page, 'Haddad');
  await type(page, '<F8>حداد، رنا.');

  await type(page, '<F4>');
  const fixed = page.getByRole('region', { name: 'Fixed fields' });
  await fixed.getByLabel(/Literary form/).selectOption('1');
  await screenshot(page, 'editor fixed and 880');
  expect(await accessibilityFaults(page)).toEqual([]);
  await type(page, '<F4>');
  await toEndOf(page, '200101s');
  await type(page, `${'<ArrowLeft>'.repeat(5)}ara`);

  await toEndOf(page, 'A real');
  await paste(page, '=520  \\\\$aCosts {dollar}5.\r\n=650  \\0$aHotels$vFiction.');
  await paste(page, '651 0Egypt ǂv Fiction.');
  await saveRecord(page);
  const edited = [
    '008 200101s2001    xxu           000 1 ara d',
    '100 1_ $6880-02$aHaddad, Rana.',
    '245 10 $6880-01$aMiramar.',
    odd[0],
    '520 __ $aCosts $5.',
    '650 _0 $aHotels$vFiction.',
    '651 _0 $aEgypt$vFiction.',
    odd[1],
    '880 10 $6245-01/(3/r$aميرامار :$bرواية',
    '880 1_ $6100-02/(3/r$aحداد، رنا.',
  ];
  expect(lines(stored(desk)[0]).slice(3)).toEqual(edited);

  await toEndOf(page, 'Miramar');
  await type(page, '<Alt+Delete>');
  await alternate.getByRole('img', { name: /Error|Warning/ }).waitFor();
  await type(page, '<Control+Z><Control+Shift+H>');
  const history = page.getByRole('list', { name: 'Versions' });
  await history.locator('ins', { hasText: 'Hotels' }).waitFor();
  await screenshot(page, 'editor history');
  await history.getByRole('button', { name: 'Restore' }).click();
  await page.getByText('The earlier version is restored').waitFor();
  expect(await shownLines(page, '650')).toEqual([]);
  expect(lines(stored(desk)[0]).filter((line) => !line.startsWith('005'))).toEqual(lines(record));
});

test('a draft comes back after the app is killed, and meets a change that was made meanwhile', async () => {
  const desk = program();
  store(desk, bib('b1', '245 00 $aTides.', '500 __ $aFirst note.', '650 _0 $aTides.').record);
  const first = await openWindow(desk);
  await openInEditor(first.page, 'Tides');
  await toEndOf(first.page, 'First note');
  const kept = first.page.waitForResponse((response) => response.request().postData()?.includes('Not saved yet.'));
  await type(first.page, '<Enter>520  Not saved yet.');
  await kept;
  await first.quit('SIGKILL');

  const { page } = await openWindow(desk);
  await page.getByText('This is your draft').waitFor();
  expect(await shownLines(page, '520')).toEqual(['520 __ ‡aNot saved yet.']);
  await type(page, '<Alt+W>');
  await page.getByRole('button', { name: 'Cancel' }).click();

  const entry = bib('b1', '245 00 $aTides.', '500 __ $aFirst note.', '650 _0 $aOcean.');
  openDesk(desk.catalog).write((change) => change.update(1, entry));
  await type(page, '<Control+S>');
  await page.getByRole('region', { name: 'Changed in the catalog' }).getByText('Ocean.').waitFor();
  await page.getByRole('region', { name: 'Changed by you' }).getByText('Not saved yet.').waitFor();
  await screenshot(page, 'editor conflict');

  // The save is held up, as behind an import, and typing goes on.
  const { promise: held, resolve: release } = Promise.withResolvers();
  await page.route('**/*', async (route) => {
    if (route.request().postData()?.includes('"records.save"')) await held;
    await route.continue();
  });
  await page.getByRole('button', { name: 'Save both' }).click();
  await toEndOf(page, 'Not saved yet');
  await page.getByRole('button', { name: 'Saving…' }).waitFor();
  await type(page, ' More.');
  release();
  await page.getByText('Saved “Tides”').waitFor();
  expect(lines(stored(desk)[0]).slice(-2)).toEqual(['520 __ $aNot saved yet.', '650 _0 $aOcean.']);
  await saveRecord(page);
  expect(lines(stored(desk)[0], '520')).toEqual(['520 __ $aNot saved yet. More.']);

  // It is changed elsewhere and then deleted: bringing it back loses neither change.
  await type(page, ' Again.');
  const elsewhere = openDesk(desk.catalog);
  const { record: latest } = elsewhere.catalog.get(1);
  const fields = [...latest.fields, ...bib('b1', '651 _0 $aFundy, Bay of.').record.fields.slice(-1)];
  elsewhere.write((change) => change.update(1, { record: { ...latest, fields } }));
  elsewhere.write((change) => change.remove(1));
  await type(page, '<Control+S>');
  await page.getByRole('button', { name: 'Bring it back and save' }).click();
  await page.getByRole('button', { name: 'Save both' }).click();
  await page.getByRole('tab', { name: 'Tides', exact: true }).waitFor();
  expect(lines(stored(desk)[0]).slice(-3)).toEqual([
    '520 __ $aNot saved yet. More. Again.',
    '650 _0 $aOcean.',
    '651 _0 $aFundy, Bay of.',
  ]);

  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await screenshot(page, 'editor menu');
  await page.getByRole('menuitem', { name: 'Delete the record' }).click();
  await page.getByText('Deleted “Tides”').waitFor();
  expect(stored(desk)).toEqual([]);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await page.getByText('Undone. 1 record').waitFor();
  expect(stored(desk)).toHaveLength(1);
});

test('fields are reused: by the clipboard, as constant data, as a template and by deriving', async () => {
  const desk = program();
  store(desk, bib('b1', '020 __ $a0306406152', '245 00 $aTides.', '590 __ $a Gift of the ‡ Fund.').record);
  const { page } = await openWindow(desk, { colorScheme: 'dark' });
  const choose = async (item, name) => {
    await page.getByRole('button', { name: 'Record', exact: true }).click();
    await page.getByRole('menuitem', { name: item }).click();
    await focused(page, '[role="dialog"] input');
    await type(page, `${name}<Enter>`);
  };
  await openInEditor(page, 'Tides');
  await toEndOf(page, 'Gift of');
  await type(page, '<Control+X><Control+Home><Control+End><Control+V>');
  expect(await page.getByRole('tab', { name: 'not saved' }).count()).toBe(0);
  await choose('constant data', 'Gift');
  await page.getByText('is in the Record menu').waitFor();
  await choose('Save as a template', 'Tide tables');
  await page.getByText('is under New record').waitFor();

  await type(page, '<Control+Alt+C>');
  await page.getByRole('tab', { name: 'Tides, not saved', selected: true }).waitFor();
  await focused(page, '[aria-label="MARC record"]');
  expect((await shownLines(page)).map((line) => line.slice(0, 3))).toEqual(['LDR', '008', '040', '245', '590']);
  await type(page, '<Alt+W>');
  await page.getByRole('button', { name: 'Discard' }).click();

  await goTo(page, 'New record');
  await page.getByText('What you type is kept here').waitFor();
  await page.getByRole('button', { name: 'Edit Tide tables' }).click();
  await toEndOf(page, 'Gift of');
  await type(page, '<Alt+Delete><Enter>500  Issued yearly.<Enter>599<Control+Z><Control+Z>');
  await screenshot(page, 'editor own template');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('button', { name: 'Tide tables', exact: true }).click();
  await page.getByRole('tab', { name: /^(New: Tide tables|Tides)$/, selected: true }).waitFor();
  await focused(page, '[aria-label="MARC record"]');
  await type(page, '<Control+Shift+1>');
  await inLine(page, 'Gift of').waitFor();
  await saveRecord(page);
  expect(lines(stored(desk)[1], '5')).toEqual(['500 __ $aIssued yearly.', '590 __ $a Gift of the ‡ Fund.']);
});
