import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { type DataField, dataFields, type MarcRecord, recordValues, subfieldValues } from '#shared/marc/record.ts';

/**
 * A licence's record says what is searched and shown, in fields with words for tags. The file that it was read from is
 * kept whole beside it, under the digest in `identifier`.
 */

declare module '#shared/catalog/entry.ts' {
  interface Attributes {
    /** On a licence: the titles and holdings that it covers. */
    covers?: number[];
  }
}

export const showLicencesSetting = defineSetting({
  key: 'showLicences',
  description: 'Whether Licences is in the navigation while the catalog has no licence.',
  schema: z.boolean(),
  fallback: false,
});

/** What the library says about a licence. The rest is read from its file. */
export const OWN_TAGS = ['name', 'owner', 'notes'] as const;
export type OwnValues = Record<(typeof OWN_TAGS)[number], string>;

/** A newer file of the same licence leaves these as they are. */
export function isKeptOnOverlay(tag: string): boolean {
  return tag === 'uploaded' || OWN_TAGS.some((own) => own === tag);
}

type Texts = string | undefined | readonly string[];

/** A field with these subfields, less the empty ones. */
export function licenceField(tag: string, parts: Record<string, Texts>): DataField {
  const subfields = Object.entries(parts).flatMap(([code, texts]) =>
    [texts].flat().flatMap((value) => (value ? { code, value } : [])),
  );
  return { tag, ind1: ' ', ind2: ' ', subfields };
}

/** A field for each different value. */
export function licenceFields(values: Record<string, Texts>): DataField[] {
  return Object.entries(values).flatMap(([tag, texts]) =>
    [...new Set([texts].flat())].flatMap((a) => (a ? licenceField(tag, { a }) : [])),
  );
}

export function licenceValue(record: MarcRecord, tag: string): string {
  return recordValues(record, tag, 'a').at(-1) ?? '';
}

export function identifierOf(digest: string, position = 1): string {
  return `urn:sha256:${digest}${position > 1 ? `#${position}` : ''}`;
}

export function digestOf(record: MarcRecord): string | undefined {
  return /^urn:sha256:([\da-f]{64})/.exec(licenceValue(record, 'identifier'))?.[1];
}

export function ownValues(record: MarcRecord): OwnValues {
  return Object.fromEntries(OWN_TAGS.map((tag) => [tag, licenceValue(record, tag)])) as OwnValues;
}

export function withOwnValues(record: MarcRecord, values: OwnValues): MarcRecord {
  const own = licenceFields(Object.fromEntries(OWN_TAGS.map((tag) => [tag, values[tag].trim()])));
  return { ...record, fields: [...own, ...record.fields.filter(({ tag }) => !Object.hasOwn(values, tag))] };
}

/** One paragraph of the licence's own wording, or one page of a PDF. */
export interface Clause {
  id: string;
  document: string;
  number: string;
  text: string;
}

export interface Term {
  section: string;
  heading: string;
  /** Such as Permitted or Prohibited. */
  status: string;
  details: string[];
  clauses: Clause[];
}

function first(field: DataField, code: string): string {
  return subfieldValues(field, code)[0] ?? '';
}

export function clausesOf(record: MarcRecord): Clause[] {
  return dataFields(record, 'text').map((field) => ({
    id: first(field, 'i'),
    document: first(field, 'd'),
    number: first(field, 'n'),
    text: first(field, 'a'),
  }));
}

export function termsOf(record: MarcRecord): Term[] {
  const clauses = new Map(clausesOf(record).map((clause) => [clause.id, clause]));
  return dataFields(record, 'term').map((field) => ({
    section: first(field, 's'),
    heading: first(field, 'a'),
    status: first(field, 'v'),
    details: subfieldValues(field, 'd'),
    clauses: subfieldValues(field, 'i').flatMap((id) => clauses.get(id) ?? []),
  }));
}
