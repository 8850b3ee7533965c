import { controlValue, dataFields, type MarcRecord, recordValues, subfieldValues } from '#shared/marc/record.ts';
import type { Scheme } from './call-number.ts';
import type { CopyValues } from './copy.ts';
import type { CopyField } from './fields.ts';

/** The first indicator of 852. */
export const INDICATED_SCHEMES: Record<string, Scheme> = { 0: 'lc', 1: 'dewey', 2: 'nlm', 3: 'sudoc', 4: 'local' };

/** 008/06. */
export const RECEIPT_STATUSES: Record<string, string> = {
  1: 'Other',
  2: 'Received and complete or ceased',
  3: 'On order',
  4: 'Currently received',
  5: 'Not currently received',
  6: 'External access',
};

/** What a MARC holdings record says, in the fields of plain holdings. The place is that of its first 852. */
export function marcHoldingsValues(record: MarcRecord): CopyValues {
  const [place] = dataFields(record, '852');
  const tidy = (texts: string[]): string[] => texts.map((text) => text.trim()).filter(Boolean);
  const at = (codes: string): string[] => (place ? tidy(subfieldValues(place, codes)) : []);
  const all = (codes: string, ...tags: string[]): string =>
    tidy(tags.flatMap((tag) => recordValues(record, tag, codes))).join('; ');
  // With no $c, the institution in $a is the library and its sublocation is the shelf.
  const places =
    at('c').length > 0 || at('b').length === 0 ? [at('b')[0] ?? at('a')[0], at('c')[0]] : at('ab').slice(-2);
  const values: Partial<Record<CopyField, string | undefined>> = {
    library: places[0],
    location: places[1],
    callNumberPrefix: at('k').join(' '),
    callNumber: at('hi').join(' ') || at('jl').join(' '),
    callNumberSuffix: at('m').join(' '),
    scheme: INDICATED_SCHEMES[place?.ind1 ?? ''],
    copyNumber: at('t')[0],
    statement: all('a', '866', '867', '868'),
    receiptStatus: RECEIPT_STATUSES[controlValue(record, '008')?.[6] ?? ''],
    accessStatus: all('af', '506'),
    url: all('u', '856'),
    publicNote: all('z', '852', '856', '866', '867', '868'),
    staffNote: all('x', '852', '856', '866', '867', '868'),
  };
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

/** The barcodes of the pieces that a MARC holdings record lists in itself. */
export function pieceBarcodes(record: MarcRecord): string[] {
  return ['852', '863', '876', '877', '878'].flatMap((tag) => recordValues(record, tag, 'p'));
}
