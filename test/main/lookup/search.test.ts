import { expect, test } from 'vitest';
import { cqlOf } from '#main/lookup/sru/client.ts';
import { scannedIsbns } from '#shared/lookup/isbns.ts';
import { queryOf, searchOf } from '#shared/lookup/search.ts';
import { addressOf, secretName, targetInput } from '#shared/lookup/target.ts';

const target = (more) => targetInput.parse({ name: 'Test', url: 'https://sru.example/db', ...more });
const cql = (query, more) => cqlOf(target(more), searchOf(query));

test.each([
  ['The old man: a life.', '"old" and "man" and "life"'],
  ['title:the', 'dc.title="the"'],
  ['0 306 40615 2', 'bath.isbn="9780306406157" or bath.isbn="0306406152"'],
  ['isbn:0306406153', 'bath.isbn="0306406153"'],
  ['lccn:"n 79-21164"', 'bath.lccn="n79021164" or bath.lccn="n 79021164"'],
  ['title:(c++ OR rust) NOT author:le*', '(dc.title="c++" or dc.title="rust") not dc.creator="le*"'],
  ['title:"why? a \\ story"', 'dc.title="why\\? a \\\\ story"'],
  ['Blind date: a novel', '"Blind" and ("date" and "a") and "novel"'],
])('%s is asked for as %s', (query, expected) => {
  expect(cql(query)).toBe(expected);
});

test("a target's own indexes are used, and nothing typed in a box is an operator", () => {
  const query = queryOf({ title: 'War AND peace: (abridged)', author: '"Lee, Ana"' });
  expect(cql(query, { indexes: { title: 'tit', author: 'bib.author all' } })).toBe(
    'tit="War" and tit="peace" and tit="abridged" and bib.author adj "Lee, Ana"',
  );
});

test.each([
  ['', /Give a word/],
  ['isbn:12', /not an ISBN/],
  ['NOT whales', /NOT needs something/],
  ['whales date:1992', /cannot be searched with date:/],
  ['title:(whales', /never closed/],
])('"%s" is refused before anything is sent', (query, message) => {
  expect(() => searchOf(query)).toThrow(
    expect.objectContaining({ code: 'usage', message: expect.stringMatching(message) }),
  );
});

test('an address is read as directories write it, and never holds a password', () => {
  expect(addressOf('z.example:7090/Voyager')).toMatchObject({ protocol: 'z3950', port: 7090, databases: ['Voyager'] });
  expect(addressOf('z3950://z.example/a+b%20c')).toMatchObject({ port: 210, databases: ['a', 'b c'] });
  expect(() => addressOf('z3950://z.example:210')).toThrow(/no database/);
  expect(() => addressOf('ftp://z.example/db')).toThrow(/z3950:\/\/HOST/);
  expect(() => target({ url: 'https://me:hush@sru.example/db' })).toThrow(/Leave the login out/);
  expect(() => target({ password: 'hush' })).toThrow(/password/);
  expect(secretName({ url: 'z.example/a', user: 'me' })).not.toBe(secretName({ url: 'y.example/a', user: 'me' }));
});

test('scans are read with their price add-on, and other barcodes are refused', () => {
  expect(
    scannedIsbns('\ufeff"0-306-40615-2 (pbk.)"\r\n978186197271251299\n\n978 0 14 044913 6;0306406152 1861972717'),
  ).toEqual({
    isbns: ['9780306406157', '9781861972712', '9780140449136', '9780306406157', '9781861972712'],
    refused: [],
  });
  const others = ['9780306406158', '4006381333931', '31234000123456', 'whales'];
  expect(scannedIsbns(others.join('\n'))).toEqual({ isbns: [], refused: others });
});
