import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBody, encodeBody } from '#main/catalog/body.ts';
import { BodyCursor } from '#main/catalog/body-cursor.ts';
import { migrate } from '#main/catalog/migrations/006-compact-bodies.ts';
import { searchApi } from '#shared/api/search.ts';
import { openDesk } from '#test/support/desk.ts';

const unit = fc.constantFrom(...'\0\x01\x10\x1b\x1c\x1d\x1e\x1f\n a24"\\\x7fé\ufeff鲸𝄞', '\ud834', '\udd1e');
const plain = fc.string({ unit: fc.constantFrom(...'a24 '), maxLength: 3 });
const text = fc.oneof({ arbitrary: plain, weight: 8 }, { arbitrary: fc.string({ unit, maxLength: 5 }), weight: 1 });
const tag = fc.oneof(fc.constantFrom('001', '245', '2450', 'title'), text);
const subfields = fc.array(fc.record({ code: text, value: text }), { maxLength: 3 });
const field = fc.oneof(fc.record({ tag, value: text }), fc.record({ tag, ind1: text, ind2: text, subfields }));
const anyRecord = fc.record({ leader: text, fields: fc.array(field, { maxLength: 4 }) });

test('any record comes back from SQLite as it went in', () => {
  const throughText = new Sqlite(':memory:').prepare('SELECT CAST(? AS TEXT)').pluck();
  const same = (record) => void expect(decodeBody(throughText.get(encodeBody(record)))).toEqual(record);
  fc.assert(fc.property(anyRecord, same), { seed: 2709, numRuns: 1000 });
  same({ leader: '', fields: [{ tag: '505', value: 'é\x1f'.repeat(100_000) }] });
});

test('a cursor passes the same rows and units as a record has', () => {
  const agree = (record) => {
    const cursor = new BodyCursor(Buffer.from(encodeBody(record)));
    const rows = [];
    while (cursor.nextRow()) {
      const { tagNumber, field } = cursor;
      cursor.skip();
      const control = cursor.atLastUnit;
      let units = 0;
      for (; cursor.inRow; units++) cursor.skip();
      rows.push([field, tagNumber, control, units]);
    }
    const wanted = record.fields.map((each) => [
      each,
      /^\d{3}$/.test(each.tag) ? Number(each.tag) : -1,
      !each.subfields,
      each.subfields ? 2 + 2 * each.subfields.length : 1,
    ]);
    expect([cursor.leader, rows]).toEqual([record.leader, wanted]);
  };
  fc.assert(fc.property(anyRecord, agree), { seed: 2709, numRuns: 1000 });
});

test('words keep their subfields after odd tags, codes and separators', async () => {
  const desk = openDesk();
  const fields = [
    { tag: '\x1f', value: 'one\x1etwo' },
    { tag: '500', ind1: '', ind2: '\x1d', subfields: [] },
    { tag: '520', ind1: ' ', ind2: ' ', subfields: ['', 'ab', '\x1f'].map((code) => ({ code, value: '\0\ud834' })) },
    { tag: '245', ind1: '0', ind2: '0', subfields: [{ code: 'a', value: 'Whales\x1fand seals' }] },
  ];
  desk.add({ kind: 'bib', schema: 'marc21', record: { leader: '', fields } });
  const found = async (query) => (await desk.call(searchApi.run, { query })).total;
  expect([await found('title:"whales and seals"'), await found('note:whales')]).toEqual([1, 0]);
});

test('the upgrade from JSON converts staged records too, and leaves a damaged body for the check to find', () => {
  const database = new Sqlite(':memory:').exec(`
    CREATE TABLE version (body TEXT NOT NULL) STRICT;
    CREATE TABLE staged_record (body TEXT, body_as_read TEXT) STRICT;
    INSERT INTO version VALUES ('["L",["245","0"');
    INSERT INTO staged_record VALUES (NULL, NULL), ('["L",["001","\\ud834"]]', '["",["245","1"," ","a","\\u001f"]]');`);
  migrate(database);
  expect(database.prepare('SELECT body FROM version').pluck().all()).toEqual(['["L",["245","0"']);
  const [empty, edited] = database.prepare('SELECT * FROM staged_record').raw().all();
  expect([empty, edited.map(decodeBody)]).toEqual([
    [null, null],
    [
      { leader: 'L', fields: [{ tag: '001', value: '\ud834' }] },
      { leader: '', fields: [{ tag: '245', ind1: '1', ind2: ' ', subfields: [{ code: 'a', value: '\x1f' }] }] },
    ],
  ]);
});
