import { expect, test } from 'vitest';
import { pathReader } from '#main/dublin-core/xpath.ts';
import { searchApi } from '#shared/api/search.ts';
import { readForm, writeForm } from '#shared/marc/simple/simple.ts';
import { byPriority } from '#shared/multilang/languages.ts';
import { formLayout } from '#shared/multilang/layout.ts';
import { described, dspace, oaiDc, values } from '#test/support/dublin-core.ts';
import { read, write } from '#test/support/files.ts';
import { bib } from '#test/support/records.ts';
import { searchDesk } from '#test/support/searching.ts';

const SIMPLE = described(
  'u',
  oaiDc(`<dc:title xml:lang="en">The lighthouse</dc:title><dc:title xml:lang="fr-CA">Le phare</dc:title>
  <dc:creator>Lee, Ana</dc:creator><dc:subject>Coasts.</dc:subject><dc:date>2010-03-01T10:00:00Z</dc:date><dc:date>1987</dc:date><dc:language>en</dc:language>
  <dc:type>Thesis</dc:type><dc:format>application/pdf https://example.org/1.pdf</dc:format><dc:format>48704</dc:format><dc:identifier>(ISSN)0028-0836</dc:identifier>`),
);
const QUALIFIED = described(
  'q',
  dspace(
    'title.none A zinc roof',
    'contributor.author Lee, Ana',
    'contributor.advisor Dunn, Tom',
    'subject.none Coasts',
    'date.accessioned 2010-12-13T20:02:02Z',
    'date.issued 1994',
    'language.iso en_US',
    'description.abstract Gutters',
    'description.none Slates',
    'identifier.isbn 0-306-40615-2',
  ),
);
const BOOK = bib('m', '100 1_ $aLee, Ana.', '242 13 $aLe bateau.$yfre', '245 14 $aThe ship.', '650 _0 $aCoasts.');
const QUESTION = {
  name: 'question',
  label: 'Question',
  tag: '971',
  multiple: true,
  languageLabel: 'Asked in',
  parts: [
    { code: 'a', label: 'Question', long: true },
    { code: 'b', label: 'Answer', long: false },
  ],
};

test('Dublin Core is searched, faceted and sorted together with MARC', async () => {
  const desk = searchDesk(SIMPLE, QUALIFIED, BOOK);
  await desk.finds({
    'author:lee': 'u q m',
    'author:dunn': '',
    dunn: 'q',
    'subject:coasts': 'u q m',
    'lang:en_US': 'u q m',
    'date:1987': 'u',
    'date:1994': 'q',
    'date:2010': '',
    'description:slates': 'q',
    'description:gutters': '',
    'abstract:gutters': 'q',
    'isbn:9780306406157': 'q',
    'issn:00280836': 'u',
    'genre:thesis': 'u',
  });
  expect(await desk.facet('language')).toEqual({ eng: 3 });
  expect(await desk.facet('subject')).toEqual({ Coasts: 3 });
  expect(await desk.facet('author')).toEqual({ 'Lee, Ana': 3 });
  expect(await desk.facet('format')).toEqual({ book: 1, 'application/pdf': 1 });
  expect(await desk.order('')).toBe('u m q');
  expect(await desk.order('', { sort: 'date' })).toBe('u q m');
});

test('a title is found in any of its languages or in one, and is shown and filed by the priority', async () => {
  const desk = searchDesk(SIMPLE, QUALIFIED, BOOK);
  await desk.finds({
    'title:phare': 'u',
    'title:bateau': 'm',
    'text_lang(fre) phare': 'u',
    'text_lang(eng) phare': '',
    'text_lang(fr) bateau': 'm',
    'text_lang(eng) ship': 'm',
  });
  const titles = async () => (await desk.search()).hits.map(({ title }) => title);
  expect(await titles()).toEqual(['The lighthouse', 'The ship', 'A zinc roof']);
  await desk.set('displayLanguages', 'ger,fre,eng');
  expect(await titles()).toEqual(['Le bateau', 'Le phare', 'A zinc roof']);
  const { rows } = await desk.call(searchApi.display, { id: desk.ids[0] });
  expect(rows[0].values).toMatchObject([
    { text: 'Le phare', language: 'French Canadian' },
    { text: 'The lighthouse', language: 'English' },
  ]);
  await expect(desk.set('displayLanguages', 'fre,elvish')).rejects.toThrow(/“elvish” is not a language code/);
});

test.each([
  ['fr-CA,eng', 'fr_ca'],
  ['fre', 'fr'],
  ['fr-BE,eng', 'fr_ca'],
  ['fr-BE,eng,fr-CA,fre', 'en_US'],
  ['ger', 'en_US'],
])('with the priority %s, an English work shows its value in %s', (priority, shown) => {
  const marked = ['fr_ca', 'fr', 'en_US'].map((language) => ({ language }));
  expect(byPriority(marked, priority.split(','), 'eng')[0].language).toBe(shown);
});

test('fields are configured by XPath, and a faulty path is refused', async () => {
  const desk = searchDesk(SIMPLE, QUALIFIED);
  const row = {
    use: 'search',
    name: 'advisor',
    label: 'Advisor',
    from: 'xpath',
    argument: "//dcvalue[@qualifier='advisor']",
  };
  await desk.set('fieldTables', { 'dcq-bib': [row] });
  await desk.finds({ 'advisor:dunn': 'q', 'advisor:lee': '' });
  await expect(desk.set('fieldTables', { 'dcq-bib': [{ ...row, argument: '//dcvalue[' }] })).rejects.toThrow(
    /not an XPath/,
  );
  const texts = (path) => pathReader(path)(SIMPLE).map(({ text }) => text);
  expect(texts('/oai_dc:dc/dc:date[last()]')).toEqual(['1987']);
  expect(texts("//dc:title[lang('fr')]")).toEqual(['Le phare']);
  expect(texts('//dc:title/@xml:lang')).toEqual(['en', 'fr-CA']);
  expect(texts("substring-after(//dc:identifier[starts-with(., '(ISSN)')], ')')")).toEqual(['0028-0836']);
});

test('a type is a genre and no format, unless the library adds it to the format facet', async () => {
  const desk = searchDesk(
    described('d', oaiDc('<dc:title>Tides</dc:title><dc:type>Book</dc:type><dc:type>Text</dc:type>')),
    BOOK,
  );
  expect(await desk.facet('format')).toEqual({ book: 1 });
  const argument = "/*/dc:format | /*/dc:type[. = 'Book']";
  await desk.set('fieldTables', {
    'dc-bib': [{ use: 'facet', name: 'format', label: 'Format', from: 'xpathFormat', argument }],
  });
  expect(await desk.facet('format')).toEqual({ book: 2 });
});

function edited(entry, changeRows) {
  const layout = formLayout(entry, [QUESTION]);
  const form = readForm(layout, entry.record);
  return {
    ...entry,
    record: writeForm(layout, entry.record, { ...form, rows: { ...form.rows, ...changeRows(form.rows) } }).record,
  };
}

test('the form changes only what was edited', () => {
  expect(edited(QUALIFIED, () => ({})).record).toBe(QUALIFIED.record);
  const { record } = edited(QUALIFIED, ({ contributor: [author, advisor] }) => ({
    contributor: [author, { ...advisor, values: { ...advisor.values, qualifier: 'editor' } }],
    other: [{ values: { name: 'dc.date.embargo', a: '2030' } }],
  }));
  const before = values(QUALIFIED.record);
  expect(values(record).filter((line) => !before.includes(line))).toEqual([
    'contributor.editor $aDunn, Tom',
    'date.embargo $a2030',
  ]);
  expect(record.fields).toHaveLength(before.length + 1);
});

test('a library’s own field is stored in the record, searched, displayed and exported', async () => {
  const asked = [
    { values: { a: 'Who?', b: 'A keeper', y: 'en' } },
    { values: { a: 'Qui ?', b: 'Un gardien', y: 'fr-CA' } },
  ];
  const entries = [SIMPLE, QUALIFIED, BOOK].map((entry) => edited(entry, () => ({ 'local.question': asked })));
  expect(values(entries[2].record)).toContain('971 $aQui ?$bUn gardien$yfr-CA');
  const desk = searchDesk(...entries);
  await desk.set('multilangFields', [QUESTION]);
  await desk.set('displayLanguages', 'fre');
  await desk.finds({ 'question:gardien': 'u q m', 'text_lang(eng) keeper': 'u q m', 'text_lang(eng) gardien': '' });
  const { rows } = await desk.call(searchApi.display, { id: desk.ids[2] });
  expect(rows.at(-1)).toMatchObject({
    label: 'Question',
    values: [{ text: 'Qui ? — Un gardien' }, { text: 'Who? — A keeper' }],
  });
  for (const { record } of read(write('dc', entries.slice(0, 2)).bytes).entries)
    expect(values(record)).toContain('local.question $aQui ?$bUn gardien$yfr-CA');
  await expect(desk.set('multilangFields', [{ ...QUESTION, name: 'title' }])).rejects.toThrow(
    /already have a field named title/,
  );
});
