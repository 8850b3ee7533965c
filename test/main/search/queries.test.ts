import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { buildQuery } from '#shared/search/advanced.ts';
import { bib } from '#test/support/records.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

const RIVERS = { a: 'Red river valley', b: 'River of red sand', c: 'Blue river', d: 'Green hills' };

test('words, phrases, operators and NEAR', async () => {
  const desk = searchDesk(...titled(RIVERS));
  await desk.finds({
    '': 'a b c d',
    'river red': 'a b',
    '"red river"': 'a',
    '"river red"': '',
    '“blue river”': 'c',
    '(red OR blue) AND river NOT sand': 'a c',
    'green OR red sand': 'b d',
    'river AND NOT (red AND (sand OR valley))': 'c',
    'NOT river': 'd',
    'red or blue': '',
    'valley NEAR/2 red': 'a',
    'river NEAR/2 sand': '',
    '(blue OR red) NEAR/1 riv*': 'a c',
    'title:river NEAR/3 "red sand"': 'b',
    'title:(valley red)': 'a',
  });
  await desk.finds({ 'red hills': 'a b d', 'red hills NOT sand': 'a d', 'the hills lang:eng': 'd' }, { mode: 'any' });
  await desk.finds({ 'red river': 'a', 'river of red': 'b', 'river red': '' }, { mode: 'phrase' });
});

test('a phrase crosses subfields, and neither it nor NEAR crosses fields', async () => {
  const desk = searchDesk(bib('a', '245 10 $aWhales /$cby Ida Marsh.', '650 _0 $aOcean.', '650 _0 $aTravel.'));
  await desk.finds({
    '"whales by ida"': 'a',
    'title:"whales by"': '',
    'subject:(ocean travel)': 'a',
    '"ocean travel"': '',
    'ocean NEAR/100 travel': '',
  });
});

test.each([
  'Pride & prejudice : a novel',
  'Who are you?',
  'What? Me worry?: the life',
  '¿Dónde está el niño?',
  '*batteries not included',
  'M*A*S*H',
  'Subject: a memoir',
  'Date: 12 ways to ruin one',
  '300: the art of the film',
  'The Author:',
  '12" singles (and other things)',
  'C++ for you -- and me... [2nd ed.] / U.S. Dept.',
  'It',
  'To be or not to be',
  '&',
])('the pasted title “%s” finds its record', async (title) => {
  const desk = searchDesk(...titled({ wanted: title, other: 'Zebra' }));
  await desk.finds({ [title]: 'wanted' });
});

test('any tag, subfield and fixed position', async () => {
  const desk = searchDesk(
    bib('a', '245 10 $aWhales /$cby Ida Marsh.', '651 _0 $aPeru$xHistory.', '999 __ $zlost'),
    bib('b', '245 00 $6880-01$aMarsh birds', '260 __ $aLima :$bFjord,', '880 00 $6245-01$aПтицы'),
  );
  await desk.finds({
    '245:marsh': 'a b',
    '245$c:marsh': 'a',
    'title:marsh': 'b',
    '6XX$x:history': 'a',
    '6xx$a:history': '',
    '999$z:lost': 'a',
    '880:птицы 245$a:птицы title:птицы': 'b',
    '880': '',
    '260:*': 'b',
    '008[35-37]:eng LDR[6]:a': 'a b',
    '008[35]:fre': '',
    '001:b publisher:fjord place:lima': 'b',
    'vendor:marsh': '',
  });
});

test('standard numbers in any form, and ranges of years', async () => {
  const undated = bib('b', '022 __ $a0028-083X', '020 __ $z978-0-8044-2957-3', '264 _1 $c[2003?]', '852 __ $pT0042-x');
  undated.record.fields[2].value = '200101s19uu';
  const desk = searchDesk(bib('a', '020 __ $a0-306-40615-2 (pbk.)'), undated);
  await desk.finds({
    9780306406157: 'a',
    '978 0 306 40615 7': 'a',
    'ISBN 978-0-306-40615-7': 'a',
    'isbn:0306406152': 'a',
    'isbn:978-0-306*': 'a',
    '080442957X': 'b',
    'issn:0028083x': 'b',
    '0028-083X': 'b',
    'T0042-x barcode:t0042x': 'b',
    'date:2001': 'a',
    'date:2002..': 'b',
    'date:..2001': 'a',
    'date:200*': 'a b',
    'date:1900-1999': '',
  });
});

test('who entered or changed a record and when, its status and its family', async () => {
  const desk = searchDesk(bib('a', '245 00 $aOne'));
  await desk.set('operator', 'Ana Müller');
  const { entry } = await desk.call(recordsApi.create, { entry: bib('b', '245 00 $aTwo') });
  await desk.set('operator', 'Jo Lee');
  const attributes = { status: 'In process', staffOnly: true };
  await desk.call(recordsApi.save, { id: entry.id, version: entry.version, entry: { ...entry, attributes } });
  const year = new Date().getFullYear();
  await desk.finds({
    'created-by:muller': 'b',
    'created-by:"jo lee"': '',
    'updated-by:"jo lee"': 'b',
    'status:process': 'b',
    [`status-updated:${year - 1}..`]: 'b',
    'staff-only:yes': 'b',
    'staff-only:no': 'a',
    [`created:${year - 1}-01-01..${year + 1} updated:${year - 1}..`]: 'a b',
    'updated:..1999': '',
    [`id:${entry.id} bib-id:b`]: 'b',
    'doc-type:bib doc-format:marc21 doc-category:work': 'a b',
    'doc-format:unimarc': '',
  });
});

test.each([
  ['(pride OR', 7],
  ['(pride', 0],
  ['pride)', 5],
  ['OR pride', 0],
  ['pride AND AND joy', 6],
  ['a "pride', 2],
  ['title:', 0],
  ['a NEAR/x b', 2],
  ['a NEAR/101 b', 2],
  ['(a AND b) NEAR c', 10],
  ['date:soon', 5],
  ['date:1999..1990', 5],
  ['item_lang(eng', 9],
  ['*ing', 0],
  ['a* '.repeat(51), 0],
  [`${'('.repeat(101)}a${')'.repeat(101)}`, 100],
  [`${'NOT '.repeat(101)}a`, 400],
])('“%s” is told where it went wrong', async (query, position) => {
  await expect(searchDesk().search(query)).rejects.toMatchObject({ code: 'usage', position });
});

test('a query of too many words is refused, however they are run together', async () => {
  for (const word of ['red ', 'a-', '樓']) {
    await expect(searchDesk().search(word.repeat(1001))).rejects.toThrow('more than 1000 words');
  }
});

test('any query is answered or refused as malformed', async () => {
  const desk = searchDesk(...titled(RIVERS));
  const pieces = [
    'red',
    'the',
    ' ',
    ' ',
    '(',
    ')',
    '"',
    '*',
    '?',
    '-',
    ':',
    '..',
    'AND',
    'OR',
    'NOT',
    'NEAR/2',
    '樓',
    '\u0301',
  ];
  const prefixes = [
    'title:',
    'date:',
    '245$a:',
    'id:',
    'lang:',
    'status:',
    'item_lang(',
    'text_lang(',
    '\0',
    '\ud800',
    '19',
  ];
  const query = fc.array(fc.constantFrom(...pieces, ...prefixes), { maxLength: 12 }).map((parts) => parts.join(''));
  const answered = async (text, mode) => {
    await desk
      .search(text, { mode, widen: true, sort: 'relevance' })
      .catch((error) => expect(error.code).toBe('usage'));
  };
  await fc.assert(fc.asyncProperty(query, fc.constantFrom('all', 'any', 'phrase'), answered), {
    seed: 4,
    numRuns: 1500,
  });
});

test('when nothing is found, the window is given a wider search and told which', async () => {
  const desk = searchDesk(...titled(RIVERS));
  const widen = { widen: true };
  expect(await desk.search('blue hills', widen)).toMatchObject({ total: 2, widened: 'any', criteria: { mode: 'any' } });
  expect(await desk.search('red vall', widen)).toMatchObject({ total: 1, widened: 'beginning' });
  expect((await desk.search('red', widen)).widened).toBeUndefined();
  expect((await desk.search('blue hills')).total).toBe(0);
});

test('the rows of the advanced search are read from the top down', async () => {
  const row = (join, field, text, more = {}) => ({ join, field, text, type: 'text', match: 'all', ...more });
  const query = buildQuery(
    [
      row('AND', 'title', 'river (red)'),
      row('AND', 'author', ''),
      row('OR', 'keyword', 'the hills, AND', { match: 'any' }),
      row('NOT', '245$a', 'red "sand"', { match: 'phrase' }),
      row('AND', 'date', '1990', { type: 'date' }),
    ],
    ['the', 'and'],
  );
  expect(query).toBe('(title:(river red) OR hills,) NOT 245$a:"red  sand" AND date:1990..');
  const desk = searchDesk(...titled(RIVERS));
  await desk.finds({ [query]: 'a d' });
  const names = async (type) => (await desk.call(searchApi.fields, { type })).map(({ name }) => name);
  expect(await names('bib')).toEqual(expect.arrayContaining(['edition', 'genre', 'holdings-id', 'staff-only']));
  expect(await names('authority')).not.toContain('edition');
});
