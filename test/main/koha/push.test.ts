import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cancellation } from '#main/catalog/job.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi } from '#shared/api/export.ts';
import { kohaApi } from '#shared/api/koha.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { openDesk } from '#test/support/desk.ts';
import { startKoha } from '#test/support/koha.ts';
import { authority, bib, field, lines } from '#test/support/records.ts';
import { addField, changeItem, remove, shelve } from '#test/support/shelving.ts';

const WHALES = bib('w', '245 00 $aWhales.');
const SEALS = bib('s', '245 00 $aSeals.');
const copy = (barcode, values) => ({ barcode, library: 'MAIN', itemType: 'BK', ...values });

async function connected(profile = {}) {
  const [desk, koha] = [openDesk(), await startKoha()];
  vi.stubEnv(koha.variable, koha.secret);
  onTestFinished(() => void vi.unstubAllEnvs());
  await desk.call(catalogApi.set, {
    key: 'exportProfiles',
    value: [{ name: 'Koha', koha: koha.connection, ...profile }],
  });
  return {
    desk,
    koha,
    push: (request, job) => desk.call(kohaApi.push, { profile: 'koha', ...request }, job),
    waiting: async () => (await desk.call(exportApi.waiting, { profile: 'koha' })).bib.count,
    titles: () => [...koha.biblios.values()].flatMap((record) => lines(record, '245')),
    barcodes: () => [...koha.items.values()].map((item) => item.external_id),
  };
}

describe('a push', () => {
  test('sends authorities, then records, then items, and links headings by Koha’s numbers', async () => {
    const { desk, koha, push, waiting } = await connected({ translations: { itemType: { book: 'BK' } } });
    const title = bib('w', '245 00 $aWhales.', '650 _0 $aWhales.$97', '650 _0 $aWhales$xSongs.', '650 _0 $aKrill.$98');
    shelve(
      desk,
      title,
      copy('0041', { itemType: 'book', callNumber: 'QL737 .C4', price: '$12.50', acquired: '20240131' }),
    );
    desk.add(authority('7', '150 __ $aWhales'));

    const counts = { created: 2, authorities: { created: 1 }, items: { created: 1 }, conflicts: [], problems: [] };
    expect(await push({ dryRun: true })).toMatchObject(counts);
    expect([koha.writes, await waiting()]).toEqual([[], 1]);

    expect(await push()).toMatchObject(counts);
    expect(koha.writes).toEqual(['POST /authorities', 'POST /biblios', 'POST /biblios/101/items']);
    expect(lines(koha.biblios.get(101), '650')).toEqual([
      '650 _0 $aWhales.$9501',
      '650 _0 $aWhales$xSongs.',
      '650 _0 $aKrill.',
    ]);
    expect(koha.items.get(901)).toMatchObject({
      external_id: '0041',
      home_library_id: 'MAIN',
      holding_library_id: 'MAIN',
      item_type_id: 'BK',
      callnumber: 'QL737 .C4',
      call_number_source: 'lcc',
      purchase_price: 12.5,
      acquisition_date: '2024-01-31',
    });
    expect(await waiting()).toBe(0);
    expect(await push({ changed: false })).toMatchObject({ created: 0, updated: 0, unchanged: 2 });
    expect(koha.writes).toHaveLength(3);
  });

  test('updates by the remembered number, and leaves what circulation changed', async () => {
    const { desk, koha, push } = await connected();
    const [title, item] = shelve(desk, bib('w', '245 00 $aBaleines a\u0300 bosse.', '650 _0 $aKrill.'), copy('0041'));
    await push();
    koha.items.get(901).holding_library_id = 'EAST';
    const linked = koha.biblios
      .get(101)
      .fields.map((each) => (each.tag === '650' ? field('650 _0 $aKrill.$933') : each));
    koha.store('biblios', { ...koha.biblios.get(101), fields: linked }, 101);

    addField(desk, title, '500 __ $aSigned.');
    changeItem(desk, item, { location: 'REF' });
    expect(await push()).toMatchObject({ updated: 1, items: { updated: 1 }, conflicts: [] });
    expect(lines(koha.biblios.get(101)).slice(-3, -1)).toEqual(['500 __ $aSigned.', '650 _0 $aKrill.$933']);
    expect(koha.items.get(901)).toMatchObject({ location: 'REF', holding_library_id: 'EAST' });
  });

  test('reads both forms of the answer for an authority, and of a duplicate one', async () => {
    for (const older of [false, true]) {
      const { desk, koha, push } = await connected();
      koha.older = older;
      koha.store('authorities', authority('1', '150 __ $aSeals', '450 __ $aPinnipeds').record);
      const { ids } = desk.add(authority('7', '150 __ $aWhales'), authority('8', '150 __ $aSeals'));
      expect(await push()).toMatchObject({ created: 1, conflicts: [{ reason: 'duplicate', number: 501 }] });
      addField(desk, ids[0], '450 __ $aCetaceans');
      expect(await push({ decisions: [{ id: ids[1], choice: 'add' }] })).toMatchObject({ created: 1, updated: 1 });
      expect(lines(koha.authorities.get(502), '450')).toEqual(['450 __ $aCetaceans']);
    }
  });

  test('holds back a copy that Koha would refuse, and sends it once it is put right', async () => {
    const { desk, push, waiting, barcodes, titles } = await connected();
    const [, , second] = shelve(desk, WHALES, copy('1'), copy('2', { library: 'WEST' }));
    const { problems } = await push();
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('library “WEST”') }]);
    expect([barcodes(), await waiting()]).toEqual([['1'], 1]);
    changeItem(desk, second, { library: 'EAST' });
    await push();
    expect([barcodes(), titles().length, await waiting()]).toEqual([['1', '2'], 1, 0]);
  });

  test('a title that arrived without all its copies is still deleted in Koha', async () => {
    const { desk, push, titles, barcodes } = await connected();
    const [id] = shelve(desk, WHALES, copy('1'), copy('2', { itemType: '' }));
    await push();
    remove(desk, id);
    expect(await push({ deletions: true })).toMatchObject({ deleted: 1 });
    expect([titles(), barcodes()]).toEqual([[], []]);
  });

  test('goes on past a record that Koha refuses', async () => {
    const { desk, koha, push, titles } = await connected();
    desk.add(WHALES, SEALS);
    koha.upon(/POST .biblios/, { answer: [400, { error: 'Error creating record' }] });
    expect((await push()).problems[0].message).toBe(
      '"Whales": It was not pushed. Koha answered 400: Error creating record.',
    );
    await push();
    expect(titles()).toEqual(['245 00 $aSeals.', '245 00 $aWhales.']);
  });
});

describe('a conflict', () => {
  test('a record that changed in Koha is not overwritten until the user says so of that very state', async () => {
    const { desk, koha, push, waiting } = await connected();
    const [id] = shelve(desk, WHALES);
    await push();
    koha.edit(101, '500 __ $aTheirs.');
    addField(desk, id, '500 __ $aOurs.');
    const [conflict] = (await push()).conflicts;
    expect(conflict).toMatchObject({ id, reason: 'changed', number: 101 });
    expect([lines(koha.biblios.get(101), '500'), await waiting()]).toEqual([['500 __ $aTheirs.'], 1]);

    koha.edit(101, '942 __ $cBK');
    const [again] = (await push({ decisions: [{ id, choice: 'overwrite', seen: conflict.seen }] })).conflicts;
    expect(await push({ decisions: [{ id, choice: 'overwrite', seen: again.seen }] })).toMatchObject({ updated: 1 });
    expect(lines(koha.biblios.get(101)).slice(-3, -1)).toEqual(['500 __ $aOurs.', '942 __ $cBK']);
  });

  test('keeping Koha’s record ends the wait, and the next edit asks again', async () => {
    const { desk, koha, push, waiting } = await connected();
    const [id] = shelve(desk, WHALES);
    await push();
    koha.edit(101, '500 __ $aTheirs.');
    addField(desk, id, '500 __ $aOurs.');
    await push({ decisions: [{ id, choice: 'keep' }] });
    expect(await waiting()).toBe(0);
    addField(desk, id, '504 __ $aIndex.');
    expect((await push()).conflicts).toMatchObject([{ reason: 'changed' }]);
    expect(koha.writes).toEqual(['POST /biblios']);
  });

  test('a record that came from Koha is updated under its number, unless it changed there', async () => {
    const { desk, koha, push } = await connected();
    const attributes = { source: 'koha' };
    const ids = [WHALES, SEALS, bib('o', '245 00 $aOtters.')].map((entry) => {
      const record = koha.biblios.get(koha.store('biblios', entry.record));
      return desk.add({ ...entry, record, attributes }).ids[0];
    });
    koha.addItem(101, { external_id: '1', home_library_id: 'MAIN', holding_library_id: 'EAST', item_type_id: 'BK' });
    const [item] = desk.add({
      ...copyEntry('item', { values: copy('1', { ilsNumber: '901' }) }, ids[0]),
      attributes,
    }).ids;
    changeItem(desk, item, { barcode: '11' });
    for (const id of ids.slice(0, 2)) addField(desk, id, '500 __ $aOurs.');
    for (const number of [102, 103]) koha.edit(number, '500 __ $aTheirs.');

    expect(await push()).toMatchObject({ created: 0, updated: 1, unchanged: 1, conflicts: [{ id: ids[1] }] });
    expect(koha.writes).toEqual(['PUT /biblios/101', 'PUT /biblios/101/items/901']);
    expect(koha.items.get(901)).toMatchObject({ external_id: '11', holding_library_id: 'EAST' });
  });

  test('another system’s 999 is not taken for Koha’s number', async () => {
    const { desk, koha, push, titles } = await connected();
    koha.store('biblios', SEALS.record);
    desk.add(bib('w', '245 00 $aWhales.', '999 __ $c101'));
    await push();
    expect(titles()).toEqual(['245 00 $aSeals.', '245 00 $aWhales.']);
  });

  test('a duplicate is adopted if it is the same, and otherwise left to the user', async () => {
    const { desk, koha, push, titles } = await connected();
    koha.store('biblios', WHALES.record);
    koha.store('biblios', bib('x', '245 00 $aSeals.', '250 __ $a2nd ed.').record);
    shelve(desk, WHALES, copy('1'));
    const [seals] = shelve(desk, SEALS, copy('2'));
    expect(await push()).toMatchObject({ created: 0, conflicts: [{ id: seals, reason: 'duplicate', number: 102 }] });
    await push({ decisions: [{ id: seals, choice: 'keep' }] });
    expect([...koha.items.values()].map((item) => item.biblio_id)).toEqual([101, 102]);
    expect([titles().length, lines(koha.biblios.get(102), '250')]).toEqual([2, ['250 __ $a2nd ed.']]);
  });

  test('a title that went in a file is found by its barcode, even in a dry run', async () => {
    const { desk, koha, push } = await connected();
    koha.indexed = false;
    koha.addItem(koha.store('biblios', WHALES.record), { external_id: '1' });
    shelve(desk, WHALES, copy('1'), copy('2'));
    for (const dryRun of [true, false])
      expect(await push({ dryRun })).toMatchObject({ created: 0, items: { created: 1 }, conflicts: [] });
    expect(koha.writes).toEqual(['POST /biblios/101/items']);
  });

  test('a barcode under another title, a value changed on both sides, and a copy weeded in Koha', async () => {
    const { desk, koha, push, barcodes } = await connected();
    koha.addItem(koha.store('biblios', SEALS.record), { external_id: '1' });
    const [, first, second, third] = shelve(desk, WHALES, copy('1'), copy('2'), copy('3'));
    expect((await push()).conflicts).toMatchObject([{ id: first, reason: 'elsewhere' }]);
    koha.items.get(902).location = 'FIC';
    koha.items.delete(903);
    changeItem(desk, second, { location: 'REF' });
    expect((await push({ decisions: [{ id: first, choice: 'keep' }] })).conflicts).toMatchObject([
      { id: second, message: 'Copy 2 was changed in Koha too. Location is “FIC” in Koha and “REF” here.' },
      { id: third, reason: 'gone' },
    ]);
    const decisions = [
      { id: second, choice: 'overwrite' },
      { id: third, choice: 'keep' },
    ];
    expect((await push({ decisions })).conflicts).toEqual([]);
    expect([barcodes(), koha.items.get(902).location]).toEqual([['1', '2'], 'REF']);
  });

  test('a record that was deleted in Koha comes back, with its copies, only on request', async () => {
    const { desk, koha, push, barcodes } = await connected();
    const [id] = shelve(desk, WHALES, copy('1'));
    await push();
    koha.items.clear();
    koha.biblios.clear();
    addField(desk, id, '500 __ $aSigned.');
    expect((await push()).conflicts).toMatchObject([{ reason: 'gone' }]);
    expect(await push({ decisions: [{ id, choice: 'add' }] })).toMatchObject({ created: 1, conflicts: [] });
    expect(barcodes()).toEqual(['1']);
  });

  test('deletions are made only when asked for, and spare what Koha has besides', async () => {
    const { desk, koha, push, waiting, titles, barcodes } = await connected();
    const [whales] = shelve(desk, WHALES, copy('1'));
    const [seals] = shelve(desk, SEALS, copy('2'));
    const [, weeded, onLoan] = shelve(desk, bib('o', '245 00 $aOtters.'), copy('3'), copy('4'));
    await push();
    koha.addItem(102, { external_id: 'theirs' });
    koha.items.get(904).checked_out_date = '2024-05-01';
    for (const id of [whales, seals, weeded, onLoan]) remove(desk, id);
    expect((await push()).conflicts).toHaveLength(4);
    expect(barcodes()).toHaveLength(5);

    expect(await push({ deletions: true })).toMatchObject({
      deleted: 1,
      items: { deleted: 2 },
      conflicts: [{ id: seals, choices: ['keep'] }],
      problems: [{ message: expect.stringContaining('checked out') }],
    });
    expect([titles().length, barcodes(), await waiting()]).toEqual([2, ['2', '4', 'theirs'], 2]);
  });
});

describe('an interrupted push', () => {
  test('signs in again when its token expires', async () => {
    const { desk, koha, push, barcodes } = await connected();
    shelve(desk, WHALES, copy('1'));
    koha.upon(/POST .biblios$/, { first: () => koha.tokens.clear() });
    koha.upon(/POST .*items/, { first: () => koha.tokens.clear() });
    expect(await push()).toMatchObject({ created: 1, problems: [], interrupted: null });
    expect([koha.biblios.size, barcodes()]).toEqual([1, ['1']]);
  });

  test('finds what Koha stored when only the answer was lost', async () => {
    const { desk, koha, push, barcodes } = await connected();
    desk.add(authority('7', '150 __ $aWhales'));
    shelve(desk, WHALES, copy('1'));
    for (const call of [/POST .authorities/, /POST .biblios$/, /POST .*items/]) koha.upon(call, { drop: 'answer' });
    expect(await push()).toMatchObject({ created: 2, items: { created: 1 }, interrupted: null });
    expect([koha.authorities.size, koha.biblios.size, barcodes()]).toEqual([1, 1, ['1']]);
  });

  // Koha's own check for duplicates is off, as it is in effect until its index catches up.
  const CUTS = [
    /POST .authorities/,
    /POST .biblios$/,
    /GET .biblios.\d+$/,
    /POST .*items/,
    /PUT .biblios.\d+$/,
    /PUT .*items/,
  ];
  test.for(CUTS.flatMap((call) => ['request', 'answer'].map((drop) => [drop, call])))(
    'makes no duplicate when the network goes with the %s of %s',
    async ([drop, call]) => {
      const { desk, koha, push, waiting, titles } = await connected();
      koha.indexed = false;
      const [seals, item] = shelve(desk, SEALS, copy('1'));
      await push();
      addField(desk, seals, '500 __ $aSigned.');
      changeItem(desk, item, { location: 'REF' });
      desk.add(authority('7', '150 __ $aWhales'));
      shelve(desk, WHALES, copy(''), copy(''), copy('2'));

      koha.upon(call, { drop, thenDown: true, first: () => (koha.down = drop === 'request') });
      const why = await push().then(
        ({ interrupted }) => interrupted,
        ({ message }) => message,
      );
      expect(why).toMatch(/did not answer.*Push again/);
      koha.down = false;
      koha.store('biblios', bib('k', '245 00 $aKrill.').record);
      expect(await push()).toMatchObject({ conflicts: [], problems: [], interrupted: null });
      expect(titles().sort()).toEqual(['245 00 $aKrill.', '245 00 $aSeals.', '245 00 $aWhales.']);
      expect([koha.authorities.size, koha.items.size, await waiting()]).toEqual([1, 4, 0]);
      expect([lines(koha.biblios.get(101), '500'), koha.items.get(901).location]).toEqual([
        ['500 __ $aSigned.'],
        'REF',
      ]);
    },
  );

  test('says what it did when it is cancelled, and a second push cannot start meanwhile', async () => {
    const { desk, koha, push, waiting } = await connected();
    desk.add(WHALES, SEALS);
    let refusal = '';
    const second = async () => {
      refusal = await openDesk(desk.path)
        .call(kohaApi.push, { profile: 'koha' })
        .catch(({ message }) => message);
    };
    koha.upon(/POST .biblios/, { first: second });
    const progress = (_, done) => {
      if (done === 1) throw cancellation();
    };
    const report = await push({}, { cancelled: false, progress });
    expect(report).toMatchObject({ created: 1, interrupted: expect.stringContaining('cancelled') });
    expect([refusal, await waiting()]).toEqual([expect.stringContaining('Another push'), 1]);
    expect(await push()).toMatchObject({ created: 1 });
  });
});

describe('the connection', () => {
  test('names what is wrong, and never the secret', async () => {
    const { desk, koha, push } = await connected();
    desk.add(WHALES);
    koha.upon(/oauth/, { answer: [400, { error: 'Unimplemented grant type' }] });
    await expect(push()).rejects.toThrow('RESTOAuth2ClientCredentials');
    koha.upon(/oauth/, { answer: [302, '', { Location: `${koha.connection.url}/elsewhere` }] });
    await expect(push()).rejects.toThrow('redirects elsewhere');
    koha.upon(/oauth/, { answer: [200, '<html>Welcome</html>'] });
    await expect(push()).rejects.toThrow('staff interface');
    const required_permissions = { editcatalogue: 'edit_catalogue' };
    koha.upon(/POST .biblios/, { answer: [403, { error: 'Authorization failure.', required_permissions }] });
    await expect(push()).rejects.toThrow('lacks the permission editcatalogue: edit_catalogue');
    koha.upon(/POST .biblios/, { answer: [500, { error: `Failed for ${koha.secret}` }] });
    expect((await push()).problems[0].message).toContain('Failed for …');
    await push();
    for (const file of [desk.path, `${desk.path}-wal`]) expect(readFileSync(file).includes(koha.secret)).toBe(false);

    vi.stubEnv(koha.variable, 'wrong');
    await expect(push()).rejects.toThrow('refused the client ID and secret');
    vi.stubEnv(koha.variable, '');
    await expect(push()).rejects.toThrow(`set ${koha.variable}`);
  });

  test('a secret is refused as part of a profile', async () => {
    const desk = openDesk();
    const set = (koha) => desk.call(catalogApi.set, { key: 'exportProfiles', value: [{ name: 'Koha', koha }] });
    await expect(set({ url: 'http://127.0.0.1', clientId: 'a', clientSecret: 'b' })).rejects.toThrow('clientSecret');
    await expect(set({ url: 'http://a:b@127.0.0.1', clientId: 'a' })).rejects.toThrow('name or a password');
  });
});
