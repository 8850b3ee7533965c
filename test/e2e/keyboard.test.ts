import { expect, test } from 'vitest';
import { accessibilityFaults, openWindow } from '#test/support/browser.ts';
import { scan } from '#test/support/copies.ts';
import { marcText, store } from '#test/support/editor.ts';
import { program } from '#test/support/program.ts';
import { authority, bib } from '#test/support/records.ts';

async function cataloger() {
  const desk = program();
  store(
    desk,
    authority('a', '150 __ $aWhaling', '450 __ $aWhale fishing').record,
    bib('s', '100 1_ $aVarga, Ines.', '245 10 $aSeals.', '650 _0 $aWalrus.$aArctic.').record,
    bib('w', '082 04 $a599.5', '100 1_ $aMarsh, Ida.', '245 10 $aWhales.', '650 _0 $aWhale fishing$zNorway.').record,
  );
  const { page } = await openWindow(desk);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return {
    page,
    press,
    /** Waits until the focus is on this or inside it. */
    focusIn: (locator) => locator.and(page.locator(':focus-within')).waitFor(),
    async command(words) {
      await press('Control+K');
      await page.getByRole('combobox', { name: 'Command' }).fill(words);
      await press('Enter');
    },
    async faultsInEitherTheme() {
      const faults = [];
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme });
        await page.waitForFunction(
          (mode) => getComputedStyle(document.documentElement).colorScheme === mode,
          colorScheme,
        );
        faults.push(...(await accessibilityFaults(page)));
      }
      return faults;
    },
  };
}

test('the keyboard reaches every pane, never loses its place, and goes from a finding to its field', async () => {
  const { page, press, focusIn, command } = await cataloger();
  const results = page.getByRole('listbox', { name: 'Results' });
  await results.waitFor();
  await focusIn(page.getByRole('searchbox'));
  await press('F6', 'ArrowDown');
  await focusIn(page.getByRole('checkbox', { name: /^Varga/ }));
  await press('Home', 'Tab');
  await focusIn(page.getByRole('group', { name: 'Subject' }));
  await press('F6');
  await focusIn(results);
  await press('F6');
  await focusIn(page.getByRole('region', { name: 'Preview' }));
  await press('Alt+1');
  await focusIn(page.getByRole('searchbox'));

  await press('Alt+R', 'Delete');
  await results.getByRole('option', { name: 'Seals' }).waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Undo' }).waitFor();
  await press('Control+Alt+Z');
  await results.getByRole('option', { name: 'Seals' }).waitFor();

  await command('Validate the catalog');
  await focusIn(page.getByRole('tabpanel', { name: 'Reports' }));
  const row = page.getByRole('button', { name: 'Seals', exact: true });
  await row.press('Enter');
  await focusIn(page.getByRole('textbox', { name: 'Subject 1' }));
  await press('F2');
  await focusIn(marcText(page));
  await press('Control+Home', 'Alt+7');
  await focusIn(row);
  await press('Enter');
  await page.getByText(/^650 Subject/).waitFor();
  await press('Control+H', 'F6');
  await focusIn(page.getByRole('complementary', { name: 'Help for the field' }));
  await press('Escape', 'Alt+W');
  await focusIn(row);

  // This button is disabled while it works.
  await press('Alt+8');
  await page.getByRole('menuitem', { name: /^Undid/ }).waitFor();
  await page.getByRole('button', { name: 'Undo this change' }).press('Enter');
  await page.getByText('Undone. 1 record was put back.').waitFor();
  await page.getByRole('menuitem').nth(3).waitFor();
  await focusIn(page.getByRole('tabpanel', { name: 'History' }));
});

test('each screen of the desk takes the focus, and has no serious fault in light or dark', async () => {
  const { page, press, focusIn, command, faultsInEitherTheme } = await cataloger();
  const check = async (what, shown) => {
    await shown.first().waitFor();
    await focusIn(page.getByRole('main').or(page.getByRole('dialog')));
    expect(await faultsInEitherTheme(), what).toEqual([]);
  };
  const text = (words) => page.getByText(words).filter({ visible: true });

  await page.getByRole('searchbox').fill('whales');
  await page.getByRole('option', { name: 'Seals' }).waitFor({ state: 'detached' });
  await check('search', page.getByRole('region', { name: 'Preview' }).getByText('Norway'));
  await press('Alt+R', 'Enter');
  await page.getByRole('textbox', { name: 'Subject 1' }).press('Control+Shift+L');
  await check('simple view and finder', text('It will read: Whaling -- Norway'));
  expect(await page.getByRole('complementary', { name: 'Find authority' }).innerText()).not.toMatch(/‡|650/);
  await press('Escape', 'F2', 'F4', 'Control+I');
  await focusIn(page.getByLabel('Barcode', { exact: true }));
  await scan(page, '41');
  await check('MARC view, fixed fields and copies', text('Copies (1)'));

  for (const [words, shown] of [
    ['Go to New record', 'Your templates'],
    ['Go to Look up', 'Use a record that another library has made'],
    ['Go to Authorities', 'Whale fishing'],
    ['Flip headings', 'Norway'],
    ['Go to Shelf', 'Bibliographic record'],
    ['Print labels for the copies added today', 'Sheet 1 of 1'],
    ['Go to History', 'Undo this change'],
    ['Validate the catalog', 'Seals'],
    ['New record: Dublin Core', 'Add a title'],
    ['Show and change the keys', 'Next pane'],
  ]) {
    await command(words);
    await check(words, text(shown));
  }
});
