import { expect, test } from 'vitest';
import { writeChange } from '#main/catalog/change-set.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi } from '#shared/api/records.ts';
import { controlValue } from '#shared/marc/record.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib, lines, record } from '#test/support/records.ts';

const fresh = { kind: 'bib', schema: 'marc21', record: record('245 00 $aWhales.') };

test('a record is stored as it is: spaces, decomposed letters, empty subfields and odd codes', async () => {
  const desk = openDesk();
  const odd = bib(' b1 ', '245 00 $a Mu\u0308ller \u001b"\\ $b', 'CAT __ $aLocal', '100 1_ $aOut of order');
  odd.record.fields.push({ tag: '500', ind1: '', ind2: '|', subfields: [{ code: '$', value: '' }] });
  odd.record.fields.push({ tag: '501', ind1: ' ', ind2: ' ', subfields: [] }, { tag: 'FMT', value: 'BK' });
  const [id] = desk.add(odd).ids;
  expect((await desk.call(recordsApi.get, { id })).record).toEqual(odd.record);
});

test('a new record is numbered under the prefix of its own catalog', async () => {
  const numbers = [];
  for (const desk of [openDesk(), openDesk()]) {
    await desk.call(catalogApi.set, { key: 'organizationCode', value: 'XxTown' });
    for (const _ of [1, 2]) {
      const { entry } = await desk.call(recordsApi.create, { entry: fresh });
      expect(lines(entry.record).join('|')).toMatch(/^001 [a-z]{8}\d{7}\|003 XxTown\|005 \d{14}\.\d\|245/);
      numbers.push(controlValue(entry.record, '001'));
    }
  }
  expect(new Set(numbers).size).toBe(4);
});

test('a save keeps the numbers and sets 005; with no edit it changes nothing; a stale one is refused', async () => {
  const desk = openDesk();
  await desk.call(catalogApi.set, { key: 'operator', value: 'Front desk' });
  const [id] = desk.add(bib('b1', '245 00 $aWhales.')).ids;
  const opened = await desk.call(recordsApi.get, { id });
  const save = (entry) => desk.call(recordsApi.save, { id, version: opened.version, entry });

  expect(await save(opened)).toEqual({ change: null, entry: opened });
  const { entry } = await save(bib('b1', '245 00 $aSeals.'));
  expect(lines(entry.record).join('|')).toMatch(/^001 b1\|003 TEST\|005 \d{14}\.\d\|008/);
  await expect(save(bib('b1', '245 00 $aOtters.'))).rejects.toMatchObject({ code: 'stale' });

  const revisions = await desk.call(historyApi.ofRecord, { id });
  expect(revisions.map(({ change }) => [change.operator, change.summary])).toEqual([
    ['Front desk', 'Edited “Seals”'],
    ['Front desk', 'Test'],
  ]);
  expect((await desk.call(historyApi.restore, { id, version: opened.version })).entry).toEqual(opened);
});

test('a change set that fails or is cancelled leaves nothing', () => {
  const desk = openDesk();
  const fail = (set) => {
    set.add(fresh);
    throw new Error('halfway');
  };
  expect(() => desk.write(fail)).toThrow('halfway');
  const cancelled = { progress() {}, cancelled: true };
  expect(() => writeChange(desk.catalog, cancelled, { action: 'test', summary: '' }, (set) => set.add(fresh))).toThrow(
    'Cancelled',
  );
  expect([desk.catalog.counts(), desk.catalog.lastChange()]).toEqual([{}, 0]);
});

test('a wrong setting is refused with the reason', async () => {
  const desk = openDesk();
  await expect(desk.call(catalogApi.set, { key: 'colour', value: 1 })).rejects.toThrow('no setting named colour');
  await expect(desk.call(catalogApi.set, { key: 'organizationCode', value: 'a b' })).rejects.toThrow('no spaces');
});
