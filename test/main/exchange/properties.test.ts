import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMarc8 } from '#shared/exchange/charsets/marc8-decode.ts';
import { encodeMarc8 } from '#shared/exchange/charsets/marc8-encode.ts';
import { leaderContent } from '#shared/marc/record.ts';
import { iso, read, write } from '#test/support/files.ts';

const SEEDED = { seed: 2709, numRuns: Number(process.env.PROPERTY_RUNS ?? 250) };

const awkward = fc.constantFrom(
  ...' $\\{}&<>"\'=\t\r\n,;^#',
  '{dollar}',
  '&#x41;',
  '&amp;',
  ']]>',
  '</record>',
  '\n=LDR  ',
  '{"leader":',
  '\u0301',
  '\u00a0',
  '\ufeff',
  '\u2028',
  '\u0098',
);
const character = fc
  .string({ unit: 'binary', minLength: 1, maxLength: 1 })
  .filter((text) => !/[\0-\x1f\ufffe\uffff]/.test(text));
const text = fc.string({ unit: fc.oneof(awkward, character, fc.constantFrom(...'abc éЖ紅ש')), maxLength: 12 });
const printable = fc.constantFrom(...'abz019 $\\#{|"<&');
const field = fc.oneof(
  fc.record({ tag: fc.constantFrom('001', '005', '008', '00A', 'FMT'), value: text }),
  fc.record({
    tag: fc.constantFrom('010', '100', '245', '880', '999', 'CAT'),
    ind1: printable,
    ind2: printable,
    subfields: fc.array(fc.record({ code: printable, value: text }), { minLength: 1, maxLength: 4 }),
  }),
);
const anyRecord = fc.record({
  leader: fc.constantFrom('00000nam a2200000 i 4500', '01234cz  a2200123n  4500', '     nam0a22        450 '),
  fields: fc.array(field, { minLength: 1, maxLength: 6 }),
});
const content = ({ leader, fields }) => JSON.parse(JSON.stringify({ leader: leaderContent(leader), fields }));

test.each(['mrc', 'xml', 'mrk', 'json', 'ndjson'])('any records survive %s', (format) => {
  const survives = (records) => {
    const { bytes, problems } = write(format, records);
    expect(problems).toEqual([]);
    expect(read(bytes).records.map(content)).toEqual(records.map(content));
    if (format === 'mrc') expect(bytes).toEqual(iso(records));
  };
  fc.assert(fc.property(fc.array(anyRecord, { minLength: 1, maxLength: 3 }), survives), SEEDED);
});

test('any text survives MARC-8, but for how its marks are composed', () => {
  const marked = fc.string({
    unit: fc.oneof(text, fc.constantFrom(...'\u0323\u0308\u031b\u05b8\u064e\u0342\u0361o₂²α한ー\x1b')),
  });
  const survives = (given) => {
    const decoded = decodeMarc8(encodeMarc8(given), (warning) => expect.fail(warning));
    expect(decoded.normalize('NFD')).toBe(given.normalize('NFD'));
  };
  fc.assert(fc.property(marked, survives), { ...SEEDED, numRuns: SEEDED.numRuns * 4 });
});
