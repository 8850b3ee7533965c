import { z } from 'zod';
import type { MarcRecord } from '#shared/marc/record.ts';

export const KINDS = ['bib', 'authority', 'holdings', 'item', 'license', 'order'] as const;
export type Kind = (typeof KINDS)[number];

/** `marcdesk` is our own schema, for the kinds that no standard describes: items, orders and plain holdings. */
export const SCHEMAS = ['marc21', 'unimarc', 'dc', 'dcq', 'onixpl', 'pdf', 'marcdesk'] as const;
export type Schema = (typeof SCHEMAS)[number];

export const KIND_LABELS: Record<Kind, { one: string; many: string }> = {
  bib: { one: 'Bibliographic record', many: 'Bibliographic records' },
  authority: { one: 'Authority', many: 'Authorities' },
  holdings: { one: 'Holdings record', many: 'Holdings' },
  item: { one: 'Item', many: 'Items' },
  license: { one: 'Licence', many: 'Licences' },
  order: { one: 'Order', many: 'Orders' },
};

export const SCHEMA_LABELS: Record<Schema, string> = {
  marc21: 'MARC 21',
  unimarc: 'UNIMARC',
  dc: 'Dublin Core',
  dcq: 'Qualified Dublin Core',
  onixpl: 'ONIX-PL',
  pdf: 'PDF',
  marcdesk: 'MarcDesk',
};

export function isMarcSchema(schema: Schema): schema is 'marc21' | 'unimarc' {
  return schema === 'marc21' || schema === 'unimarc';
}

/**
 * What the catalog knows about a record that is not written into it. It is versioned and undone with the
 * record. A feature adds its own keys by augmenting this interface; values are plain JSON.
 */
export interface Attributes {
  /** A workflow status in the library's own words, and when it was set. */
  status?: string;
  statusUpdatedAt?: string;
  staffOnly?: boolean;
  /** The ILS that the record is known to have come from. */
  source?: string;
}

/** A record of any kind, with what is needed to store it. */
export interface Entry {
  kind: Kind;
  schema: Schema;
  record: MarcRecord;
  /** The record that this one hangs under, such as an item's title. */
  parentId?: number | null;
  attributes?: Attributes;
  /**
   * The bytes of a well-formed UTF-8 ISO 2709 record, kept only where writing `record` would not give them
   * back (a directory in another order than the data). They are dropped once the record is edited.
   */
  original?: Uint8Array;
}

export interface StoredEntry extends Entry {
  id: number;
  /** Names this state of the record. Undoing a change brings back the earlier number. */
  version: number;
  parentId: number | null;
  attributes: Attributes;
}

const subfieldInput = z.object({ code: z.string(), value: z.string() });
const fieldInput = z.union([
  z.object({ tag: z.string(), ind1: z.string(), ind2: z.string(), subfields: z.array(subfieldInput) }),
  z.object({ tag: z.string(), value: z.string() }),
]);

export const idInput = z.number().int().positive();
export const kindInput = z.enum(KINDS);
export const schemaInput = z.enum(SCHEMAS);
export const recordInput: z.ZodType<MarcRecord, MarcRecord> = z.object({
  leader: z.string(),
  fields: z.array(fieldInput),
});
export const attributesInput: z.ZodType<Attributes, Attributes> = z.looseObject({
  status: z.string().optional(),
  statusUpdatedAt: z.string().optional(),
  staffOnly: z.boolean().optional(),
  source: z.string().optional(),
});
export const entryInput = z.object({
  kind: kindInput,
  schema: schemaInput,
  record: recordInput,
  parentId: idInput.nullable().optional(),
  attributes: attributesInput.optional(),
});

/** An entry as the API returns it: plain JSON, with no bytes. */
export function withoutOriginal<E extends Entry>({ original: _, ...entry }: E): Omit<E, 'original'> {
  return entry;
}
