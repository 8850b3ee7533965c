import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stemsBeginning } from '#main/search/match.ts';
import { createAnalyzer } from '#shared/search/analysis.ts';
import { highlight } from '#shared/search/highlight.ts';
import { bib } from '#test/support/records.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

const analyze = createAnalyzer({ stopWords: [], protectedWords: [] });

test('words are split, and found whole too', async () => {
  const desk = searchDesk(
    ...titled({ a: "-Hot-spot CamelCase Gonzo5000 O'Reilly's McDonald-Smith", b: 'Spot hot case' }),
  );
  await desk.finds({
    'hot-spot': 'a',
    hotspot: 'a',
    'camel 5000 reilly': 'a',
    'oreilly mcdonald gonzo5000': 'a',
    '"hotspot camelcase gonzo 5000"': 'a',
    '"spot camel case gonzo5000"': 'a',
    s: '',
  });
});

test('stop words count in a phrase, in a field and on their own', async () => {
  const desk = searchDesk(...titled({ it: 'It', its: 'Its own', who: 'The Who', walk: 'Walking tours' }));
  await desk.finds({ it: 'it', 'title:it': 'it', 'the walked': 'walk', '"the walked"': '', 'it lang:eng': 'it' });
  await desk.set('stopWords', ['who']);
  await desk.finds({ 'the walked': '', 'who walked': 'walk' });
});

test('synonyms apply at once, and protected words after reindexing', async () => {
  const desk = searchDesk(...titled({ a: 'Television news', b: 'Pixma new', c: 'United Nations' }));
  await desk.finds({ TV: 'a', '"tvs news"': 'a', pixima: 'b', un: '', nation: 'c' });
  await desk.set('synonyms', ['UN, United Nations']);
  await desk.set('protectedWords', ['Nations']);
  await desk.finds({ TV: '', un: 'c', nation: '', nations: 'c' });
  await expect(desk.set('synonyms', ['a => b => c'])).rejects.toThrow('more than one =>');
});

test('wildcards match words as written', async () => {
  const desk = searchDesk(
    ...titled({ a: 'John', b: 'Join', c: 'Recurring happy possibility', d: 'Recur', e: 'Women' }),
  );
  await desk.finds({
    'j*n': 'a b',
    'recurri*': 'c',
    'recur*': 'c d',
    'happi*': '',
    'happy* possibilit?': 'c',
    '"rec*g h?ppy"': 'c',
    'wom?n': 'e',
    'wom??n': '',
  });
});

test('a wildcard looks wherever the stemmer can file a word', () => {
  const endings = [
    'ing',
    'ed',
    'y',
    'ies',
    'bility',
    'ational',
    'ization',
    'ator',
    'ency',
    'iveness',
    'logy',
    'ly',
    's',
    'e',
  ];
  const words = fc.tuple(
    fc.stringMatching(/^[abeilopsty]{1,6}$/),
    fc.array(fc.constantFrom(...endings), { maxLength: 2 }),
  );
  const reached = ([root, suffixes]) => {
    const [{ text, stem }] = analyze(root + suffixes.join(''));
    for (let length = 1; length <= text.length; length++) {
      expect(
        stemsBeginning(text.slice(0, length)).some((lead) => `${stem} `.startsWith(lead)),
        text,
      ).toBe(true);
    }
  };
  fc.assert(fc.property(words, reached), { seed: 2, numRuns: 2000 });
});

test('other scripts, in 880 too', async () => {
  const other = (number, text) => bib(number, '245 00 $6880-01$aRomanized', `880 00 $6245-01$a${text}`);
  const desk = searchDesk(
    other('zh', '紅樓夢 研究2020'),
    other('ja', 'ガラスの仮面'),
    other('ko', '한국의 역사'.normalize('NFD')),
    other('ru', 'Война и мир'),
    other('el', 'Οδυσσέας'),
    other('ar', '\u200fكِتَاب أَلْف'),
    other('he', 'שָׁלוֹם'),
    other('hi', 'किताब'),
    bib('pl', '100 1_ $aWałęsa, Strauß, Ælfric, Qurʼān, T︠S︡vetaeva, Mu\u0308ller'),
  );
  await desk.finds({
    'title:樓夢研 2020': 'zh',
    夢樓: '',
    ｶﾞﾗｽ: 'ja',
    カラス: '',
    '국의 역사': 'ko',
    ВОЙНА: 'ru',
    ΟΔΥΣΣΕΑΣ: 'el',
    'كتاب الف': 'ar',
    שלום: 'he',
    किताब: 'hi',
    'walesa strauss aelfric quran tsvetaeva müller': 'pl',
  });
});

test('matches are highlighted in the text as it is', async () => {
  const text = "Mu\u0308ller's walking-tours of 紅樓夢 in Peru";
  const { marks } = await searchDesk(...titled({ a: text })).search('müller the walked 樓夢 pe?u NOT tours');
  const stretches = highlight(text, marks, analyze);
  expect(stretches.map(({ text }) => text).join('')).toBe(text);
  expect(stretches.flatMap(({ text, marked }) => (marked ? text : []))).toEqual([
    'Mu\u0308ller',
    'walking',
    '樓夢',
    'Peru',
  ]);
});
