import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathFault } from '#main/dublin-core/xpath.ts';
import { prepareRecipe } from '#main/recipes/run.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { searchApi } from '#shared/api/search.ts';
import { parseCallNumber, SCHEMES } from '#shared/copies/call-number.ts';
import { spineLines } from '#shared/copies/labels/spine.ts';
import { callNumberKey } from '#shared/copies/shelf-order.ts';
import { Notation } from '#shared/editor/notation.ts';
import { readPasted } from '#shared/editor/paste.ts';
import { decodeMarc8 } from '#shared/exchange/charsets/marc8-decode.ts';
import { calendarDate, publicationDate } from '#shared/exchange/sheet/dates.ts';
import { isbnsOf } from '#shared/exchange/sheet/numbers.ts';
import { searchOf } from '#shared/lookup/search.ts';
import { addressOf } from '#shared/lookup/target.ts';
import { parseSpec, specValues } from '#shared/marc/spec.ts';
import { readMoney } from '#shared/orders/money.ts';
import { allRecipes } from '#shared/recipes/book.ts';
import { formatRecipe, parseRecipe } from '#shared/recipes/file.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';
import { BYTES, fuzzing, LETTERS, unlessRefused, wounded, wounds } from '#test/support/wounds.ts';

const BOOK = bib('b', '020 __ $a0306406152', '245 10 $aTides :$ba guide', '856 40 $uhttp://example.org/', '949 __ $ax');
const QUERIES = [
  'title:(moby dick) OR author:"Melville, Herman" NOT whal* lang:fre',
  'red NEAR/2 valley AND 650$a:wom?n 008[35-37]:eng item_lang(eng,spa) date:1990-1999 isbn:978-0-306-40615-7',
];
const ignore = () => {};

function mistyped(samples, attempt, runs, units = LETTERS) {
  const copes = async (sample, list) => void (await unlessRefused(() => attempt(wounded(sample, list))));
  return fc.assert(fc.asyncProperty(fc.constantFrom(...samples), wounds(units), copes), fuzzing(runs));
}

test.each([
  [
    'a field spec',
    ['245abnp:246|1*|ab', '008[35-37]:6XXa:LDR[6]', 'dc.title'],
    (text) => specValues(parseSpec(text), BOOK.record),
  ],
  ['an XPath', ['//dc:title[@xml:lang="en"]/text()', '/dublin_core/dcvalue[@element="date"]'], pathFault],
  ['a query for a server', ['title:(moby dick) author:melville OR isbn:0306406152 NOT "a b" whal*'], searchOf],
  ['the address of a server', ['z3950://127.0.0.1:210/books+serials', 'http://127.0.0.1/sru?version=2.0'], addressOf],
  ['a price', ['$1,234.50', '12,50 EUR', '¥1200'], (text) => readMoney(text, 'USD')],
  [
    'a cell of dates or ISBNs',
    ['25/03/2019', 'Mar-19', '43549', '3 March 2019', '978-0-306-40615-7; 9.78031E+12'],
    (text) => [publicationDate(text, ignore), calendarDate(text, undefined, ignore), isbnsOf(text, ignore)],
  ],
  [
    'a call number',
    ['REF QA76.73.J38 S65 2019 v.2', "823/.914 B'19", 'Y 4.G 74/7:S.hrg.110-1', 'WB 100 H248', 'FIC SMI'],
    (text) =>
      [undefined, ...SCHEMES].map((scheme) => [
        parseCallNumber(text, scheme),
        callNumberKey(text, scheme),
        spineLines({ callNumber: text, scheme }),
      ]),
  ],
  [
    'pasted text',
    [
      '245 10 ‡a Tides / ‡c Ana Lee.\n650 _0 $a Tides',
      '=LDR  00000nam a2200000 i 4500\n=245  10$aT{acute}e',
      '24510Tides ǂc Lee',
    ],
    (text) => [readPasted(text, true), readPasted(text, false)],
  ],
])('%s, however mistyped, is read or plainly refused', (_, samples, read) => mistyped(samples, read, 400));

test('any bytes can be read as MARC-8, and give whole characters', () =>
  mistyped(
    ['Mar\xe2ees \x1b(NMIR\x1b(B \x1b$1!PR!E>\x1b(B CO\x1bb2\x1bs \xebt\xecs &#x20AC;'],
    (bytes) => expect(decodeMarc8(bytes, ignore).isWellFormed()).toBe(true),
    400,
    BYTES,
  ));

test("any line of the editor is a field, which the editor's own line gives back exactly", () =>
  mistyped(
    ['245 10 ‡aTides :‡ba guide', '008    200101s2001    xxu', '650 _0 Tides‡vMaps'],
    (line) => {
      const field = new Notation().field(line);
      const notation = new Notation();
      expect(notation.field(notation.line(field))).toEqual(field);
    },
    400,
  ));

test('a mistyped recipe is refused or runs', () =>
  mistyped(allRecipes([]).map(formatRecipe), (text) => prepareRecipe(parseRecipe(text, 'a.json')).apply(BOOK), 400));

test('a mistyped query is refused or answered, in every mode and by the finder', async () => {
  const desk = openDesk();
  await desk.call(catalogApi.fillSample);
  const ask = async (query) => {
    await desk.call(authorityApi.find, { text: query });
    await desk.call(searchApi.suggest, { query });
    for (const mode of ['phrase', 'any', 'all'])
      await unlessRefused(() => desk.call(searchApi.run, { query, mode, widen: true, sort: 'relevance' }));
  };
  await mistyped(QUERIES, ask, 150);
});
