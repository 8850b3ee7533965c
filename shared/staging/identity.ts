import table from '#resources/staging/identifiers.json' with { type: 'json' };
import { authorityMatchKey } from '#shared/authority/authority.ts';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { formatKey } from '#shared/marc/definitions/definition.ts';
import { normalizeOclcNumber } from '#shared/marc/identifiers.ts';
import { controlValue, type MarcRecord } from '#shared/marc/record.ts';
import { type Description, describe } from './description.ts';
import { NORMALIZATIONS, type Normalization } from './normalizations.ts';
import { type SpecReader, specReader } from './reader.ts';

export interface Identifier {
  /** What a librarian calls it: "ISBN". */
  label: string;
  /** Normalized. */
  value: string;
  /** Whether it is a match even where the titles differ. */
  certain: boolean;
}

/** All by which the default rule knows a record. */
export interface Identity {
  /** Such as `marc21 bib`. Records of different formats never match. */
  format: string;
  /** The 001, and the agency of the 003. Either may be empty. */
  number: string;
  agency: string;
  identifiers: Identifier[];
  /** An authority's type, thesaurus and heading key. */
  heading: string | undefined;
  description: Description;
}

type Row = (typeof table)[number];

export const OCLC_NUMBER = 'OCLC number';
const readers = new Map<string, SpecReader<Row>>();
let last: { record: MarcRecord; identity: Identity } | undefined;

function readerFor(format: string): SpecReader<Row> {
  const reader = readers.get(format) ?? specReader(table.filter(({ formats }) => formats.includes(format)));
  readers.set(format, reader);
  return reader;
}

export function identityOf(entry: Entry): Identity {
  const { record, schema, kind } = entry;
  const format = formatKey(entry);
  // An import asks twice in a row: to match a record, and to index it.
  if (last?.record === record && last.identity.format === format) return last.identity;
  const identifiers: Identifier[] = [];
  const add = (label: string, value: string | undefined, certain: boolean): void => {
    if (value && !identifiers.some((known) => known.value === value && known.label === label)) {
      identifiers.push({ label, value, certain });
    }
  };
  const number = controlValue(record, '001')?.trim() ?? '';
  // In UNIMARC, 003 is a persistent address and not an agency's code.
  const agency = schema === 'unimarc' ? '' : (controlValue(record, '003')?.trim().toLowerCase() ?? '');
  if (agency === 'ocolc' && kind === 'bib') add(OCLC_NUMBER, normalizeOclcNumber(`(OCoLC)${number}`), true);
  readerFor(format)(record, ({ label, as, certain = false }, values) => {
    for (const value of values) add(label, NORMALIZATIONS[as as Normalization].apply(value), certain);
  });
  const identity = {
    format,
    number,
    agency,
    identifiers,
    heading: authorityMatchKey(entry),
    description: describe(entry),
  };
  last = { record, identity };
  return identity;
}

/** Leader/05. An authority is also deleted when its heading was split (`s`) or replaced by another (`x`). */
export function isMarkedDeleted({ kind, schema, record }: Entry): boolean {
  const status = record.leader.charAt(5);
  return isMarcSchema(schema) && (status === 'd' || (kind === 'authority' && (status === 's' || status === 'x')));
}
