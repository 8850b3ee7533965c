import { expect, test } from 'vitest';
import { exportApi } from '#shared/api/export.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { today } from '#shared/catalog/today.ts';
import { copyOf } from '#shared/copies/copy.ts';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { bib, lines } from '#test/support/records.ts';
import { searchDesk } from '#test/support/searching.ts';

const WHALES = ['020 __ $a0306406152', '100 1_ $aMarsh, Ida.', '245 10 $aWhales of the north.', '264 _1 $bFjord Press'];

function library() {
  const desk = searchDesk(bib('w', ...WHALES), bib('t', '022 __ $a0378-5955', '245 04 $aThe tide table.'));
  return Object.assign(desk, {
    request: async (title, values) =>
      (await desk.call(ordersApi.add, { scope: { ids: [desk.ids[title]] }, values })).ids[0],
    step: (step, ...ids) => desk.call(ordersApi.step, { ids, step }),
    get: async (id) => (await desk.call(ordersApi.get, { id })).order,
    found: async (filters, view = 'search') => (await desk.call(ordersApi.list, { view, filters })).ids,
    all: async () => (await desk.call(ordersApi.list)).lines.map(({ order }) => order),
    load: (text, name, options = {}) =>
      desk.call(importApi.run, { sources: [{ file: desk.input(text, name) }], options }),
  });
}

test('an order goes from requisition to payment request, its fund follows, and each step is undone', async () => {
  const desk = library();
  await desk.set('funds', [{ code: 'Sea', currency: 'USD', allocated: '100' }]);
  const id = await desk.request(0, { vendor: 'Harbour', copies: '3', price: '19.99', fund: 'SEA', location: 'Stacks' });
  const state = async () => {
    const [{ requested, ordered, paid, remaining }] = await desk.call(ordersApi.funds);
    return [(await desk.get(id)).status, requested, ordered, paid, remaining].join(' ');
  };
  const receive = (delivery) => desk.call(ordersApi.receive, { deliveries: [{ id, ...delivery }], makeBarcodes: true });
  const steps = [
    [() => desk.step('approve', id), 'approved 59.97 0.00 0.00 100.00'],
    [() => desk.step('place', id), 'ordered 0.00 59.97 0.00 40.03'],
    [() => receive({ copies: 1, barcodes: ['0041'] }), 'partial 0.00 59.97 0.00 40.03'],
    [() => desk.call(ordersApi.pay, { payments: [{ id, amount: '21,10' }] }), 'partial 0.00 39.98 21.10 38.92'],
    [() => receive({}), 'received 0.00 39.98 21.10 38.92'],
    [() => desk.call(ordersApi.pay, { payments: [{ id }], invoice: 'A-7' }), 'invoiced 0.00 0.00 61.08 38.92'],
  ];
  const done = [];
  for (const [step, expected] of steps) {
    done.unshift([await state(), (await step()).change]);
    expect(await state()).toBe(expected);
  }
  const items = desk.catalog.ids('item');
  expect(items.map((item) => copyOf(desk.catalog.get(item)).values)).toMatchObject(
    ['0041', '0042', '0043'].map((barcode) => ({ barcode, location: 'Stacks', price: '19.99', vendor: 'Harbour' })),
  );
  expect(await desk.call(ordersApi.of, { id: items[0] })).toMatchObject([{ id, order: { status: 'invoiced' } }]);
  expect(await desk.found({ documentType: 'payment-request', createdFrom: today() })).toEqual([id]);
  expect(await desk.call(upkeepApi.check)).toMatchObject({ ok: true });
  for (const [before, change] of done) {
    expect((await desk.call(historyApi.undo, { change })).conflicts).toEqual([]);
    expect(await state()).toBe(before);
  }
  expect(desk.catalog.ids('item')).toEqual([]);
});

test('placing many makes a purchase order for each vendor and currency, and names the lines that it left', async () => {
  const desk = library();
  const ids = [];
  for (const values of [{ vendor: 'A' }, { vendor: 'a' }, { vendor: 'A', currency: 'eur' }, {}])
    ids.push(await desk.request(0, { price: '0.10', fund: 'F', ...values }));
  const { change, refusals } = await desk.step('place', ...ids);
  const numbers = (await desk.all()).map(({ values }) => values.purchaseOrder);
  expect(numbers).toEqual([`PO-${change}`, `PO-${change}`, `PO-${change}B`, undefined]);
  expect(refusals).toEqual([`Order ${ids[3]} was left as it is: it has no vendor.`]);
  expect((await desk.call(ordersApi.list)).totals).toEqual([
    { currency: 'EUR', amount: '0.10' },
    { currency: 'USD', amount: '0.30' },
  ]);
  expect(await desk.call(ordersApi.funds)).toMatchObject([
    { currency: 'EUR', ordered: '0.10', remaining: null },
    { currency: 'USD', ordered: '0.20', requested: '0.10' },
  ]);
});

test('every filter finds its order, by the order’s fields and the title’s', async () => {
  const desk = library();
  await desk.set('operator', 'Night desk');
  const codes = { fund: '71', chart: 'BL', organization: 'LIB', objectCode: '7112' };
  const book = await desk.request(0, { vendor: 'Harbour Books', selector: 'Sciences', requestor: 'Biology', ...codes });
  await desk.set('operator', 'Day desk');
  const serial = await desk.request(1, { vendor: 'Agent', orderType: 'serial', fund: '712', purchaseOrder: 'S/9' });
  await desk.step('place', serial);
  const cases = [
    ...Object.entries(codes).map(([name, value]) => [{ [name]: value }, [book]]),
    ...[
      { vendor: 'harb*' },
      { selector: 'sciences' },
      { requestor: 'biology' },
      { initiator: 'night' },
      { number: String(book) },
      { status: 'requisition' },
      { title: 'Whales: (of the "north' },
      { title: '"of the north"', author: 'marsh', publisher: 'fjord' },
      { isxn: '978-0-306-40615-7' },
      { isxn: '0-306-40615-2' },
    ].map((filters) => [filters, [book]]),
    ...[
      { isxn: '03785955' },
      { purchaseOrder: 's/9' },
      { documentType: 'purchase-order' },
      { journal: 'tide' },
      { orderType: 'serial' },
      { orderedFrom: today(), orderedTo: today() },
    ].map((filters) => [filters, [serial]]),
    [{ format: 'book', createdTo: today(), changedFrom: '2001-01-01' }, [book, serial]],
    [{ title: 'whales OR tide' }, [book, serial]],
    [{ title: 'whales NOT' }, [book]],
    [{ createdTo: '2001-01-01' }, []],
    [{ documentType: 'receiving' }, []],
  ];
  for (const [filters, ids] of cases) expect.soft(await desk.found(filters), JSON.stringify(filters)).toEqual(ids);
  expect([await desk.found({}, 'holding'), await desk.found({}, 'receiving')]).toEqual([[book], [serial]]);
  expect((await desk.call(ordersApi.list, { sort: 'title' })).ids).toEqual([serial, book]);
  expect(await desk.call(ordersApi.lookUp, { field: 'vendor', text: 'book' })).toEqual(['Harbour Books']);

  desk.write((change) => change.update(desk.ids[0], bib('w', '245 10 $aNarwhals.')));
  expect([await desk.found({ title: 'narwhals' }), await desk.found({ title: 'whales' })]).toEqual([[book], []]);
  expect((await desk.search('narwhals', { type: 'order' })).hits).toMatchObject([{ bibId: desk.ids[0] }]);
});

test('what cannot be is refused, and nothing is half done', async () => {
  const desk = library();
  await expect(desk.request(0, { price: '1.005' })).rejects.toThrow('not an amount in USD');
  await expect(desk.request(0, { copies: '0' })).rejects.toThrow('whole number');
  const id = await desk.request(0, { vendor: 'A', copies: '2', price: '5' });
  const receive = (delivery) => desk.call(ordersApi.receive, { deliveries: [{ id, ...delivery }] });
  expect((await receive({})).refusals[0]).toContain('its status is “Requisition”');
  await desk.step('place', id);
  expect((await receive({ copies: 3 })).refusals[0]).toContain('only 2 copies');
  await expect(receive({ barcodes: ['7', '7'] })).rejects.toThrow('barcode 7 is already');
  expect([desk.catalog.ids('item'), (await desk.get(id)).status]).toEqual([[], 'ordered']);
  await receive({ copies: 1 });
  await desk.step('cancel', id);
  expect(await desk.call(ordersApi.funds)).toMatchObject([{ ordered: '5.00' }]);
  await desk.call(ordersApi.pay, { payments: [{ id }] });
  expect((await desk.call(ordersApi.change, { ids: [id], values: { currency: 'EUR' } })).refusals).toHaveLength(1);
  await desk.step('reopen', id);
  expect((await desk.get(id)).status).toBe('partial');
});

test('a subscription is paid ahead, and stays in the receiving queue', async () => {
  const desk = library();
  const id = await desk.request(1, { vendor: 'Agent', orderType: 'serial', price: '120' });
  await desk.step('place', id);
  await desk.call(ordersApi.pay, { payments: [{ id }] });
  for (const enumeration of ['no.1', 'no.2']) await desk.call(ordersApi.receive, { deliveries: [{ id, enumeration }] });
  expect(await desk.found({}, 'receiving')).toEqual([id]);
  expect(await desk.call(ordersApi.funds)).toMatchObject([{ ordered: '0.00', paid: '120.00' }]);
  expect(desk.catalog.ids('item')).toHaveLength(2);
});

test('Sierra’s order fields become orders once, and keep what could not be read', async () => {
  const desk = library();
  const orders = [
    '960 __ $mo$o2$s28.70$tmain$uART$vharb$zGBP$q03-04-25',
    '961 __ $fBiology$m633',
    '960 __ $otwo$sask$vharb',
    '960 __ $ma$s36.00$zeur33.00$vharb',
  ];
  const file = toMnemonic(bib('w', ...WHALES, ...orders).record);
  const { problems } = await desk.load(file, 'v.mrk', { extract: { orders: 'sierra' } });
  expect(problems.map(({ message }) => message).join()).toMatch(/“ask” is not an amount.*not “two”/);
  const made = await desk.all();
  expect(made).toMatchObject([
    {
      status: 'ordered',
      orderedOn: '2025-03-04',
      values: { copies: '2', price: '28.70', currency: 'GBP', requestor: 'Biology' },
    },
    { status: 'requisition', values: { copies: '1' } },
    { status: 'invoiced', payments: [{ amount: '33.00' }], values: { currency: 'EUR' } },
  ]);
  expect(lines({ fields: made.flatMap(({ source }) => source) })).toEqual(orders);
  expect(lines(desk.catalog.get(desk.ids[0]).record, '96')).toEqual([]);
  expect(await desk.load(file, 'v.mrk', { extract: { orders: 'sierra' } })).toMatchObject({ change: null });
});

test('a spreadsheet’s order dates are read in the order that its column shows', async () => {
  const desk = library();
  await desk.load('Title;Vendor;Qty;Order date\nKelp;A;2,0;25/03/2026\nSeals;A;1;04/03/2026\n', 'o.csv');
  expect(await desk.all()).toMatchObject([
    { status: 'ordered', orderedOn: '2026-03-25', values: { copies: '2' } },
    { orderedOn: '2026-03-04' },
  ]);
});

test('a spreadsheet of orders gives requisitions and no copies, and a shelf list with a vendor gives none', async () => {
  const desk = library();
  await desk.load('Title,Barcode,Vendor,Qty\nSeals,77,Harbour,1\n', 'shelf.csv');
  expect([await desk.all(), desk.catalog.ids('item').length]).toEqual([[], 1]);
  await desk.load(
    'Title,Author,Supplier,Qty,Price,Fund code,Location\nKelp,Ann Reed,Harbour,2,"12,50 €",SEA,Stacks\n',
    'o.csv',
  );
  const values = { vendor: 'Harbour', copies: '2', price: '12.50', currency: 'EUR', fund: 'SEA', location: 'Stacks' };
  expect([await desk.all(), desk.catalog.ids('item').length]).toMatchObject([[{ status: 'requisition', values }], 1]);

  const output = desk.output('orders.csv');
  await desk.call(ordersApi.saveSheet, { ids: await desk.found({}), output, format: 'csv' });
  expect(String(output.bytes())).toContain('Requisition,,Harbour,,Kelp,');
  const exported = desk.output('export.csv');
  await desk.call(exportApi.run, { type: 'order', options: { format: 'csv' }, output: exported });
  expect(exported.bytes()).toEqual(output.bytes());
  const other = library();
  await other.load(output.bytes(), 'orders.csv');
  expect(await other.all()).toMatchObject([{ values }]);
});

test('a brief order record waits for a person before it replaces a full one, and a merge keeps both', async () => {
  const desk = library();
  const full = [
    '020 __ $a9780140449136',
    '100 1_ $aHolm, Ed.',
    '245 10 $aSeals.',
    '300 __ $a90 pages',
    '650 _0 $aSeals.',
  ];
  const [id] = desk.add(bib('s', ...full)).ids;
  const brief = toMnemonic(bib('v1', full[0], '245 00 $aSeals.', '960 __ $o1$s9.00$uSEA$vHarbour').record);
  const held = await desk.load(brief, 'vendor.mrk', { extract: { orders: 'sierra' } });
  expect(held).toMatchObject({ review: 1, updated: 0, problems: [{ message: expect.stringContaining('Merge it') }] });
  await desk.call(stagingApi.commit, { batch: held.batch, held: 'merge' });
  expect(lines(desk.catalog.get(id).record, '650')).toHaveLength(1);
  expect(await desk.call(ordersApi.of, { id })).toHaveLength(1);

  const plain = await desk.load(brief, 'vendor.mrk');
  expect(plain).toMatchObject({ updated: 1, problems: [{ message: expect.stringContaining('fields: 1 against 4') }] });
});

test('copies that came in the vendor’s file are received, and not added a second time', async () => {
  const desk = library();
  const vendor = (number, ...fields) => toMnemonic(bib(number, `245 00 $aBook ${number}.`, ...fields).record);
  const order = (copies, more = '') => `960 __ $o${copies}$s9.00$uSEA$vHarbour$mo${more}`;
  const file = [
    vendor('a', '949 __ $i11$lmain', '949 __ $lannex', order(3)),
    vendor('b', '949 __ $i21$lmain', order(1, '$r01-15-2020'), order(1)),
    vendor('c', '949 __ $i31$lmain', order(1)),
  ];
  await desk.load(file.join('\n\n'), 'vendor.mrk', { extract: { items: 'sierra', orders: 'sierra' } });
  const [a, b, c] = await desk.found({}, 'receiving');
  const copies = () => desk.catalog.ids('item').map((id) => copyOf(desk.catalog.get(id)).values);
  const before = copies();
  expect(await desk.call(ordersApi.entered, { ids: [a, b, c] })).toBe(3);

  const deliveries = [{ id: a, barcodes: ['12', '11', '13'] }, { id: b }, { id: c }];
  const { change, items, entered } = await desk.call(ordersApi.receive, { deliveries });
  expect([items.length, entered.length]).toEqual([2, 3]);
  expect(copies().map(({ barcode }) => barcode)).toEqual(['11', '12', '21', '31', '13', undefined]);
  expect(copies()[1]).toMatchObject({ location: 'annex', vendor: 'Harbour' });
  expect((await desk.call(ordersApi.get, { id: a })).items).toHaveLength(3);
  await desk.call(historyApi.undo, { change });
  expect(copies()).toEqual(before);
  expect((await desk.call(ordersApi.receive, { deliveries: [{ id: c }], useEntered: false })).items).toHaveLength(1);
});
