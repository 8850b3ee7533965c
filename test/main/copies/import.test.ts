import { expect, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { importApi } from '#shared/api/import.ts';
import { searchApi } from '#shared/api/search.ts';
import { copyMapping } from '#shared/copies/mapping.ts';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { openDesk } from '#test/support/desk.ts';
import { itemsOf } from '#test/support/items.ts';
import { bib, lines, record } from '#test/support/records.ts';

const WHALES = '245 00 $aWhales.';

const hits = async (desk, query) => (await desk.call(searchApi.run, { query, type: 'item' })).hits;
const barcodes = async (desk, query) => (await hits(desk, query)).map(({ barcode }) => barcode);

function load(desk, items, ...entries) {
  const file = desk.input(entries.map((entry) => toMnemonic(entry.record)).join('\n\n'), 'load.mrk');
  return desk.call(importApi.run, { sources: [{ file }], options: { extract: items ? { items } : {} } });
}

test('copy fields become items at import, and a second import updates them and doubles none', async () => {
  const desk = openDesk();
  const copies = ['952 __ $aMAIN$yBK$p0042$q2026-01-05$l3', '952 __ $aMAIN$yBK$hv.1', '952 __ $aMAIN$yBK$hv.1'];
  await load(desk, 'koha', bib('a', WHALES, ...copies));
  expect(lines(desk.catalog.get(1).record, '9')).toEqual([]);
  expect((await load(desk, 'koha', bib('a', WHALES, ...copies))).change).toBe(null);

  await desk.call(copiesApi.change, { selection: { ids: [1] }, values: { statisticalCode: 'gift' } });
  await load(desk, 'koha', bib('a', '245 00 $aWhales, revised.', '952 __ $aEAST$yBK$p0042$l4'));
  expect(itemsOf(desk, 1)).toHaveLength(3);
  expect(itemsOf(desk, 1)[0]).toEqual({ barcode: '0042', library: 'EAST', itemType: 'BK', statisticalCode: 'gift' });

  const { problems } = await load(desk, 'koha', bib('c', '245 00 $aSeals.', '952 __ $aMAIN$yBK$p0042', '952 __ $p43'));
  expect(problems).toMatchObject([{ record: 1, message: expect.stringMatching(/0042 .* “Whales, revised”.*\$yBK/) }]);
  expect(await barcodes(desk, 'title:seals')).toEqual(['43']);
});

test('a call number that comes back from the ILS with its prefix joined is not given the prefix twice', async () => {
  const desk = openDesk();
  const [parentId] = desk.add(bib('a', WHALES)).ids;
  await desk.call(copiesApi.add, {
    parentId,
    copies: [{ barcode: '1', callNumberPrefix: 'REF', callNumber: '030 WOR' }],
  });
  for (const callNumber of ['REF 030 WOR', 'J 031 WOR']) {
    await load(desk, 'koha', bib('a', WHALES, `952 __ $p1$o${callNumber}`));
    expect(await hits(desk, '')).toMatchObject([{ callNumber }]);
  }
});

test('a spreadsheet gives copies with no choice made, and a book on two rows has both', async () => {
  const desk = openDesk();
  const rows = [
    'Title,ISBN,Barcode,Call number,Location,Price,Date acquired',
    'Whales,9780306406157,0042,599.5 SMI,Children,12.95,2024-03-01',
    'Whales,9780306406157,0043,599.5 SMI,Van,,',
    'Seals,,,FIC SEA,Children,,',
  ];
  await desk.call(importApi.run, { sources: [{ file: desk.input(rows.join('\n'), 'books.csv') }], options: {} });
  expect(desk.catalog.counts()).toEqual({ bib: 2, item: 3 });
  expect(itemsOf(desk, 1)).toEqual([
    { barcode: '0042', callNumber: '599.5 SMI', location: 'Children', price: '12.95', acquired: '2024-03-01' },
    { barcode: '0043', callNumber: '599.5 SMI', location: 'Van' },
  ]);
});

test('a site’s own mapping is used at import, and can bring in loans and claims', async () => {
  const desk = openDesk();
  const sierra = copyMapping('sierra');
  const subfields = [...sierra.subfields, { code: 'k', field: 'dueDate' }, { code: 'x', field: 'claimsReturnedNote' }];
  await desk.call(catalogApi.set, { key: 'copyMappings', value: [{ ...sierra, subfields }] });
  await load(desk, 'sierra', bib('a', WHALES, '945 __ $i1$k2026-01-05$xIn the drop'));
  expect(await barcodes(desk, 'due:2026 claims-returned-note:drop')).toEqual(['1']);
});

test('copies and holdings survive an overlay and a merge, and 004 follows the title’s number', async () => {
  const desk = openDesk();
  const isbn = '020 __ $a9780306406157';
  const holdings = { record: record('LDR 00000nx  a22000001n 4500', '001 h', '004 old', '852 __ $bMAIN') };
  await load(desk, 'koha', bib('old', isbn, WHALES, '952 __ $p1'), holdings);
  const titleNumber = () => lines(desk.catalog.get(desk.catalog.ids('holdings')[0]).record, '004');
  await load(desk, undefined, bib('new', isbn, WHALES));
  expect([itemsOf(desk, 1).length, titleNumber()]).toEqual([1, ['004 new']]);

  const [keep] = desk.add(bib('kept', WHALES)).ids;
  await desk.call(duplicatesApi.merge, { keep: desk.catalog.get(keep), drop: desk.catalog.get(1) });
  expect([itemsOf(desk, keep).length, titleNumber()]).toEqual([1, ['004 kept']]);
  expect(await hits(desk, 'barcode:1')).toMatchObject([{ bibId: keep }]);
});
