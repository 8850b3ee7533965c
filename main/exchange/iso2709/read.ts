import { isAscii, isUtf8 } from 'node:buffer';
import Iso2709Parser from 'marcjs/lib/Iso2709Parser.js';
import { decodeMarc8 } from '#shared/exchange/charsets/marc8-decode.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { ENCODINGS, type Encoding } from '#shared/exchange/encodings.ts';
import { type MarcSchema, schemaOf } from '#shared/exchange/identify.ts';
import { fieldOf, inField, soundLeader, subfieldOf, withCoding } from '#shared/exchange/repair.ts';
import type { Field, MarcRecord, Subfield } from '#shared/marc/record.ts';
import { internedTag } from '#shared/marc/tags.ts';
import { type Decode, decoderOf } from '../encoding/code-pages.ts';
import { MARC8_ESCAPE, mostlyUtf8 } from '../encoding/decoder.ts';
import { attempt, type Found, type InputFormat, type Reader, Unfit } from '../format.ts';
import { fromMarcjs } from '../marcjs-rows.ts';
import { isRegular, type RawRecord, takeApart } from './directory.ts';
import { digits, RECORD_START, recordFrames } from './frames.ts';
import { laidOut } from './write.ts';

export const iso2709: InputFormat = {
  id: 'mrc',
  label: 'MARC (ISO 2709)',
  recognizes: (head) =>
    (RECORD_START.test(head.slice(0, 60)) && !/^\s*[<=[{]/.test(head)) ||
    /^[\0\s]*\d{5}[a-z ]{3}[ -~]{2}22\d{5}[ -~]{3}45[ -~]{0,2}\d{0,12}$/.test(head) ||
    /(?:[\w ]{3}\d{9}){2}\x1e|[^\x1e]{24}\d{12}\x1e|\d{5}[^\x1e]{19}\x1e\x1d/.test(head),
  *read(reader) {
    for (const frame of recordFrames(reader.input)) {
      yield 'note' in frame
        ? frame
        : attempt(frame, (warn, warnings) => readRecord(frame.bytes, reader, warn, warnings));
    }
  },
};

/** A regular record of plain ASCII needs no decoding, and cutting one string is several times quicker than marcjs. */
function slicedRecord(bytes: Buffer, text: string): MarcRecord {
  const fields: Field[] = [];
  const base = text.indexOf('\x1e') + 1;
  for (let entry = 24, start = base; entry < base - 1; entry += 12) {
    const tag = internedTag(text, entry) as string;
    const end = start + digits(bytes, entry + 3, 4) - 1;
    if (digits(bytes, entry, 2) === 0) {
      fields.push({ tag, value: text.slice(start, end) });
    } else {
      const subfields: Subfield[] = [];
      for (let at = start + 2; at < end; ) {
        const found = text.indexOf('\x1f', at + 1);
        const next = found < 0 || found > end ? end : found;
        subfields.push({ code: at + 1 < next ? text.charAt(at + 1) : '', value: text.slice(at + 2, next) });
        at = next;
      }
      fields.push({ tag, ind1: text.charAt(start), ind2: text.charAt(start + 1), subfields });
    }
    start = end + 1;
  }
  return { leader: text.slice(0, 24), fields };
}

function decoded({ leader, fields }: RawRecord, decode: Decode, warn: Warn): MarcRecord {
  const read = ({ tag, data }: RawRecord['fields'][number]): Field => {
    const fault = inField(tag, warn);
    const [head = '', ...parts] = data.split('\x1f');
    // A code is never part of an escape or under a mark, so it is decoded apart from its text where it can be.
    const subfields = parts.map((part) =>
      part < '\x80' ? { code: part.charAt(0), value: decode(part.slice(1), fault) } : subfieldOf(decode(part, fault)),
    );
    const indicators = head.length === 2 && parts.length > 0;
    const text = indicators
      ? [...head].map((byte) => (byte < '\x80' ? byte : decode(byte, fault).charAt(0))).join('')
      : decode(head, fault);
    return fieldOf(tag, text, subfields, warn);
  };
  return { leader, fields: fields.map(read) };
}

/** Whether all-ASCII bytes are MARC-8 that needs decoding. Against the leader, only flawless escapes count. */
function hidesMarc8(bytes: Buffer, flagged: boolean): boolean {
  if (!bytes.includes(0x1b)) return !flagged && bytes.includes('&#x');
  if (!flagged) return true;
  const text = bytes.toString('latin1');
  let flawless = MARC8_ESCAPE.test(text);
  for (const part of text.split(/[\x1e\x1f]/)) {
    decodeMarc8(part, () => {
      flawless = false;
    });
  }
  return flawless;
}

function readRecord(bytes: Buffer, { decoder, options }: Reader, warn: Warn, warnings: string[]): Found {
  // A stray byte in the leader says nothing of the text's encoding.
  const body = bytes.subarray(24);
  const ascii = isAscii(body);
  const valid = ascii || isUtf8(body);
  const binary = bytes.toString('latin1');
  const regular = isRegular(bytes, binary) && isAscii(bytes.subarray(0, 24));
  const flagged = bytes[9] === 0x61;
  const unicode = decoder.chosen ? decoder.chosen.startsWith('utf') : valid && !(ascii && hidesMarc8(bytes, flagged));
  let encoding: Encoding = decoder.chosen ?? 'utf-8';
  let record: MarcRecord;
  let original: Uint8Array | undefined;
  const schemaOfRecord = (of: MarcRecord): MarcSchema => options.schema ?? schemaOf(of);

  if (regular && valid && unicode) {
    record = ascii ? slicedRecord(bytes, binary) : fromMarcjs(Iso2709Parser.parse(bytes));
  } else {
    const raw = takeApart(binary, warn);
    if (raw.fields.length === 0 && !raw.sound) throw new Unfit('it has no fields');
    let decode = decoderOf(encoding);
    if (!decoder.chosen && !unicode) {
      const unimarc =
        schemaOfRecord(
          decoded(
            raw,
            (same) => same,
            () => {},
          ),
        ) === 'unimarc';
      const expected = unimarc ? 'iso-5426' : 'marc-8';
      if (mostlyUtf8(binary) && (flagged || !MARC8_ESCAPE.test(binary))) decode = decoder.mixed();
      else {
        encoding = ascii ? 'marc-8' : decoder.guess(binary, expected);
        decode = decoderOf(encoding);
        const doubted = encoding !== expected || (flagged && !unimarc);
        decoder.guessed ||= doubted;
        if (doubted) warn(disagreement(unimarc ? undefined : flagged, encoding));
      }
    }
    record = decoded(raw, decode, warn);
    if (valid && unicode && raw.sound && !laidOut(record).equals(bytes)) original = Buffer.from(bytes);
  }

  record.leader = soundLeader(record.leader, warn);
  const recoded = !encoding.startsWith('utf') && (!ascii || !decoder.chosen);
  if (!ascii || recoded) decoder.count(encoding);
  if (!flagged && schemaOfRecord(record) === 'marc21') {
    if (!ascii && !recoded && !decoder.chosen)
      warn('Leader/09 says MARC-8, but the bytes are UTF-8. They were read as that, and the leader corrected.');
    // A file that is converted is converted whole. One of plain ASCII needs no converting, and is left as it is.
    if (!ascii || recoded || decoder.legacy) record.leader = withCoding(record.leader, 'a');
  }
  if (!recoded && bytes.includes(0x1b))
    warn('The record is UTF-8, but has MARC-8 escapes left in it. They were kept as they are.');
  return {
    record,
    warnings,
    recoded,
    ascii: ascii && !recoded,
    original: warnings.length === 0 && record.leader === binary.slice(0, 24) ? original : undefined,
  };
}

function disagreement(flagged: boolean | undefined, encoding: Encoding): string {
  const claim =
    flagged === undefined
      ? 'The record is neither UTF-8 nor ISO 5426'
      : `Leader/09 says ${flagged ? 'UTF-8' : 'MARC-8'}, but the bytes are not`;
  return `${claim}. It was read as ${ENCODINGS[encoding]}, which is a guess: if letters look wrong, choose another encoding.`;
}
