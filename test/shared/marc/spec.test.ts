import { expect, test } from 'vitest';
import { parseSpec, specFault, specValues } from '#shared/marc/spec.ts';
import { bib } from '#test/support/records.ts';

const { record } = bib(
  'b1',
  '245 10 $6880-01$aTides :$ba guide /$cby Ida Marsh.',
  '264 _1 $bFjord Press',
  '264 _3 $bA printer',
  '650 _0 $aOcean$xHistory.',
  '653 __ $aWaves',
);

test.each([
  ['245ba', ['Tides : a guide /']],
  ['245$a$b', ['Tides : a guide /']],
  ['245^c6', ['Tides : a guide /']],
  ['245a-z^bc', ['Tides :']],
  ['6XXa:!653', ['Ocean']],
  ['6xx : !650x', ['Ocean', 'Waves']],
  ['264/?1/b', ['Fjord Press']],
  ['LDR[6-7]:008[35-37]', ['am', 'eng']],
  ['008[60]', []],
])('%s', (spec, values) => {
  expect(specValues(parseSpec(spec), record)).toEqual(values);
});

test('words are tags in a record that is not MARC', () => {
  const fields = [
    { tag: 'date.issued', ind1: '', ind2: '', subfields: [{ code: 'a', value: '1992' }] },
    { tag: 'barcode', value: '39' },
  ];
  expect(specValues(parseSpec('date.*$a:barcode'), { leader: '', fields })).toEqual(['1992', '39']);
});

test.each([
  ['', 0],
  ['245a:24', 5],
  ['245a:', 5],
  ['245aB', 4],
  ['245[1]', 3],
  ['008a', 3],
  ['008[9-2]', 3],
  ['650/0/a', 3],
  ['245z-a', 3],
  ['245$', 4],
  ['!245', 0],
  ['245a:title', 5],
])('“%s” is refused with its place', (spec, position) => {
  expect(specFault(spec, { marc: true })?.position).toBe(position);
});
