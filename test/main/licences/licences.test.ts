import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { recordsApi } from '#shared/api/records.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { licenceValue, ownValues, termsOf, withOwnValues } from '#shared/licences/licence.ts';
import { onixPl, pdf } from '#test/support/licences.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

function library() {
  const desk = searchDesk(...titled({ a: 'Journal of tides', b: 'Journal of tides (online)' }));
  const sources = (contents, name) => [{ file: desk.input(contents, name) }];
  return Object.assign(desk, {
    sources,
    load: (contents, name = 'licence.xml') => desk.call(importApi.run, { sources: sources(contents, name) }),
    names: async (query) => (await desk.search(query, { type: 'license' })).hits.map(({ title }) => title),
    licence: () => desk.catalog.get(desk.catalog.ids('license').at(-1)),
    async file(id) {
      const output = desk.output('copy');
      await desk.call(licencesApi.saveFile, { id, output });
      return output.bytes();
    },
    async annotate(values) {
      const entry = this.licence();
      const record = withOwnValues(entry.record, { ...ownValues(entry.record), ...values });
      await desk.call(recordsApi.save, { id: entry.id, version: entry.version, entry: { ...entry, record } });
    },
  });
}

test('an ONIX-PL licence is found by each of its fields, reads as terms, and leaves as it came', async () => {
  const desk = library();
  await desk.load(onixPl());
  const found = ['contract:TW-2026-14', 'licensor:"tidewater press"', 'licensee:bibliotheque', 'status:active'];
  for (const query of [...found, 'method:fax', 'type:expression', 'ends:2028', 'permitted:"supply copy"', 'lent'])
    expect.soft(await desk.names(query), query).toEqual(['Tidewater Journals 2026']);
  for (const query of ['licensor:supplier', 'licensor:bibliotheque', 'prohibited:copy'])
    expect.soft(await desk.names(query), query).toEqual([]);
  expect(termsOf(desk.licence().record)[0]).toEqual({
    section: 'Use',
    heading: 'Supply copy',
    status: 'Permitted',
    details: [
      'Who: Licensee',
      'What: Licensed content part',
      'Method: Fax, Secure electronic transmission',
      'Number of copies permitted: Not more than 2 Copies',
    ],
    clauses: [{ id: 'c1', document: 'Agreement', number: '3.1', text: 'An article may be lent to another library.' }],
  });
  expect(String(await desk.file(desk.licence().id))).toBe(onixPl());
});

test('a newer file of a contract keeps the notes and links, and undo brings back the older file', async () => {
  const desk = library();
  await desk.load(onixPl());
  const { id } = desk.licence();
  await desk.annotate({ notes: 'Renew in May' });
  await desk.call(licencesApi.link, { id, scope: { ids: [desk.ids[0]] } });
  expect(await desk.load(onixPl())).toMatchObject({ skipped: 1, change: null });
  const { change, updated } = await desk.load(onixPl({ loan: 'Prohibited' }));
  expect(updated).toBe(1);
  expect(await desk.names('prohibited:copy notes:renew')).toHaveLength(1);
  expect(await desk.call(licencesApi.of, { id: desk.ids[0] })).toMatchObject([{ id }]);
  expect(String(await desk.file(id))).toBe(onixPl({ loan: 'Prohibited' }));
  await desk.call(historyApi.undo, { change });
  expect(String(await desk.file(id))).toBe(onixPl());
});

test('templates do not match on the blank where a contract number will go', async () => {
  const desk = library();
  await desk.load(onixPl({ name: 'One', contract: '?????' }));
  expect(await desk.load(onixPl({ name: 'Two', contract: '?????' }))).toMatchObject({ added: 1, review: 0 });
});

test('a staged PDF is searched by its text, and its bytes outlast an edit, a deletion and its undo', async () => {
  const desk = library();
  const bytes = pdf(['Walk-in users are welcome', 'R\xe9siliation after ninety days']);
  const { batch } = await desk.call(stagingApi.stage, { sources: desk.sources(bytes, 'Harbour deal.pdf') });
  await desk.call(stagingApi.commit, { batch });
  await desk.annotate({ name: 'Harbour e-books', owner: 'Serials desk', notes: 'Signed copy' });
  const { id, original } = desk.licence();
  expect(original).toBeUndefined();
  const year = new Date().getFullYear();
  for (const query of [
    '"walk-in users"',
    'resiliation',
    'name:harbour',
    'file-name:deal',
    'owner:serials',
    'notes:signed',
    `uploaded:${year}`,
  ])
    expect.soft(await desk.names(query), query).toEqual(['Harbour e-books']);
  const { change } = await desk.call(recordsApi.delete, { scope: { ids: [id] } });
  await desk.call(historyApi.undo, { change });
  expect(await desk.file(id)).toEqual(bytes);
  expect(await desk.call(upkeepApi.check)).toMatchObject({ ok: true });
  desk.catalog.database.exec("UPDATE attachment SET bytes = x'00'");
  expect((await desk.call(upkeepApi.check)).faults.join()).toContain('“Harbour e-books” is damaged');
  await desk.call(licencesApi.add, { files: [desk.input(bytes, 'again.pdf')] });
  expect(await desk.file(id)).toEqual(bytes);
});

test.each([
  ['encrypted', pdf(['Secret'], { encrypted: true })],
  ['scan', pdf([''])],
  ['damaged', Buffer.from('%PDF-1.7\nnothing more')],
])('a PDF that is %s is kept, with a note that its text cannot be searched', async (word, bytes) => {
  const desk = library();
  const { added, problems } = await desk.load(bytes, 'x.pdf');
  const note = new RegExp(`${word}.*its text cannot be searched`);
  expect([added, problems]).toMatchObject([1, [{ severity: 'warning', message: expect.stringMatching(note) }]]);
  expect(licenceValue(desk.licence().record, 'unsearchable')).toMatch(note);
  expect(await desk.file(desk.licence().id)).toEqual(bytes);
});

test('a licence covers a title’s copies, and follows it into a merge', async () => {
  const desk = library();
  const [keep, drop] = desk.ids;
  const [item] = desk.add(copyEntry('item', { values: { barcode: '1' } }, drop)).ids;
  const { ids } = await desk.call(licencesApi.add, { files: [desk.input(onixPl(), 'l.xml')], scope: { ids: [drop] } });
  expect(await desk.call(licencesApi.of, { id: item })).toMatchObject([{ id: ids[0], inherited: true }]);
  await expect(desk.call(licencesApi.link, { id: ids[0], scope: { ids: [item] } })).rejects.toThrow('not items');
  const covered = async () => (await desk.call(licencesApi.covered, { id: ids[0] })).records.map(({ id }) => id);
  const { change } = await desk.call(duplicatesApi.merge, { keep: { id: keep }, drop: { id: drop } });
  expect(await covered()).toEqual([keep]);
  await desk.call(historyApi.undo, { change });
  expect(await covered()).toEqual([drop]);
});

test('the PDFs in a zip are licences, unless they are the works that its records describe', async () => {
  const desk = library();
  const item = '<dublin_core><dcvalue element="title" qualifier="none">A thesis</dcvalue></dublin_core>';
  const archive = zipSync({ '1/a.pdf': pdf(['Thesis']), '1/dublin_core.xml': Buffer.from(item) });
  const { added, problems } = await desk.load(archive, 'items.zip');
  expect([added, await desk.names('')]).toEqual([1, []]);
  expect(problems.map(({ message }) => message).join()).toContain('1 PDF beside the records was skipped');
  await desk.load(zipSync({ 'deals/Signed.pdf': pdf(['Signed']), 'terms.xml': Buffer.from(onixPl()) }), 'deals.zip');
  expect(await desk.names('')).toEqual(['Signed', 'Tidewater Journals 2026']);
});

test('XML of another kind is refused by its root, and a licence that is cut short is set aside', async () => {
  const desk = library();
  await expect(desk.load('<ONIXMessage><Product/></ONIXMessage>')).rejects.toThrow('<ONIXMessage>');
  expect(await desk.load(onixPl().slice(0, 900))).toMatchObject({ added: 0, rejected: 1 });
});
