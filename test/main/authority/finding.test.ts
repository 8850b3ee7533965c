import { expect, test } from 'vitest';
import { authorityApi } from '#shared/api/authority.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { searchApi } from '#shared/api/search.ts';
import { authority, bib } from '#test/support/records.ts';
import { catalogOf, coded } from './catalog.ts';

const FILE = [
  authority('feet', '150 __ $aFeet', '550 __ $wg$aLegs', '550 __ $wh$aHeels', '550 __ $aShoes', '550 __ $aHooves'),
  authority('toes', '150 __ $aToes', '450 __ $aDigits of the foot', '550 __ $wgnna$aFeet', '680 __ $iOf people.'),
  ...['Legs', 'Heels', 'Shoes', 'Whales', 'Whaling'].map((term) => authority(term.toLowerCase(), `150 __ $a${term}`)),
  coded(authority('mesh', '150 __ $aToes'), 11, 'c'),
  authority('twain', '100 1_ $aTwain, Mark,$d1835-1910', '400 1_ $aSnodgrass, Quintus Curtius,$d1835-1910'),
  ...['Feet', 'Toes', 'Legs', 'Heels'].map((term) => bib(term[0], '245 00 $aA study.', `650 _0 $a${term}$zPeru.`)),
  bib(
    'roughing',
    '100 1_ $aTwain, Mark,$d1835-1910,$eauthor.',
    '245 10 $aRoughing it.',
    '700 1_ $aShakespeare, William.',
  ),
];

test('the finder forgives typos, follows variants, and keeps to the type and thesaurus', async () => {
  const desk = catalogOf(...FILE);
  const find = (text, rest = {}) => desk.call(authorityApi.find, { text, ...rest });
  const first = async (text) => (await find(text))[0]?.heading;
  for (const typed of ['Whalng', 'whlaing -- Fiction', 'Ehaling', 'haling', 'whali'])
    expect(await first(typed), typed).toBe('Whaling');
  for (const typed of [
    'Mark Twain',
    'Twian, Mark',
    'Twain, M',
    'Twain, Mark, 1835-1911',
    'snodgras quintis',
    'Snudgress',
  ]) {
    expect(await first(typed), typed).toBe('Twain, Mark, 1835-1910');
  }
  expect(await find('digits', { types: ['topic'] })).toMatchObject([
    { heading: 'Toes', via: 'Digits of the foot', variants: ['Digits of the foot'], note: 'Of people.', uses: 1 },
  ]);
  expect(await find('Toes', { thesaurus: 'mesh' })).toMatchObject([{ id: desk.id('mesh'), match: 'exact' }]);
  expect(await find('Toes', { types: ['person'] })).toEqual([]);
  for (const odd of ['', '"', '--', 'AND OR *', '$$$', '漱']) expect(await find(odd)).toEqual([]);

  desk.add(authority('wharves', '150 __ $aWharves'));
  expect(await first('wharvs')).toBe('Wharves');
  desk.rewrite('wharves', '150 __ $aQuays');
  expect([await first('quays'), (await find('wharves')).some(({ heading }) => heading === 'Quays')]).toEqual([
    'Quays',
    false,
  ]);
});

test('a variant finds the records of its heading for as long as it is a variant', async () => {
  const desk = catalogOf(...FILE);
  expect([await desk.found('author:snodgrass'), await desk.found('subject:snodgrass')]).toEqual([['roughing'], []]);
  expect(await desk.found('subject:"digits of the foot peru"')).toEqual(['T']);
  expect(JSON.stringify((await desk.call(searchApi.run, {})).facets)).not.toContain('Snodgrass');
  desk.rewrite('twain', '100 1_ $aTwain, Mark,$d1835-1910', '400 1_ $aClemens, Samuel');
  expect([await desk.found('snodgrass'), await desk.found('clemens')]).toEqual([[], ['roughing']]);
});

test('exploded searches go one step, and say which terms they added', async () => {
  const desk = catalogOf(...FILE);
  expect(await desk.found('su-na:feet')).toEqual(['F', 'H', 'T']);
  expect(await desk.found('su-br:"digits of the foot"')).toEqual(['F', 'T']);
  expect(await desk.found('su-br:heel')).toEqual(['F', 'H']);
  const { expansions } = await desk.call(searchApi.run, { query: 'su-rl:feet' });
  expect(expansions[0].added).toEqual(['Heels', 'Hooves', 'Legs', 'Shoes', 'Toes']);
});

test('suggestions are preferred forms, related terms and spellings that find something', async () => {
  const desk = catalogOf(...FILE);
  const offered = async (query) => (await desk.call(searchApi.run, { query })).suggestions.map(({ text }) => text);
  expect(await offered('feet')).toEqual(['Heels', 'Legs', 'Toes']);
  expect(await offered('snodgrass')).toEqual(['Twain, Mark, 1835-1910']);
  expect(await offered('author:shakspeare roughing')).toEqual(['author:shakespeare roughing']);
  expect(await offered('whalng')).toEqual([]);
});

test('browsing files variants among headings, pages both ways, and can hide what is unused', async () => {
  const desk = catalogOf(...FILE);
  const browse = (request) => desk.call(authorityApi.browse, { limit: 3, ...request });
  const texts = ({ rows }) => rows.map(({ variant, authority }) => variant ?? authority.heading);
  const page = await browse({ from: 'le' });
  expect([...texts(page), page.before, page.after]).toEqual([
    'Legs',
    'Shoes',
    'Snodgrass, Quintus Curtius, 1835-1910',
    true,
    true,
  ]);
  expect(texts(await browse({ from: page.rows[0].place, backwards: true }))).toEqual([
    'Digits of the foot',
    'Feet',
    'Heels',
  ]);
  await desk.call(catalogApi.set, { key: 'showUnusedAuthorities', value: false });
  expect([texts(await browse({ from: 'w' })), texts(await browse({ from: 'w', showAll: true }))]).toEqual([
    [],
    ['Whales', 'Whaling'],
  ]);
  expect(await desk.found('shoes', { type: 'authority' })).toEqual(['feet']);
});

test('the detail has both sides of the hierarchy, even where it runs in a circle', async () => {
  const desk = catalogOf(...FILE);
  const detail = (number) => desk.call(authorityApi.detail, { id: desk.id(number) });
  expect(
    (await detail('feet')).references.map(({ relation, text, target }) => `${relation} ${text} ${!!target}`),
  ).toEqual([
    'narrower Heels true',
    'related Hooves false',
    'broader Legs true',
    'related Shoes true',
    'narrower Toes true',
  ]);
  await desk.call(authorityApi.refer, { id: desk.id('legs'), target: desk.id('toes'), relation: 'broader' });
  expect(desk.lines('legs', '550')).toEqual(['550 __ $wg$aToes$9toes']);
  expect((await detail('toes')).ancestry.map((chain) => chain.map(({ heading }) => heading))).toEqual([
    ['Legs', 'Feet'],
  ]);
});

test('the reports list conflicts, frequent headings and blind references', async () => {
  const desk = catalogOf(
    ...FILE,
    authority('again', '150 __ $aWHALES.'),
    authority('boots', '150 __ $aBoots', '450 __ $aShoes'),
    authority('title', '130 _0 $aWhaling'),
    bib('x', '650 _0 $aWhales$zPeru.', '650 _0 $aTides.'),
    bib('y', '650 _0 $aWhales.', '650 _0 $aTides$zPeru.'),
  );
  const rows = async (method, input) => (await desk.call(method, input)).rows;
  expect(
    (await rows(authorityApi.clashReport)).map(({ kind, authorities }) => [
      kind,
      ...authorities.map(({ heading }) => heading),
    ]),
  ).toEqual([
    ['duplicate', 'Whales', 'WHALES'],
    ['variant', 'Shoes', 'Boots'],
  ]);
  const headings = async (state) =>
    (await rows(authorityApi.headingReport, { state })).map(({ text, records }) => `${text} ${records}`);
  expect([await headings('unmatched'), await headings('ambiguous')]).toEqual([
    ['Tides 2', 'Shakespeare, William 1'],
    ['Whales 2'],
  ]);
  expect(await rows(authorityApi.blindReport)).toMatchObject([{ title: 'Feet', text: 'Hooves', relation: 'related' }]);
  const clashes = await desk.call(authorityApi.clashes, {
    entry: authority('new', '150 __ $aDigits of the foot', '450 __ $aLegs'),
  });
  expect(clashes.map(({ message }) => message)).toEqual([
    '“Digits of the foot” is a variant of “Toes”.',
    'The variant “Legs” is the heading of another authority.',
  ]);
});
