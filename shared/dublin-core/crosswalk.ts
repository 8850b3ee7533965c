import { type Entry, isMarcSchema, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import type { MultilangField } from '#shared/multilang/field.ts';
import { type Crossing, fromMarc } from './from-marc.ts';
import { isDublinCore } from './record.ts';
import { toMarc } from './to-marc.ts';

const CROSSWALK_TARGETS = ['marc21', 'dc'] as const;
export type CrosswalkTarget = (typeof CROSSWALK_TARGETS)[number];

/** A title in the other schema. Undefined if it is on that side already, or is no title. */
export function crosswalk(
  { kind, schema, record }: Entry,
  to: CrosswalkTarget,
  own?: readonly MultilangField[],
): Crossing | undefined {
  if (kind !== 'bib') return undefined;
  if (to === 'dc') return isMarcSchema(schema) ? fromMarc(record, schema, own) : undefined;
  return isDublinCore(schema) ? toMarc(record, own) : undefined;
}

function crossed(entry: Entry, to: CrosswalkTarget, warn?: Warn): Entry {
  const { record, lost = [] } = crosswalk(entry, to) ?? {};
  if (lost.length > 0) warn?.(`${SCHEMA_LABELS[to]} has no place for: ${lost.join(', ')}.`);
  return record ? { ...entry, schema: to, record, original: undefined } : entry;
}

/** A Dublin Core title as MARC 21, with a warning of what is lost. Any other entry comes back as it is. */
export function inMarc(entry: Entry, warn?: Warn): Entry {
  return crossed(entry, 'marc21', warn);
}

/** A MARC title as Dublin Core, with a warning of what is lost. Any other entry comes back as it is. */
export function inDublinCore(entry: Entry, warn?: Warn): Entry {
  return crossed(entry, 'dc', warn);
}
