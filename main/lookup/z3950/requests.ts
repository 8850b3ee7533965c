/** The requests of ANSI/NISO Z39.50, version 3. The numbers are the tags of its ASN.1. */
import iconv from 'iconv-lite';
import { encodeMarc8 } from '#shared/exchange/charsets/marc8-encode.ts';
import { encodingNamed } from '#shared/exchange/encodings.ts';
import type { Search, Term } from '#shared/lookup/search.ts';
import { type Target, usualIndex } from '#shared/lookup/target.ts';
import { group, identifier, integer, octets, type Part, sequence } from './ber.ts';

const BIB1_ATTRIBUTES = '1.2.840.10003.3.1';
const SYNTAXES = { marc21: '1.2.840.10003.5.10', unimarc: '1.2.840.10003.5.1' };
const OPERATORS = { and: 0, or: 1, not: 2 };
/** The one name that every server must accept. */
const RESULT_SET = 'default';
const MESSAGE_BYTES = 4 * 2 ** 20;

export function initRequest(user: string, password: string | undefined): Part {
  // A group is written before the user, as in library/reader.
  const [, groupId, userId = ''] = /^(?:([^/]+)\/)?(.*)$/s.exec(user) ?? [];
  const login = [groupId, userId, password].flatMap((text, tag) => (text ? octets(tag, text) : []));
  return group(
    20,
    // Bit strings: versions 1 to 3, and the search and present services.
    octets(3, Uint8Array.of(0, 0b1110_0000)),
    octets(4, Uint8Array.of(0, 0b1100_0000)),
    integer(5, MESSAGE_BYTES),
    integer(6, MESSAGE_BYTES),
    ...(user ? [group(7, sequence(...login))] : []),
    octets(111, 'MarcDesk'),
  );
}

export function searchRequest(target: Target, databases: string[], search: Search): Part {
  return group(
    22,
    // Every set counts as large, so no records come with the answer: not all servers can send them.
    integer(13, 0),
    integer(14, 1),
    integer(15, 0),
    octets(16, Uint8Array.of(0xff)),
    octets(17, RESULT_SET),
    group(18, ...databases.map((name) => octets(105, name))),
    identifier(SYNTAXES[target.syntax], 104),
    group(21, group(1, identifier(BIB1_ATTRIBUTES), structure(target, search))),
  );
}

export function presentRequest(target: Target, start: number, count: number): Part {
  return group(
    24,
    octets(31, RESULT_SET),
    integer(30, start),
    integer(29, count),
    // The element set F is the full record.
    group(19, octets(0, 'F')),
    identifier(SYNTAXES[target.syntax], 104),
  );
}

export function closeRequest(): Part {
  return group(48, integer(211, 0));
}

function structure(target: Target, search: Search): Part {
  if ('join' in search) {
    const operator = group(46, octets(OPERATORS[search.join], ''));
    return group(1, structure(target, search.left), structure(target, search.right), operator);
  }
  const attributes = [...attributesOf(target, search)].map(([type, value]) =>
    sequence(integer(120, type), integer(121, value)),
  );
  return group(0, group(102, group(44, ...attributes), octets(45, termBytes(target, search.text))));
}

function attributesOf({ indexes, kind }: Target, { index, phrase, truncated }: Term): Map<number, number> {
  const written = [usualIndex('z3950', kind, index), indexes[index], phrase && '4=1', truncated && '5=1'].join(' ');
  return new Map(Array.from(written.matchAll(/(\d)=(\d+)/g), ([, type, value]) => [Number(type), Number(value)]));
}

function termBytes({ encoding }: Target, text: string): Uint8Array {
  const name = encodingNamed(encoding) ?? 'utf-8';
  if (name === 'utf-8') return Buffer.from(text);
  if (name === 'marc-8') return Buffer.from(encodeMarc8(text), 'latin1');
  // ISO 5426 is read but not written here, and its servers index letters without their marks.
  if (!iconv.encodingExists(name)) return Buffer.from(text.normalize('NFD').replace(/\p{M}/gu, ''), 'latin1');
  return iconv.encode(text.normalize('NFC'), name);
}
