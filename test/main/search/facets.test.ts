import { expect, test } from 'vitest';
import { searchApi } from '#shared/api/search.ts';
import { cleanFacetValue } from '#shared/search/clean.ts';
import { histogram } from '#shared/search/histogram.ts';
import { authority, bib, record } from '#test/support/records.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

/** A record of this type and level, with other codes put into its 008 by position. */
function item(number, type, codes = {}, ...lines) {
  const entry = bib(number, ...lines);
  entry.record.leader = `00000n${type} a2200000 i 4500`;
  const fixed = [...entry.record.fields[2].value];
  for (const [at, text] of Object.entries(codes)) fixed.splice(Number(at), text.length, ...text);
  entry.record.fields[2].value = fixed.join('');
  return entry;
}

test.each([
  ['Cats.', 'Cats'],
  ['Lee, Ana,', 'Lee, Ana'],
  ['Mu\u0308ller\u200f ', 'Müller'],
  ['Gaskell, Mrs.', 'Gaskell, Mrs.'],
  ['Army of the U.S.', 'Army of the U.S.'],
  ['Tolkien, J. R. R.,', 'Tolkien, J. R. R.'],
  ['Lee, 1950-.', 'Lee, 1950-'],
  ['Congress (U.S.).', 'Congress (U.S.)'],
  ['<<The >>salt road.', 'The salt road'],
  ['Li, Bo.', 'Li, Bo'],
])('the facet value of “%s” is “%s”', (text, value) => {
  expect(cleanFacetValue(text)).toBe(value);
});

test('facets count records, hold no relators, and narrow each other', async () => {
  const desk = searchDesk(
    bib(
      'a',
      '100 1_ $aLee, Ana,$eauthor,$eeditor.',
      '650 _0 $aCats.',
      '650 _7 $aCats$2fast$0x',
      '655 _7 $aPoetry.$2lcgft',
    ),
    item(
      'b',
      'am',
      { 7: '1994' },
      '700 1_ $iSequel to:$aLee, Ana.$tOne.$4aut',
      '650 _0 $aCats',
      '650 _0 $aDogs$zPeru.',
    ),
    bib('c', '650 _0 $aAnts'),
  );
  expect(await desk.facet('author')).toEqual({ 'Lee, Ana': 2 });
  expect(await desk.facet('genre')).toEqual({ Poetry: 1 });
  const { facets, facetInfo, years } = await desk.search('', { facetLimit: 2, limit: 0 });
  expect(facets.subject.map(({ value }) => value)).toEqual(['Cats', 'Ants']);
  expect(facetInfo.subject.values).toBe(3);
  expect(histogram(years, 3).map(({ first, count }) => `${first}: ${count}`)).toEqual([
    '1990: 1',
    '1995: 0',
    '2000: 2',
  ]);

  const filtered = (...pairs) => desk.order('', { filters: pairs.map(([facet, value]) => ({ facet, value })) });
  expect(await filtered(['subject', 'Cats'], ['subject', 'Dogs -- Peru'])).toBe('b');
  expect(await filtered(['date', '1990..1999'], ['language', 'English'], ['format', 'Book'])).toBe('b');
  expect(await filtered(['subject', 'Newts'])).toBe('');
  await expect(filtered(['colour', 'red'])).rejects.toThrow('no facet named colour');
  const list = async (containing) =>
    (await desk.call(searchApi.facet, { criteria: {}, facet: 'subject', containing })).values;
  expect((await list('')).map(({ value }) => value)).toEqual(['Ants', 'Cats', 'Dogs -- Peru']);
  expect(await list('PERÚ')).toEqual([{ value: 'Dogs -- Peru', label: 'Dogs -- Peru', count: 1 }]);
});

test('languages come from 008 and the chosen subfields of 041', async () => {
  const desk = searchDesk(
    bib('both', '041 1_ $aeng$aspa$hger'),
    bib('packed', '041 0_ $aengfre'),
    item('none', 'am', { 35: '|||' }),
  );
  await desk.finds({
    'item_lang(spa,fre)': 'both packed',
    'item_lang(eng) item_lang(spa)': 'both',
    'lang:ger': '',
    'lang:French': 'packed',
  });
  expect((await desk.search()).facets.language[0]).toEqual({ value: 'eng', label: 'English', count: 2 });
  await desk.set('languageSubfields', 'h');
  expect(await desk.facet('language')).toEqual({ eng: 2, ger: 1 });
});

const FORMATS = {
  standard: {
    book: ['am'],
    ebook: ['am', { 23: 'o' }],
    largeprint: ['am', {}, '250 __ $aLarge print ed.'],
    audiobook: ['im'],
    dvd: ['gm', {}, '007 vd cvaizq'],
    bluray: ['gm', {}, '007 vd csaizq'],
    musiccd: ['jm', {}, '007 sd fsngnnmmned'],
    newspaper: ['as', { 21: 'n' }],
    map: ['em'],
    other: ['  '],
  },
  gub: {
    book: ['ad'],
    ebook: ['am', { 23: 's' }],
    journal: ['as'],
    ejournal: ['as', { 23: 'o' }],
    movie: ['gm'],
    musicrecording: ['jc'],
    otherrecording: ['im'],
    notatedmusic: ['dm'],
    database: ['ki', {}, '042 __ $9DBAS'],
    eresource: ['mm'],
    other: ['ai'],
  },
  ole: {
    manuscript: ['am', {}, '852 __ $bRare books and manuscripts'],
    microformat: ['am', {}, '245 00 $aOne$h[microform]'],
    'book thesis': ['tm', {}, '502 __ $aThesis.'],
    'book conference government': ['am', { 28: 'f' }, '711 2_ $aWhale Congress.'],
    book: ['am', { 28: 'f' }, '264 _1 $bUniversity Press'],
    sound: ['jm', { 28: 'f' }],
    'journal newspaper': ['as', { 22: 'e' }],
    video: ['gm', {}, '007 vd'],
    projected: ['gm', {}, '007 gs'],
    database: ['ai'],
    other: ['am', {}, '245 00 $aBox$k[kit]'],
  },
};

test.each(Object.keys(FORMATS))('the %s formats', async (set) => {
  const cases = Object.entries(FORMATS[set]);
  const desk = searchDesk(...cases.map(([, [type, codes, ...lines]], at) => item(`n${at}`, type, codes, ...lines)));
  await desk.set('formatRules', set);
  for (const [at, [formats]] of cases.entries()) {
    expect
      .soft(
        Object.keys(await desk.facet('format', `id:${desk.ids[at]}`))
          .sort()
          .join(' '),
      )
      .toBe(formats);
  }
});

test('an OLE format follows the location of the holdings', async () => {
  const desk = searchDesk(bib('a', '245 00 $aLetters'));
  await desk.set('formatRules', 'ole');
  const holdings = record('LDR 00000nx  a22000001n 4500', '852 __ $bTown archive');
  const { ids } = desk.add({ kind: 'holdings', schema: 'marc21', record: holdings, parentId: desk.ids[0] });
  expect(await desk.facet('format')).toEqual({ archive: 1 });
  desk.write((change) => change.remove(ids[0]));
  expect(await desk.facet('format')).toEqual({ book: 1 });
});

test('a format that staff gave wins, and none is stored', async () => {
  const plain = bib('plain', '245 00 $aOne');
  const desk = searchDesk(plain, bib('set', '996 __ $fE-bok'), bib('own', '996 __ $fBoard game.'));
  await desk.set('formatRules', 'gub');
  await desk.set('formatField', '996$f');
  await desk.set('formatLabels', 'swe');
  expect((await desk.search()).facets.format.map(({ label }) => label)).toEqual(['Board game', 'Bok', 'E-bok']);
  await desk.finds({ 'format:book': 'plain', 'format:e-book': 'set', 'format:"board game"': 'own' });
  expect(desk.catalog.get(desk.ids[0]).record).toEqual(plain.record);
  await expect(desk.set('formatField', '99$f')).rejects.toThrow('at character 1');
});

test('titles file by NISO, with empty ones first in both directions', async () => {
  const titles = [
    '00 $a$5 a day',
    '00 $a2 kings',
    '00 $a2.5 acres',
    '00 $a10 days',
    '00 $a1,000 ships',
    '00 $aA-1 sauce',
    '03 $aAn April shower',
    '04 $aArt',
    '00 $a\u0098The \u009cbay',
    '04 $aHē kainē',
    '00 $aNew York',
    '00 $aNewark',
    "00 $aO'Brien",
    '00 $aOcean',
    '00 $aÜble Sache',
    '00 $aZebra',
  ];
  const records = titles.map((title, at) => bib(`t${at}`, `245 ${title}`));
  records[0].record.fields[3].subfields = [{ code: 'a', value: '$5 a day' }];
  const desk = searchDesk(...records.slice(6), bib('none'));
  desk.add(...records.slice(0, 6));
  const numbers = titles.map((_, at) => `t${at}`);
  expect(await desk.order()).toBe(['none', ...numbers].join(' '));
  expect(await desk.order('', { sort: 'title-desc' })).toBe(['none', ...numbers.toReversed()].join(' '));
  expect(await desk.order('', { offset: 6, limit: 2 })).toBe('t5 t6');
});

test('authors and dates sort with ties by title', async () => {
  const desk = searchDesk(
    item('a', 'am', { 7: '1990' }, '100 1_ $aÖst, Jo.', '245 10 $aZoo'),
    item('b', 'am', { 7: '2010' }, '100 1_ $aPratt, Al.', '245 10 $aMid'),
    item('c', 'am', { 7: '1990' }, '100 1_ $aOst, Jo,$eauthor.', '245 10 $aAnt'),
    item('d', 'am', { 7: '    ' }, '245 00 $aNone'),
  );
  const orders = { author: 'd c a b', 'author-desc': 'd b c a', date: 'd c a b', 'date-desc': 'd b c a' };
  for (const [sort, numbers] of Object.entries(orders)) expect(await desk.order('', { sort }), sort).toBe(numbers);
});

test('a title that is only in an 880 files under that, and a romanized one comes before its 880', async () => {
  const desk = searchDesk(
    bib('own', '880 10 $6245-00$aВойна'),
    bib('both', '880 10 $6245-01$aЯма', '245 10 $6880-01$aIama'),
    bib('plain', '245 10 $aZoo'),
  );
  expect(await desk.order('', { sort: 'title' })).toBe('both plain own');
});

test('relevance puts a person before their works, however many variants those have', async () => {
  const titles = ['Magic flute', 'Flauto magico', 'Trollflöjten'].map((title) => `400 1_ $aMozart, W. A.$t${title}`);
  const desk = searchDesk(
    authority('work', '100 1_ $aMozart, W. A.$tZauberflöte', ...titles),
    authority('other', '100 1_ $aAmadé', '400 1_ $aMozart, A.'),
    authority('about', '100 1_ $aHu.$tMozart'),
    authority('person', '100 1_ $aMozart, W. A.'),
  );
  expect(await desk.order('heading:mozart', { type: 'authority', sort: 'relevance' })).toBe('person work about other');
});

test('relevance puts the very title first, and a note last', async () => {
  const desk = searchDesk(
    bib('note', '245 00 $aAlmanac', '500 __ $aMentions whales.'),
    bib('subject', '245 00 $aBig fish', '650 _0 $aWhales.'),
    ...titled({ long: 'A long account of whales and the men who hunted them', very: 'Whales' }),
  );
  expect(await desk.order('whales', { sort: 'relevance' })).toBe('very long subject note');
  expect(await desk.order('whales', { sort: 'relevance', offset: 1, limit: 2 })).toBe('long subject');
});
