import { expect, test } from 'vitest';
import { nonFilingCount } from '#shared/marc/articles.ts';
import { COUNTRIES, LANGUAGES, marcLanguage, RELATORS, splitLanguageCodes } from '#shared/marc/codes.ts';
import {
  extractIsbn,
  isbn10,
  normalizeIsbn,
  normalizeIssn,
  normalizeLccn,
  normalizeOclcNumber,
} from '#shared/marc/identifiers.ts';

test('codes have names, and a withdrawn code names its successor', () => {
  expect(LANGUAGES.get('fre')?.name).toBe('French');
  expect(LANGUAGES.get('scr')).toMatchObject({ obsolete: true, replacedBy: 'hrv' });
  expect(COUNTRIES.get('fr ')?.name).toBe('France');
  expect(COUNTRIES.get('ai')).toMatchObject({ name: 'Armenia', obsolete: false });
  expect(RELATORS.get('trl')?.name).toBe('translator');
  expect(LANGUAGES.get('constructor')).toBeUndefined();
  expect(splitLanguageCodes('engfre')).toEqual(['eng', 'fre']);
});

test.each([
  ['en_US', 'eng'],
  ['fr-CA', 'fre'],
  ['deu', 'ger'],
  ['Spanish', 'spa'],
  ['ga', 'gle'],
  ['zh-Hant-TW', 'chi'],
  ['English (United States)', 'eng'],
  ['scc', 'srp'],
  ['other', undefined],
])('the language %s is %s', (text, code) => expect(marcLanguage(text)).toBe(code));

test.each([
  ['0-306-40615-2 (pbk.)', '9780306406157'],
  ['ISBN-13: 978 0 306 40615 7', '9780306406157'],
  ['0306406152 2 v.', '9780306406157'],
  ['0306406152 123', '9780306406157'],
  ['080442957x :', '9780804429573'],
  ['9780306406158', undefined],
  ['03064061521', undefined],
])('the ISBN %s is compared as %s', (text, isbn) => expect(normalizeIsbn(text)).toBe(isbn));

test('an ISBN is found even with a wrong check digit, and has a short form only under 978', () => {
  expect(extractIsbn('978-0-306-40615-8')).toBe('9780306406158');
  expect(isbn10('9780804429573')).toBe('080442957X');
  expect(isbn10('9791090636071')).toBeUndefined();
});

test('ISSNs, LCCNs and OCLC numbers are normalized', () => {
  expect(['00280836', 'ISSN 2434-561x ;', '0028-0837'].map(normalizeIssn)).toEqual([
    '0028-0836',
    '2434-561X',
    undefined,
  ]);
  expect(['n 79-21164 ', '   85000002 /AC/r85', '2001-2', 'none'].map(normalizeLccn)).toEqual([
    'n79021164',
    '85000002',
    '2001000002',
    undefined,
  ]);
  expect(['(OCoLC)ocm00012345', '(OCoLC)on1234567890', '12345', '(OCoLC)12a'].map(normalizeOclcNumber)).toEqual([
    '12345',
    '1234567890',
    undefined,
    undefined,
  ]);
});

test.each([
  ['The whale', 'eng', 4],
  ['"The whale"', 'eng', 5],
  ['The "whale"', 'eng', 5],
  ['[Whales]', 'eng', 0],
  ['Theory', 'eng', 0],
  ['A is for apple', 'eng', 0],
  ['The', 'eng', 0],
  ['L’été', 'fre', 2],
  ['Die Wale', 'ger', 4],
  ['Die hard', 'eng', 0],
  ['Los Angeles', 'spa', 0],
  ['al-ʻArab', 'ara', 4],
  ['He\u0304 Hellas', 'gre', 4],
  ["'n Boek", 'afr', 3],
  ['The $5 meal', 'eng', 4],
])('%s in %s skips %i', (title, language, count) => expect(nonFilingCount(title, language)).toBe(count));
