import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseResponse } from '#main/lookup/sru/response.ts';
import { decode, encode, group, identifier, integer, messageLength, octets, sequence } from '#main/lookup/z3950/ber.ts';
import { closeReason, deliveriesOf, initRefusal, searchOutcome } from '#main/lookup/z3950/responses.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { record } from '#test/support/records.ts';
import { BYTES, fuzzing, LETTERS, wounded, woundedBytes, wounds } from '#test/support/wounds.ts';

test('no damage to a Z39.50 message crashes its reading', () => {
  const external = sequence(identifier('1.2.840.10003.5.10'), octets(1, 'a record'));
  const diagnostic = group(130, identifier('1.2.840.10003.4.1'), integer(2, 15), octets(26, 'Title'));
  const message = encode(group(25, integer(23, 1), group(28, sequence(group(1, group(1, external)))), diagnostic));
  expect(deliveriesOf(decode(message))).toEqual([{ bytes: Buffer.from('a record'), xml: false }]);
  // A change of length spoils the whole message, so bytes are also overwritten in place.
  const copes = (list, inPlace) => {
    const overwrites = list.map(({ at, put }) => ({ at, cut: 1, put: String(put)[0] ?? '\x80' }));
    const bytes = woundedBytes(message, inPlace ? overwrites : list);
    expect(messageLength(bytes) ?? 1).toBeGreaterThan(0);
    const part = decode(bytes);
    if (part) for (const read of [deliveriesOf, initRefusal, searchOutcome, closeReason]) read(part);
  };
  fc.assert(fc.property(wounds(BYTES), fc.boolean(), copes), fuzzing(1000));
});

test('nor does any to an SRU reply', () => {
  const reply = `<zs:searchRetrieveResponse><zs:numberOfRecords>1</zs:numberOfRecords><zs:records><zs:record>
    <zs:recordData>${toMarcXml(record('245 00 $aTides'))}</zs:recordData></zs:record></zs:records><zs:diagnostics>
    <diagnostic><uri>info:srw/diagnostic/1/16</uri></diagnostic></zs:diagnostics></zs:searchRetrieveResponse>`;
  expect(parseResponse(reply)).toMatchObject({ total: 1, deliveries: [{ xml: true }], diagnostics: [{ code: 16 }] });
  fc.assert(
    fc.property(wounds(LETTERS), (list) => void parseResponse(wounded(reply, list))),
    fuzzing(400),
  );
});
