import { describe, expect, test } from 'vitest';
import { cancellation } from '#main/catalog/job.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { recipesApi } from '#shared/api/recipes.ts';
import { copyEntry, copyOf } from '#shared/copies/copy.ts';
import { controlValue } from '#shared/marc/record.ts';
import { shippedRecipes } from '#shared/recipes/book.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib, lines } from '#test/support/records.ts';

const ALL = { search: {} };
const STRIP = { name: 'Strip', steps: [{ do: 'deleteField', fields: '9XX' }] };

function library() {
  const desk = openDesk();
  const { ids } = desk.add(
    bib('b1', '005 20010101000000.0', '245 00 $aTide tables', '938 __ $aVendor'),
    bib('b2', '245 00 $aKelp forests', '938 __ $aVendor'),
    bib('b3', '245 00 $aSalt marshes', `500 __ $a${'a'.repeat(60)}!`),
  );
  return { desk, ids, all: () => ids.map((id) => desk.catalog.get(id)) };
}

describe('in the catalog', () => {
  test('a preview changes nothing, and the run is one change set that undoes exactly', async () => {
    const { desk, ids, all } = library();
    const before = all();
    const preview = await desk.call(recipesApi.preview, { recipe: STRIP, scope: ALL });
    expect(preview).toMatchObject({ examined: 3, steps: [2], faulty: [], problems: [] });
    expect(preview.records.map(([id]) => id)).toEqual(ids.slice(0, 2));
    expect(all()).toEqual(before);

    const report = await desk.call(recipesApi.run, { recipe: STRIP, on: ALL });
    expect(report).toMatchObject({ examined: 3, updated: 2 });
    expect(all().flatMap(({ record }) => lines(record, '9'))).toEqual([]);
    expect(all().map(({ record }) => controlValue(record, '005') > '2020')).toEqual([true, false, false]);
    expect((await desk.call(historyApi.list))[0]).toMatchObject({ id: report.change, action: 'recipe', updated: 2 });
    expect((await desk.call(recipesApi.run, { recipe: STRIP, on: ALL })).change).toBeNull();

    await desk.call(historyApi.undo, { change: report.change });
    expect(all()).toEqual(before);
  });

  test('a record that was edited after the preview is left and listed', async () => {
    const { desk, ids, all } = library();
    const { records } = await desk.call(recipesApi.preview, { recipe: STRIP, scope: ALL });
    desk.write((change) => change.update(ids[1], bib('b2', '245 00 $aKelp forests', '949 __ $aOurs')));
    const report = await desk.call(recipesApi.run, { recipe: STRIP, on: { previewed: records } });
    expect(report).toMatchObject({
      updated: 1,
      problems: [{ id: ids[1], message: expect.stringMatching(/after the preview/) }],
    });
    expect(lines(all()[1].record, '9')).toEqual(['949 __ $aOurs']);
  });

  test('the preview points out new errors, and a record is never emptied', async () => {
    const { desk, ids } = library();
    const recipe = {
      name: 'Oops',
      steps: [{ do: 'deleteField', fields: '2XX', where: [{ test: 'contains', text: 'kelp' }] }],
    };
    expect((await desk.call(recipesApi.preview, { recipe, scope: ALL })).faulty).toEqual([ids[1]]);
    const [change] = await desk.call(recipesApi.changes, { recipe, ids });
    expect(change).toMatchObject({ title: 'Kelp forests', warnings: [expect.stringMatching(/245/)] });

    const everything = { name: 'All', steps: [{ do: 'deleteField', fields: 'XXX' }] };
    const report = await desk.call(recipesApi.run, { recipe: everything, on: { ids: [ids[0]] } });
    expect(report).toMatchObject({
      change: null,
      problems: [{ message: expect.stringMatching(/No field would be left/) }],
    });
  });

  test('items are edited by their words, and a barcode cannot be repeated', async () => {
    const { desk, ids } = library();
    const item = (barcode) => copyEntry('item', { values: { barcode, location: 'NEW' } }, ids[0]);
    const items = desk.add(item('101'), item('102')).ids;
    const run = (...steps) =>
      desk.call(recipesApi.run, { recipe: { name: 'Items', steps }, on: { search: { type: 'item' } } });
    const shelve = [
      { do: 'replaceText', fields: 'location', find: 'NEW', with: 'STACKS' },
      { do: 'addField', tag: 'itemType', text: 'BOOK' },
      { do: 'addField', tag: '590', text: 'Only for MARC' },
    ];
    expect((await run(...shelve)).updated).toBe(2);
    expect(copyOf(desk.catalog.get(items[0]))).toEqual({
      values: { barcode: '101', location: 'STACKS', itemType: 'BOOK' },
    });
    expect((await run(...shelve)).updated).toBe(0);
    const report = await run({ do: 'replaceField', fields: 'barcode', tag: 'barcode', text: '999' });
    expect(report).toMatchObject({ updated: 1, problems: [{ id: items[1], message: expect.stringMatching(/999/) }] });
  });

  test('a run that is cancelled or runs away changes nothing', async () => {
    const { desk, all } = library();
    const before = all();
    const job = {
      cancelled: false,
      progress(_, done) {
        if (done === 2) throw cancellation();
      },
    };
    await expect(desk.call(recipesApi.run, { recipe: STRIP, on: ALL }, job)).rejects.toThrow(/Cancelled/);
    const recipe = {
      ...STRIP,
      steps: [...STRIP.steps, { do: 'replaceText', fields: '500', find: '(a+)+$', regex: true }],
    };
    await expect(desk.call(recipesApi.run, { recipe, on: ALL })).rejects.toThrow(/ran away on “Salt marshes”/);
    expect(all()).toEqual(before);
  });

  test('a saved recipe takes the place of a shipped one of its name', async () => {
    const desk = openDesk();
    await desk.call(catalogApi.set, { key: 'recipes', value: [{ ...STRIP, name: 'strip VENDOR fields' }] });
    expect((await desk.call(recipesApi.named, { name: 'Strip vendor fields' })).steps).toHaveLength(1);
    await expect(desk.call(recipesApi.named, { name: 'Other' })).rejects.toThrow(/no recipe named “Other”/);
    await expect(desk.call(catalogApi.set, { key: 'recipes', value: [STRIP, STRIP] })).rejects.toThrow(/same name/);
  });
});

describe('as a file', () => {
  test('each shipped recipe is read back as it was written', async () => {
    const desk = openDesk();
    for (const recipe of shippedRecipes()) {
      const output = desk.output('a.recipe.json');
      await desk.call(recipesApi.writeFile, { recipe, output });
      expect(await desk.call(recipesApi.readFile, { file: desk.input(output.bytes()) })).toEqual(recipe);
    }
  });

  test.each(['utf8', 'utf16le'])('it is read as Notepad saves it: %s', async (encoding) => {
    const desk = openDesk();
    const text = '{\r\n"steps": [{"do": "addField", "tag": "590", "text": "Café"}]}\r\n';
    const file = desk.input(Buffer.from(`\ufeff${text}`, encoding), 'Gifts.recipe.json');
    expect(await desk.call(recipesApi.readFile, { file })).toMatchObject({ name: 'Gifts', steps: [{ text: 'Café' }] });
  });

  test.each([
    ['', /it is empty/],
    ['=LDR  00000nam', /not JSON/],
    [Buffer.from('{"name": "Café", "steps": []}', 'latin1'), /Save it again as UTF-8/],
    ['[]', /no “steps”/],
    ['{"recipe": 2, "steps": []}', /newer MarcDesk/],
    ['{"steps": [{"do": "eval"}]}', /step 1, “do” must be one of addField/],
    ['{"steps": [{"do": "sortFields"}, {"do": "deleteField", "when": []}]}', /step 2, “when” is not known/],
    ['{"steps": [{"do": "addField", "tag": 590}]}', /step 1, “tag”: .*expected string/],
  ])('%s is refused with the reason', async (text, reason) => {
    const desk = openDesk();
    await expect(desk.call(recipesApi.readFile, { file: desk.input(text, 'bad.json') })).rejects.toThrow(reason);
  });
});
