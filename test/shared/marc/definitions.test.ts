import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { subfieldDefinition } from '#shared/marc/definitions/definition.ts';
import { fieldDefinition, fieldDefinitions, isLocalTag } from '#shared/marc/definitions/lookup.ts';

const BIB = { schema: 'marc21', kind: 'bib' };
const PEER = '/usr/share/perl5/auto/share/dist/MARC-Schema/marc-schema.json';

test.each([
  ['marc21', 'bib'],
  ['marc21', 'authority'],
  ['marc21', 'holdings'],
  ['unimarc', 'bib'],
  ['unimarc', 'authority'],
])('every row of the %s %s tables is well formed', (schema, kind) => {
  const fields = fieldDefinitions({ schema, kind });
  expect(fields.length).toBeGreaterThan(50);
  const malformed = fields.filter(
    ({ tag, label, help, control, open, indicators, subfields }) =>
      !/^\d{3}$/.test(tag) ||
      !label ||
      !help.endsWith('.') ||
      !(control || open || subfields.length > 0) ||
      indicators.some((indicator) => !indicator.label || indicator.values.some(({ code }) => !/^[\d ]$/.test(code))) ||
      subfields.some((subfield) => !/^[a-z\d]$/.test(subfield.code) || !/^[A-Z]/.test(subfield.label)),
  );
  expect(malformed.map(({ tag }) => tag)).toEqual([]);
});

test('a tag means what its format says', () => {
  expect(fieldDefinition(BIB, '500').label).toBe('General note');
  expect(fieldDefinition({ schema: 'marc21', kind: 'authority' }, '500').label).toBe('See also, person');
  expect(fieldDefinition({ schema: 'unimarc', kind: 'bib' }, '500').label).toBe('Uniform title');
  expect(fieldDefinition({ schema: 'marc21', kind: 'holdings' }, '500')).toBeUndefined();
  expect(
    fieldDefinition(BIB, '100')
      .subfields.map(({ code }) => code)
      .join(''),
  ).toBe('abcdefgjklnpqtu0124678');
  expect(['490', '590', '949', '019'].map(isLocalTag)).toEqual([false, true, true, true]);
});

test.skipIf(!existsSync(PEER))('the bibliographic tables allow every field and subfield that MARC::Schema does', () => {
  const lacking = Object.entries(JSON.parse(readFileSync(PEER, 'utf8')).fields).flatMap(([tag, { subfields = {} }]) => {
    const ours = fieldDefinition(BIB, tag);
    if (!ours) return tag === 'LDR' ? [] : [tag];
    return Object.entries(subfields)
      .filter(([code, { repeatable }]) => {
        const subfield = subfieldDefinition(ours, code);
        return subfield ? repeatable && !subfield.repeatable && !subfield.obsolete : !ours.open;
      })
      .map(([code]) => `${tag}$${code}`);
  });
  expect(lacking).toEqual([]);
});
