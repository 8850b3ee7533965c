import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi } from '#shared/api/export.ts';
import { historyApi } from '#shared/api/history.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { copyMapping } from '#shared/copies/mapping.ts';
import { openDesk } from '#test/support/desk.ts';
import { exported, recordsIn, setProfile } from '#test/support/exporting.ts';
import { authority, bib, lines } from '#test/support/records.ts';
import { shelve } from '#test/support/shelving.ts';

const WHALES = bib('w', '082 04 $a599.5', '245 00 $aWhales.');
const COPY = {
  barcode: '0041',
  library: 'MAIN',
  location: 'STACKS',
  itemType: 'BK',
  callNumber: '599.5 LEE',
  price: '12',
};

describe('a profile', () => {
  test('writes each ILS’s copy field', async () => {
    const desk = openDesk();
    shelve(desk, WHALES, COPY);
    const last = async (profile) => lines((await exported(desk, { profile })).records[0]).at(-1);
    expect(await last('koha')).toBe('952 __ $aMAIN$bMAIN$yBK$p0041$o599.5 LEE$2ddc$cSTACKS$g12.00');
    expect(await last('evergreen')).toBe('852 4_ $bMAIN$bMAIN$cSTACKS$j599.5 LEE$gBK$p0041$y12.00');
    expect(await last('sierra')).toBe('949 __ $a599.5$bLEE$i0041$lSTACKS$tBK$p12');
    expect(await last('symphony')).toBe('999 __ $a599.5 LEE$wDEWEY$i0041$lSTACKS$mMAIN$p12$tBK');
    expect(await last('Destiny')).toBe('852 __ $aMAIN$p0041$h599.5$iLEE$912.00');
  });

  test('fills in a library, translates codes, and takes the call number of the record', async () => {
    const desk = openDesk();
    shelve(desk, WHALES, { location: 'Annex', itemType: 'constructor' }, { itemType: 'Book' });
    const copies = async () => lines((await exported(desk, { profile: 'koha' })).records[0], '952');
    expect((await copies())[0]).toBe('952 __ $aAnnex$bAnnex$yconstructor$o599.5$2ddc$cAnnex');
    await setProfile(desk, { name: 'koha', defaults: { library: 'MAIN' }, translations: { itemType: { Book: 'BK' } } });
    expect((await copies())[1]).toBe('952 __ $aMAIN$bMAIN$yBK$o599.5$2ddc');
  });

  test('sends $9 and the record number only to the ILS that they came from', async () => {
    const desk = openDesk();
    const title = bib('w', '245 00 $aWhales.', '650 _0 $aWhales.$97', '999 __ $c12$d12');
    const whales = authority('7', '150 __ $aWhales', '550 __ $aMammals$96', '550 __ $aKrill$9bcd0000001');
    desk.add(title, ...[title, whales].map((entry) => ({ ...entry, attributes: { source: 'koha' } })));
    const sent = async (profile, type) =>
      (await exported(desk, { profile, type })).records.map((each) => lines(each).slice(4));
    expect(await sent('koha')).toEqual([['650 _0 $aWhales.'], ['650 _0 $aWhales.$97', '999 __ $c12$d12']]);
    expect((await sent('symphony'))[1]).toEqual(['650 _0 $aWhales.']);
    expect(await sent('koha', 'authority')).toEqual([['550 __ $aMammals$96', '550 __ $aKrill']]);
  });

  test('drops fields before it adds copies, runs its recipe after, and changes nothing here', async () => {
    const desk = openDesk();
    const title = bib('w', '245 00 $aWhales.', '590 __ $aGift.', '856 40 $uurn:x$zAsk.', '910 __ $aML');
    const [id] = shelve(desk, title, { barcode: '1', library: 'MAIN' });
    const steps = [{ do: 'addSubfield', fields: '952', code: 'y', text: 'BK' }];
    await desk.call(catalogApi.set, { key: 'recipes', value: [{ name: 'Books', steps }] });
    await setProfile(desk, { name: 'County', preset: 'koha', drop: '003:008:59X:9XX:856z', recipe: 'Books' });
    const { records, problems } = await exported(desk, { profile: 'county' });
    expect(lines(records[0]).slice(1)).toEqual(['245 00 $aWhales.', '856 40 $uurn:x', '952 __ $aMAIN$bMAIN$p1$yBK']);
    expect([problems, desk.catalog.get(id).record]).toEqual([[], title.record]);
  });

  test('takes items under holdings, leaves orders out, and lets a chosen copy stand for its title', async () => {
    const desk = openDesk();
    const [id] = desk.add(WHALES, bib('s', '245 00 $aSeals.')).ids;
    const order = { kind: 'order', schema: 'marcdesk', parentId: id, record: { leader: '', fields: [] } };
    const [holdings] = desk.add(copyEntry('holdings', { values: { library: 'EAST' } }, id), order).ids;
    const { ids } = desk.add(copyEntry('item', { values: { barcode: '1', itemType: 'BK' } }, holdings));
    const { records } = await exported(desk, { profile: 'koha', scope: { ids } });
    expect(records.map((each) => lines(each, '952'))).toEqual([['952 __ $aEAST$bEAST$yBK$p1$o599.5$2ddc']]);
  });

  test('writes several files as one zip, each whole', async () => {
    const desk = openDesk();
    desk.add(...'abcd'.split('').map((number) => bib(number, `245 00 $aBook ${number}.`)));
    await setProfile(desk, { name: 'koha', format: 'xml', recordsPerFile: 2 });
    await expect(exported(desk, { profile: 'koha' })).rejects.toThrow('ends in .zip');
    const output = desk.output('load.zip');
    expect(await desk.call(exportApi.run, { profile: 'koha', output })).toMatchObject({ written: 4, files: 2 });
    const files = Object.entries(unzipSync(output.bytes()));
    expect(files.map(([name, bytes]) => [name, recordsIn(bytes).map((each) => lines(each)[0])])).toEqual([
      ['load-001.xml', ['001 a', '001 b']],
      ['load-002.xml', ['001 c', '001 d']],
    ]);
  });

  test('is refused with the reason when it is not sound', async () => {
    const desk = openDesk();
    await expect(setProfile(desk, { name: 'A', preset: 'alma' })).rejects.toThrow('no preset named');
    await expect(setProfile(desk, { name: 'A', drop: '59' })).rejects.toThrow('0.drop');
    await expect(setProfile(desk, { name: 'A', format: 'xml', encoding: 'marc8' })).rejects.toThrow('MARC-8');
    await expect(exported(desk, { profile: 'alma' })).rejects.toThrow('The profiles are Koha, Evergreen');
    await expect(exported(desk, { changed: true, options: { format: 'mrc' } })).rejects.toThrow('--profile');
  });
});

test('with no profile, records leave as they are, and the copies left out are counted', async () => {
  const desk = openDesk();
  const title = bib('w', '245 00 $aWhales.', '650 _0 $aWhales.$97');
  shelve(desk, title, COPY, {});
  const { records, ...report } = await exported(desk, { options: { format: 'mrc' } });
  expect(records[0].fields).toEqual(title.record.fields);
  expect(report).toMatchObject({ written: 1, copiesLeftOut: 2, problems: [] });
});

test('items on their own leave as MARC holdings, and a Dublin Core title leaves as MARC with its copies', async () => {
  const desk = openDesk();
  const fields = [{ tag: 'title', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: 'Tide tables' }] }];
  shelve(desk, { kind: 'bib', schema: 'dc', record: { leader: '', fields } }, COPY);
  const [title] = (await exported(desk, { profile: 'koha' })).records;
  expect([...lines(title, '245'), ...lines(title, '952')].join()).toMatch(/Tide tables.*\$p0041/);
  const [item] = (await exported(desk, { type: 'item', options: { format: 'xml' } })).records;
  expect(lines(item).join()).toContain('$p0041');
});

test('an export does not wait for a long write, and goes without its line in the log', async () => {
  const desk = openDesk();
  desk.add(WHALES);
  openDesk(desk.path).catalog.database.exec('BEGIN IMMEDIATE');
  expect(await exported(desk, { profile: 'koha' })).toMatchObject({ written: 1, export: null });
});

describe('the preflight', () => {
  const headings = async (desk, profile = 'koha') =>
    (await desk.call(exportApi.preflight, { profile })).groups.map(({ heading, count }) => `${heading}: ${count}`);

  test('lists what the ILS would reject or mangle, just as the export then does', async () => {
    const desk = openDesk();
    await desk.call(catalogApi.set, { key: 'locations', value: [{ code: 'STACKS' }] });
    await setProfile(desk, { name: 'koha', encoding: 'marc8', codes: { itemType: ['BK'] } });
    const odd = { ...COPY, barcode: '4'.repeat(21), location: 'ATTIC', itemType: 'TOY', acquired: 'last spring' };
    shelve(desk, WHALES, COPY, { barcode: '0042' }, odd);
    desk.add(
      bib('s', '245 00 $aSeals ☃.', '952 __ $aMAIN$bMAIN$yBK$p0041$955'),
      bib('n', '500 __ $aNo title.', '952 __ $aShelved by hand'),
      bib('a', '245 00 $aAtlas.', `505 0_ $a${'Map. '.repeat(2100)}`),
    );
    expect(await headings(desk)).toEqual([
      'Left out, because the format cannot hold them: 1',
      'No library: 1',
      'No item type: 1',
      'Unknown location “ATTIC”: 1',
      'Unknown item type “TOY”: 1',
      'Values that are too long: 1',
      'Dates and prices that cannot be read: 1',
      'Repeated barcodes: 1',
      'Characters that MARC-8 lacks: 1',
      'No title: 1',
      'Other uses of field 952: 1',
    ]);
    const { problems } = await desk.call(exportApi.preflight, { profile: 'koha' });
    expect(problems.map(({ message }) => message).join('\n')).toMatch(
      /no library.*952 \$a \$b[\s\S]*0041 is also on[\s\S]*☃ \(U\+2603\)/,
    );
    expect(await desk.call(exportApi.log)).toEqual([]);
    const written = await exported(desk, { profile: 'koha' });
    expect(written).toMatchObject({ written: 3, rejected: 1, problems });
    expect(lines(written.records[1], '952')).toEqual(['952 __ $aMAIN$bMAIN$yBK$p0041']);
  });

  test('finds copy fields that were imported as plain fields, which another ILS would not load', async () => {
    const desk = openDesk();
    const { ids } = desk.add(bib('w', '245 00 $aWhales.', '952 __ $aMAIN$bMAIN$yBK$p1$oFIC LEE'));
    expect(await headings(desk)).toEqual([]);
    const { groups } = await desk.call(exportApi.preflight, { profile: 'evergreen' });
    expect(groups).toMatchObject([{ rule: 'foreign-copies', code: 'koha', ids }]);
  });

  test('fills in one missing value for all, in one change that can be undone', async () => {
    const desk = openDesk();
    await setProfile(desk, { name: 'evergreen', copies: { ...copyMapping('evergreen'), tag: '853' } });
    shelve(desk, WHALES, COPY, {}, {});
    const { groups } = await desk.call(exportApi.preflight, { profile: 'evergreen' });
    const [{ ids }] = groups;
    const { change } = await desk.call(exportApi.fill, { ids, field: 'library', value: 'EAST' });
    expect(await desk.call(exportApi.fill, { ids, field: 'library', value: 'WEST' })).toMatchObject({ filled: 0 });
    await desk.call(historyApi.undo, { change });
    await desk.call(exportApi.fill, { ids, field: 'barcode' });
    expect(await headings(desk, 'evergreen')).toEqual(['No library: 2']);
    expect(lines((await exported(desk, { profile: 'evergreen' })).records[0], '853').at(-1)).toContain('$p0043');
  });
});
