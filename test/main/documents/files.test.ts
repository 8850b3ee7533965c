import { expect, test } from 'vitest';
import { crosswalkApi } from '#shared/api/crosswalk.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { openDesk } from '#test/support/desk.ts';
import { described, dspace, harvest, oaiDc, values } from '#test/support/dublin-core.ts';
import { read, write } from '#test/support/files.ts';
import { authority, bib, lines } from '#test/support/records.ts';

const LIGHTHOUSE =
  oaiDc(`<dc:title xml:lang="en">The lighthouse</dc:title><dc:title xml:lang="fr-CA">Le phare</dc:title>
  <dcterms:creator>Lee, Ana  </dcterms:creator><dcterms:abstract>Lamps &amp; "lenses",\nand keepers.</dcterms:abstract>
  <dc:identifier xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="dcterms:URI">https://example.org/1</dc:identifier>
  <etd:degree xmlns:etd="https://example.org/etd">MA</etd:degree><dc:contributor.editor>Dunn, Tom</dc:contributor.editor><dc:rights/>`);
const REPORT = dspace(
  'title.none@en_US Harbour survey',
  'contributor.author Lee, Ana',
  'date.issued 1994-06',
  'date.accessioned 2010-12-13T20:02:02Z',
  'rights.uri@* https://example.org/by',
  'language.iso en_US',
);

test('every element, qualifier, language and attribute is read', () => {
  expect(values(read(LIGHTHOUSE).records[0])).toEqual([
    'title $aThe lighthouse$yen',
    'title $aLe phare$yfr-CA',
    'creator $aLee, Ana  $ndcterms',
    'description.abstract $aLamps & "lenses",\nand keepers.',
    'identifier $ahttps://example.org/1$xxsi:type=dcterms:URI',
    'etd.degree $aMA$xxmlns:etd=https://example.org/etd',
    'contributor.editor $aDunn, Tom',
    'rights $a',
  ]);
});

test.each([
  ['oai_dc', LIGHTHOUSE, /^<\?xml.*\n<oai_dc:dc /],
  ['DSpace', REPORT, /^<\?xml.*\n<dublin_core schema="dc">/],
  ['another DSpace schema', REPORT.replace('"dc"', '"thesis"'), /<dublin_core schema="thesis">/],
  ['a harvest of both', harvest({ 'oai:x:1': LIGHTHOUSE, 'oai:x:2': REPORT }), /<oai:identifier>oai:x:2</],
])('%s is written as it came', (_, xml, form) => {
  const { entries } = read(xml);
  const { bytes, problems } = write('dc', entries);
  expect(problems).toEqual([]);
  expect(String(bytes)).toMatch(form);
  expect(read(bytes).entries).toEqual(entries);
});

test('records with no header are written together', () => {
  const entries = [LIGHTHOUSE, REPORT, LIGHTHOUSE].flatMap((xml) => read(xml).entries);
  expect(read(write('dc', entries).bytes).entries).toEqual(entries);
});

test.each([
  ['another prefix', '<dc xmlns:e="http://purl.org/dc/elements/1.1/" xml:lang="fr"><e:title>Le phare</e:title></dc>'],
  [
    'no prefix',
    '\ufeff<dc xmlns="http://purl.org/dc/elements/1.1/">\r\n<title xml:lang=\'fr\'><![CDATA[Le phare]]></title></dc>',
  ],
  [
    'a metadata root',
    '<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title xml:lang="fr">Le phare</dc:title></metadata>',
  ],
  [
    'an SRU reply',
    '<searchRetrieveResponse><record><recordData><srw_dc:dc><dc:title xml:lang="fr">Le phare</dc:title></srw_dc:dc></recordData></record></searchRetrieveResponse>',
  ],
  ['UTF-16', Buffer.from(`\ufeff${oaiDc('<dc:title xml:lang="fr">Le phare</dc:title>')}`, 'utf16le')],
])('a title is read from a file with %s', (_, xml) => {
  expect(read(xml).records.map(values)).toEqual([['title $aLe phare$yfr']]);
});

test('a damaged or deleted record does not stop a harvest, and other XML is refused by its root', () => {
  const found = read(harvest({ a: LIGHTHOUSE, b: oaiDc('<dc:title>Open'), c: null, d: oaiDc(''), e: REPORT }));
  expect(found.numbers).toEqual(['a', 'e']);
  expect(found.setAside.map(({ reason }) => reason)).toEqual([
    expect.stringMatching(/malformed/),
    expect.stringMatching(/no Dublin Core values/),
  ]);
  expect(found.warnings).toMatch(/c was deleted/);
  expect(() =>
    read('<rss xmlns:dc="http://purl.org/dc/elements/1.1/"><item><dc:title>News</dc:title></item></rss>'),
  ).toThrow(/<rss>/);
});

test('a second harvest updates what changed, keeps the order of values, and leaves twin items apart', async () => {
  const desk = openDesk();
  const run = (records) => desk.call(importApi.run, { sources: [{ file: desk.input(harvest(records), 'oai.xml') }] });
  expect(await run({ a: LIGHTHOUSE, b: LIGHTHOUSE })).toMatchObject({ added: 2, review: 0 });
  const revised = LIGHTHOUSE.replace('<dc:rights/>', '<dc:date>2001</dc:date>').replace('Le phare', 'Un phare');
  expect(await run({ a: revised, b: LIGHTHOUSE })).toMatchObject({ added: 0, updated: 1, skipped: 1 });
  expect(desk.catalog.get(1).record).toEqual(described('a', revised).record);
});

test('Dublin Core becomes MARC 21 with no error, and what is lost is named', () => {
  const { bytes, problems } = write('mrc', [read(LIGHTHOUSE).entries[0], read(REPORT).entries[0]]);
  const { entries, records } = read(bytes);
  expect(lines(records[0]).slice(2)).toEqual([
    '100 1_ $aLee, Ana$eauthor',
    '242 13 $aLe phare$yfre',
    '245 14 $aThe lighthouse',
    '520 3_ $aLamps & "lenses", and keepers.',
    '700 1_ $aDunn, Tom$eeditor',
    '856 40 $uhttps://example.org/1',
  ]);
  expect(lines(records[1], '008')[0]).toMatch(/^008 \d{6}s1994.{24}eng d$/);
  expect(problems.map(({ message }) => message)).toEqual([
    'MARC 21 has no place for: the attributes of identifier, the attributes of etd.degree, the region of fr-CA, etd.degree.',
    'MARC 21 has no place for: the region of en_US, date.accessioned.',
  ]);
  expect(entries.flatMap((entry) => validate(entry)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('MARC becomes Dublin Core, and what is lost is named', () => {
  const book = bib(
    'b1',
    '020 __ $a9780306406157',
    '100 1_ $aLee, Ana,$eauthor.',
    '242 13 $aLe phare.$yfre',
    '245 14 $aThe lighthouse /$cAna Lee.',
    '650 _0 $aLighthouses$xHistory.',
    '999 __ $aLocal',
  );
  const { bytes, problems } = write('dc', [book, authority('n1', '100 1_ $aLee, Ana')]);
  expect(values(read(bytes).records[0])).toEqual([
    '001 b1',
    'title $aThe lighthouse$yen',
    'title $aLe phare$yfr',
    'creator $aLee, Ana',
    'subject $aLighthouses -- History',
    'identifier $aurn:isbn:9780306406157',
    'date $a2001',
    'language $aeng',
    'type $aText',
  ]);
  expect(problems.map(({ message }) => message)).toEqual([
    'Dublin Core has no place for: 003, the rest of 008, 100 $e, 245 $c, 999.',
    expect.stringMatching(/describes titles, and not authorities/),
  ]);
});

test('a conversion in the catalog is previewed, and undone', async () => {
  const desk = openDesk();
  const [report] = read(REPORT).entries;
  const { ids } = desk.add(report, bib('b1', '245 00 $aTides.'));
  const request = { scope: { ids }, to: 'marc21' };
  expect(await desk.call(crosswalkApi.preview, request)).toMatchObject({
    count: 1,
    lost: [{ what: 'the region of en_US' }, { what: 'date.accessioned', records: 1 }],
  });
  const { change } = await desk.call(crosswalkApi.convert, request);
  expect(lines(desk.catalog.get(ids[0]).record)).toEqual(
    expect.arrayContaining([expect.stringMatching(/^001 .+dc1$/), '245 10 $aHarbour survey']),
  );
  await desk.call(historyApi.undo, { change });
  expect(desk.catalog.get(ids[0])).toMatchObject(report);
});

test('a record is warned of a missing title, an unknown language and a bad ISBN', () => {
  const [entry] = read(dspace('language.iso elvish', 'identifier.isbn 0306406153', 'rights.none@* Open')).entries;
  expect(validate(entry).map(({ rule }) => rule)).toEqual(['language-code', 'isbn', 'expected-field']);
});
