import { expect, onTestFinished, test } from 'vitest';
import { searchExtensions } from '#main/search/extensions.ts';
import { rowFunction, rowReader, tagsRead } from '#main/search/row-values.ts';
import { resolveScope } from '#main/search/scope.ts';
import { faultOfRow, shippedTables } from '#main/search/tables.ts';
import { searchApi } from '#shared/api/search.ts';
import { criteriaInput } from '#shared/catalog/scope.ts';
import { storedEntry } from '#shared/catalog/stored.ts';
import { FORMAT_SET_NAMES } from '#shared/search/formats.ts';
import { bib, record } from '#test/support/records.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

const shown = ({ rows }) =>
  Object.fromEntries(rows.map(({ label, values }) => [label, values.map(({ text }) => text)]));

test('every shipped row is sound', () => {
  for (const [key, { schema, rows }] of shippedTables()) {
    for (const row of rows) expect(faultOfRow(row, schema), `${key} ${row.name}`).toBeUndefined();
  }
});

test.each(FORMAT_SET_NAMES)(
  'no shipped row looks at a field that it does not name, with the %s formats',
  async (name) => {
    const desk = searchDesk();
    await desk.set('formatRules', name);
    await desk.set('formatField', '949t');
    const subfields = [...'abhy'].map((code) => ({ code, value: 'QA76 .B2 1999' }));
    const tags = Array.from({ length: 1000 }, (_, tag) => String(tag).padStart(3, '0'));
    for (const { kind, schema, rows } of shippedTables().values()) {
      for (const row of rows.filter(({ use, from }) => use !== 'display' && from)) {
        const [read, isRead] = [
          rowReader(desk.catalog, row, (...given) => rowFunction(...given, ['record'])),
          tagsRead(desk.catalog, row),
        ];
        const opened = new Set();
        const watched = (tag) =>
          Object.defineProperty({ tag, ind1: ' ', ind2: '1' }, tag < '010' ? 'value' : 'subfields', {
            get: () => opened.add(tag) && (tag < '010' ? 'x'.repeat(40) : subfields),
          });
        // A function may stop at its first find, so it is also shown only what it has not opened yet.
        for (let known = -1; known < opened.size; ) {
          known = opened.size;
          const fields = tags.filter((tag) => !opened.has(tag)).map(watched);
          for (const type of ['am', 'as', 'gm', 'jm'])
            read(storedEntry(1, 1, { kind, schema, record: { leader: `00000n${type} a2200000   4500`, fields } }));
        }
        expect(
          [...opened].filter((tag) => !isRead(tag)),
          `${schema} ${kind} ${row.name}`,
        ).toEqual([]);
      }
    }
  },
);

test('a changed table is tried on a record, and takes effect when saved', async () => {
  const desk = searchDesk(bib('a', '245 00 $aOne', '590 __ $aGift of Ida Marsh.$xprivate'));
  const added = [
    { use: 'search', name: 'donor', label: 'Donor', include: '59X', exclude: '590x' },
    { use: 'facet', name: 'donor', label: 'Donor', include: '590a' },
  ];
  const wrong = { ...added[0], include: '590a:59' };
  expect(await desk.call(searchApi.tryRows, { id: desk.ids[0], rows: [added[0], wrong] })).toEqual([
    { values: ['Gift of Ida Marsh'] },
    { values: [], fault: expect.stringContaining('at character 6') },
  ]);
  await expect(desk.set('fieldTables', { 'marc21-bib': [wrong] })).rejects.toThrow(
    /Row 1 \(Donor\): include: .* character 6/,
  );

  await desk.set('fieldTables', { 'marc21-bib': [...shippedTables().get('marc21-bib').rows, ...added] });
  await desk.finds({ 'donor:marsh': 'a', 'donor:private': '', 'title:one': 'a' });
  expect(await desk.facet('donor')).toEqual({ 'Gift of Ida Marsh': 1 });
  await desk.set('fieldTables', undefined);
  await desk.finds({ 'donor:marsh': '' });
});

test('a display hides $6, shows the paired 880, and links to related records', async () => {
  const desk = searchDesk(
    bib(
      'a',
      '100 1_ $6880-01$aCao, Xueqin,$eauthor.',
      '245 10 $aDream /$cCao.',
      '776 08 $tDream$w(OCoLC)123',
      '880 1_ $6100-01$a曹雪芹',
    ),
    bib('b', '035 __ $a(OCoLC)ocm00000123', '245 00 $aDream online'),
    bib('c', '035 __ $a(Other)123', '245 00 $aUnrelated'),
  );
  const display = await desk.call(searchApi.display, { id: desk.ids[0] });
  expect(shown(display)).toMatchObject({ Author: ['Cao, Xueqin', '曹雪芹'], Format: ['Book'], Language: ['English'] });
  expect(display.rows[1].values[0].filter).toEqual({ facet: 'author', value: 'Cao, Xueqin' });
  expect(display.related).toEqual([{ id: desk.ids[1], kind: 'bib', title: 'Dream online', relation: 'Other format' }]);
});

test('UNIMARC has its own table', async () => {
  const lines = [
    '001 u',
    '010 __ $a2-07-036002-4',
    '100 __ $a19990101d1942    m  y0frey50      ba',
    '101 0_ $afre',
    '200 1_ $a\u0098Le \u009cphare$eroman$fAnne Roux',
    '606 __ $aPhares$yBretagne$2rameau',
    '700 _1 $aRoux$bAnne$4070',
  ];
  const desk = searchDesk({ kind: 'bib', schema: 'unimarc', record: record(...lines) }, ...titled({ m: 'Moon phare' }));
  await desk.finds({ 'title:phare author:roux date:1942 lang:fre format:book 9782070360024': 'u' });
  expect(await desk.order('phare')).toBe('m u');
  const { hits, facets } = await desk.search('phare', { schema: 'unimarc' });
  expect(hits).toMatchObject([{ title: 'Le phare : roman', author: 'Roux, Anne' }]);
  expect(facets.subject[0].value).toBe('Phares -- Bretagne');
});

test('a UNIMARC name that has its own comma gets no second one', async () => {
  const lines = ['200 1_ $aIl faro', '700 _1 $aRossi$b, Anna'];
  const desk = searchDesk({ kind: 'bib', schema: 'unimarc', record: record(...lines) });
  const { hits, facets } = await desk.search('faro');
  expect([hits[0].author, facets.author[0].value]).toEqual(['Rossi, Anna', 'Rossi, Anna']);
});

test('a feature adds text, prefixes, suggestions, keys and a restriction', async () => {
  onTestFinished(() => void searchExtensions().pop());
  searchExtensions().push({
    filters: [
      () =>
        ({ id }) =>
          id === 1 ? [{ field: 'title', text: 'Le phare', language: 'fre' }] : undefined,
    ],
    prefixes: [
      {
        name: 'also',
        label: 'Also',
        kinds: [],
        rewrite: (_, term) => ({ query: `${term} OR moon`, added: ['moon'] }),
      },
    ],
    suggest: ({ words, count }) => [{ text: `${words}: ${count('moon')}`, query: 'moon AND moon' }],
    hit: (_, { id }) => ({ rank: id }),
    restrict: () => ({ what: 'late arrivals', shown: [1, 2] }),
  });
  const desk = searchDesk(...titled({ a: 'Lighthouse', b: 'Moon', c: 'Late moon' }));
  await desk.finds({ 'title:phare': 'a', 'text_lang(fr) phare': 'a', 'text_lang(fre) lighthouse': '' });
  const result = await desk.search('also:lighthouse');
  expect(result).toMatchObject({
    hits: [{ title: 'Lighthouse', rank: 1 }, { title: 'Moon' }],
    expansions: [{ term: 'lighthouse', added: ['moon'] }],
    hidden: { count: 1, what: 'late arrivals' },
  });
  expect(result.suggestions).toContainEqual({ text: 'lighthouse: 1', query: 'moon AND moon' });
  expect((await desk.search('moon', { showAll: true })).total).toBe(2);
  expect(resolveScope(desk.catalog, { search: result.criteria })).toEqual([1, 2]);
  expect(resolveScope(desk.catalog, { search: criteriaInput.parse({ query: 'moon' }) })).toEqual([2, 3]);
});
