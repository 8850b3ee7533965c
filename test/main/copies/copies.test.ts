import { expect, test } from 'vitest';
import { copyInMarc } from '#main/copies/outgoing.ts';
import { orphanWarning } from '#main/copies/survey.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { suggestCallNumbers } from '#shared/copies/suggestions.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { openDesk } from '#test/support/desk.ts';
import { itemsOf } from '#test/support/items.ts';
import { bib, lines, record } from '#test/support/records.ts';

const WHALES = '245 00 $aWhales.';

function holdings(number, title, ...text) {
  const head = ['LDR 00000nx  a22000001n 4500', `001 ${number}`, `004 ${title}`];
  return { kind: 'holdings', schema: 'marc21', record: record(...head, ...text) };
}

const hits = async (desk, query, type = 'item', sort = 'call-number') =>
  (await desk.call(searchApi.run, { query, type, sort })).hits;
const barcodes = async (desk, query) => (await hits(desk, query)).map(({ barcode }) => barcode);

test('a repeated barcode is refused with the title that has it, and nothing of the addition is kept', async () => {
  const desk = openDesk();
  const [whales, seals] = desk.add(bib('a', WHALES), bib('b', '245 00 $aSeals.')).ids;
  const first = await desk.call(copiesApi.add, {
    parentId: whales,
    copies: [{ barcode: 'x0042' }, { barcode: '0042' }],
  });
  const add = (...list) => desk.call(copiesApi.add, { parentId: seals, copies: list.map((barcode) => ({ barcode })) });
  await expect(add('7', ' X0042 ')).rejects.toThrow('X0042 is already on a copy of “Whales”');
  await expect(add('7', '7')).rejects.toThrow('7 is already on a copy of “Seals”');
  expect(itemsOf(desk, seals)).toEqual([]);
  await add('42', '', '');

  const { change } = await desk.call(recordsApi.delete, { scope: { ids: first.ids } });
  await add('0042');
  const { restored, conflicts } = await desk.call(historyApi.undo, { change });
  expect([restored, conflicts[0].reason]).toEqual([1, 'The barcode 0042 is already on a copy of “Seals”.']);
});

test('the next free barcode follows the newest copy, a scanned one or the setting, and skips those in use', async () => {
  const desk = openDesk();
  const [parentId] = desk.add(bib('a', WHALES)).ids;
  const next = (count, taken) => desk.call(copiesApi.freeBarcodes, { count, taken });
  expect(await next(1)).toEqual(['00000001']);
  await desk.call(copiesApi.add, {
    parentId,
    copies: [{ barcode: 'T0100' }, { barcode: 'T0098' }, { barcode: 'gift' }],
  });
  expect(await next(2)).toEqual(['T0099', 'T0101']);
  expect(await next(1, ['555'])).toEqual(['556']);
  await desk.call(catalogApi.set, { key: 'firstBarcode', value: '9000' });
  expect(await next(1)).toEqual(['9000']);
});

test('call numbers are suggested in the library’s usual scheme first', () => {
  const novel = bib('a', '050 00 $aPS2384$b.M6 1851', '082 04 $a813/.3', "100 1_ $aO'Hara, Jo,", WHALES);
  novel.record.fields[2].value = '200101s2001    xxu           000 1 eng d';
  const suggested = (title, scheme) => suggestCallNumbers(title, scheme).map(({ callNumber }) => callNumber);
  expect(suggested(novel)).toEqual(['PS2384 .M6 1851', '813.3 OHA', 'FIC OHA']);
  expect(suggested(novel, 'local')).toEqual(['FIC OHA', '813.3 OHA', 'PS2384 .M6 1851']);
  expect(suggested(bib('b', '082 00 $a599.5', '245 14 $aThe whales.'))).toEqual(['599.5 WHA']);
});

test('holdings find their title in either order, and wait as orphans until it comes', async () => {
  const desk = openDesk();
  const [early, , late, lost] = desk.add(
    holdings('h1', 'a  '),
    bib('a', WHALES),
    holdings('h2', 'a'),
    holdings('h3', 'b'),
  ).ids;
  const titles = async () => Object.fromEntries((await hits(desk, '', 'holdings')).map(({ id, bibId }) => [id, bibId]));
  expect(await titles()).toEqual({ [early]: 2, [late]: 2, [lost]: null });
  expect((await desk.call(copiesApi.orphans)).rows).toMatchObject([{ controlNumber: 'h3', wants: 'b' }]);
  expect(orphanWarning(desk.catalog, lost)).toContain('no record has the number b');
  expect(await hits(desk, 'orphan:yes', 'holdings')).toMatchObject([{ id: lost }]);
  await desk.call(copiesApi.add, { parentId: lost, copies: [{ barcode: '9' }] });

  const { change, ids } = desk.add(bib('b', '245 00 $aSeals.'));
  expect(await hits(desk, 'seals')).toMatchObject([{ barcode: '9', bibId: ids[0], holdingsId: lost, title: 'Seals' }]);
  expect(await hits(desk, 'barcode:9', 'bib')).toMatchObject([{ controlNumber: 'b' }]);
  expect((await desk.call(historyApi.undo, { change })).conflicts).toEqual([]);
  expect((await titles())[lost]).toBe(null);

  await desk.call(copiesApi.move, { ids: [lost], parentId: 2 });
  expect(lines(desk.catalog.get(lost).record, '004')).toEqual(['004 a']);
  expect((await desk.call(copiesApi.orphans)).total).toBe(0);
  expect(await desk.call(upkeepApi.check)).toMatchObject({ ok: true });
});

test('of two titles with one number, holdings take that of their own agency', () => {
  const desk = openDesk();
  const other = { ...bib('a'), record: record('001 a', '003 OTHER', WHALES) };
  const { ids } = desk.add(other, bib('a', WHALES), holdings('h', 'a', '003 OTHER'));
  expect(desk.catalog.get(ids[2]).parentId).toBe(ids[0]);
});

test('an item takes its place from its holdings and its call number from its title, and follows them', async () => {
  const desk = openDesk();
  const [title, parentId] = desk.add(
    bib('a', '050 00 $aQL737.C4$bW5', WHALES),
    holdings('h', 'a', '852 0_ $bMAIN$cGEN'),
  ).ids;
  await desk.call(copiesApi.add, { parentId, copies: [{ barcode: '1' }] });
  expect(itemsOf(desk, title)).toEqual([
    { barcode: '1', library: 'MAIN', location: 'GEN', callNumber: 'QL737.C4 W5', scheme: 'lc' },
  ]);
  desk.write((change) => change.update(title, bib('a', '082 00 $a599.5', '245 00 $aOrcas.')));
  expect(await hits(desk, 'title:orcas location:gen')).toMatchObject([{ callNumber: '599.5' }]);
  expect((await desk.call(copiesApi.shelf, { shelf: { scheme: 'dewey' } })).rows).toMatchObject([{ kind: 'item' }]);
});

test('every field of an item and of holdings is searchable', async () => {
  const desk = openDesk();
  const [title] = desk.add(bib('a', WHALES)).ids;
  const values = {
    ...{
      barcode: '1',
      callNumberPrefix: 'REF',
      callNumber: 'QA76.73 .J38',
      library: 'MAIN',
      location: 'GEN',
      itemType: 'BK',
    },
    ...{ itemStatus: 'Lost', copyNumber: '3', volumeNumber: '12', enumeration: 'no.4', chronology: 'May 1998' },
    ...{
      statisticalCode: 'gift',
      storageBarcode: '777',
      dueDate: '2026-01-05',
      borrower: 'p100',
      proxyBorrower: 'p200',
    },
    ...{ claimsReturned: 'yes', claimsReturnedDate: '20260201', claimsReturnedNote: 'left in the drop' },
  };
  const kept = { ils: 'koha', subfields: [{ code: 'l', value: 'seventeen' }] };
  const online = { receiptStatus: 'On order', accessStatus: 'open', accessLocation: 'campus', platform: 'Lighthouse' };
  desk.add(
    copyEntry('item', { values, kept }, title),
    copyEntry('item', { values: { barcode: '2', callNumber: 'FIC SMI' } }, title),
    copyEntry(
      'holdings',
      { values: { ...online, publisher: 'Tide', imprint: 'Ebb', publicNote: 'ask', staffNote: 'renew' } },
      title,
    ),
  );
  await desk.call(catalogApi.set, { key: 'locations', value: [{ code: 'GEN', name: 'General stacks' }] });
  await desk.call(catalogApi.set, { key: 'itemTypes', value: [{ code: 'BK', name: 'Book' }] });
  const queries = `call-number:"QA76.73 .J38"|call-number-prefix:ref|classification:QA76.73|item-part:J38|scheme:lc|scheme-name:congress
    |call-number-type:lc|shelving-order:QA0076*|library:main|location:gen|location-name:stacks|item-type:bk|item-type-name:book
    |item-status:lost|copy-number:3|volume:12|enumeration:4|chronology:1998|statistical-code:gift|barcode-arsl:777|due:2026-01
    |borrower:p100|proxy-borrower:p200|claims-returned:yes|claims-returned-date:2026|claims-returned-note:drop|seventeen|barcode:1`;
  for (const query of queries.split(/\s*\|/)) expect(await barcodes(desk, query), query).toEqual(['1']);
  expect(await barcodes(desk, 'bib-id:a')).toEqual(['2', '1']);
  const all =
    'receipt-status:order access-status:open access-location:campus platform:lighthouse publisher:tide imprint:ebb';
  expect(await hits(desk, `${all} public-note:ask staff-note:renew`, 'holdings')).toMatchObject([{ bibId: title }]);
  expect(await hits(desk, 'location:gen item-type:bk call-number:smi', 'bib')).toMatchObject([{ id: title }]);
});

test('copy fields that were imported as they stood can become items later, and a refused one stays', async () => {
  const desk = openDesk();
  const { ids } = desk.add(
    bib('a', WHALES, '945 __ $i1$lgen'),
    bib('b', '245 00 $aSeals.', '945 __ $i1$lgen', '945 __ $i2$lgen'),
  );
  const made = await desk.call(copiesApi.convert, { scope: { ids }, ils: 'sierra' });
  expect([made.ids.length, made.problems.length]).toEqual([2, 1]);
  expect(ids.map((id) => lines(desk.catalog.get(id).record, '9'))).toEqual([[], ['945 __ $i1$lgen']]);
});

test('the shelf is browsed from any call number or barcode, and cut by place and range', async () => {
  const desk = openDesk();
  const [parentId] = desk.add(bib('a', WHALES)).ids;
  const numbers = [
    '599.5 A',
    '641.5 B',
    '641.59 C',
    '700 D',
    'Q1 .A1',
    'QA9 .A1',
    'QA76 .A1',
    'FIC SMI',
    'FIC SMITH',
    undefined,
  ];
  const copies = numbers.map((callNumber, at) => ({
    callNumber,
    barcode: `b${at}`,
    location: at % 2 ? 'ODD' : 'EVEN',
  }));
  await desk.call(copiesApi.add, { parentId, copies: copies.toReversed() });
  const shelf = async (shelf) =>
    (await desk.call(copiesApi.shelf, { shelf })).rows.map(({ values }) => values.callNumber);
  expect(await shelf({})).toEqual(numbers);
  expect(await shelf({ from: '6', to: '6' })).toEqual(['641.5 B', '641.59 C']);
  expect(await shelf({ from: '641', to: '641.50' })).toEqual(['641.5 B']);
  expect(await shelf({ from: 'QA', to: 'FIC SMI', location: 'EVEN' })).toEqual(['QA76 .A1', 'FIC SMITH']);
  expect(await shelf({ addedSince: '2999-01-01T00:00:00Z' })).toEqual([]);
  const locate = (text, shelf = {}) => desk.call(copiesApi.locate, { shelf, text });
  expect(await Promise.all(['641.55', 'qa10', 'fic', 'b3'].map((text) => locate(text)))).toEqual([2, 6, 7, 3]);
  await expect(locate('b3', { location: 'EVEN' })).rejects.toThrow('not among those shown');
  await expect(locate('39999000001')).rejects.toThrow('No copy has the barcode');
});

test('an item goes into a MARC file as valid holdings that name its title and say the same', async () => {
  const desk = openDesk();
  const [parentId] = desk.add(bib('a', '050 00 $aQL737.C4$bW5', WHALES)).ids;
  const values = { barcode: '0042', library: 'MAIN', location: 'GEN', price: '9.50', acquired: '2024-03-01' };
  const { ids } = await desk.call(copiesApi.add, { parentId, copies: [values] });
  const entry = copyInMarc(desk.catalog, desk.catalog.get(ids[0]));
  expect([...lines(entry.record, '004'), ...lines(entry.record, '8')]).toEqual([
    '004 a',
    '852 0_ $bMAIN$cGEN$hQL737$i.C4 W5$p0042',
    expect.stringMatching(/^876 __ \$a\S+\$c9.50\$d20240301\$p0042$/),
  ]);
  expect(validate(entry, {})).toEqual([]);
});
