import table from '#resources/profiles/koha.json' with { type: 'json' };
import { readCopyField } from '#shared/copies/copy-field.ts';
import { COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import { isoDate } from '#shared/copies/forms.ts';
import type { CopyMapping } from '#shared/copies/mapping.ts';
import { type DataField, subfieldValues } from '#shared/marc/record.ts';

/** An item as Koha's API has it. */
export type ItemBody = Partial<Record<string, string | number | null>>;

interface OtherSubfield {
  property: string;
  label: string;
  number?: boolean;
}

const PROPERTIES = Object.entries(table.itemProperties) as [CopyField, string][];
const OTHERS: Partial<Record<string, Record<string, OtherSubfield>>> = table.otherSubfields;
const LABELS = new Map([
  ...PROPERTIES.map(([name, property]) => [property, COPY_FIELDS[name].label] as const),
  ...Object.values(OTHERS['952'] ?? {}).map(({ property, label }) => [property, label] as const),
]);

function amount(text: string): number | undefined {
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/** It is made from the copy field, so that a push and a file send the same. What Koha could not read is left out. */
export function itemBody(field: DataField, mapping: CopyMapping): ItemBody {
  const { values, kept } = readCopyField(field, mapping);
  for (const { field: name, otherwise } of mapping.subfields) if (otherwise) values[name] ??= values[otherwise];
  const schemeCode = mapping.subfields.find((row) => row.field === 'scheme')?.code ?? '';
  const body: ItemBody = {};
  for (const [name, property] of PROPERTIES) {
    const text = name === 'scheme' ? subfieldValues(field, schemeCode)[0] : values[name];
    const value = text && (name === 'price' ? amount(text) : name === 'acquired' ? isoDate(text) : text);
    if (value !== undefined && value !== '') body[property] = value;
  }
  for (const { code, value: text } of kept?.subfields ?? []) {
    const other = OTHERS[mapping.tag]?.[code];
    const value = other?.number ? amount(text.trim()) : text;
    if (other && value !== undefined) body[other.property] ??= value;
  }
  return body;
}

function same(a: ItemBody[string], b: ItemBody[string]): boolean {
  return String(a ?? '').normalize('NFC') === String(b ?? '').normalize('NFC');
}

export function saysAll(theirs: ItemBody, ours: ItemBody): boolean {
  return Object.keys(ours).every((property) => same(theirs[property], ours[property]));
}

/**
 * Circulation changes an item all day, so only the values that changed here are sent. One of them clashes if Koha
 * has a value that it did not get from here. `earlier` is what Koha may have got.
 */
export function itemChanges(
  ours: ItemBody,
  earlier: readonly ItemBody[],
  theirs: ItemBody,
): { changes: ItemBody; clashes: string[] } {
  const changes: ItemBody = {};
  const clashes: string[] = [];
  for (const property of new Set([ours, ...earlier].flatMap(Object.keys))) {
    const [now, there] = [ours[property], theirs[property]];
    if (same(now, there) || earlier.every((body) => same(body[property], now))) continue;
    // Koha's statuses cannot be empty.
    changes[property] = now ?? (/_status$|^withdrawn$/.test(property) ? 0 : null);
    if (!earlier.some((body) => same(body[property], there)))
      clashes.push(`${LABELS.get(property)} is “${there ?? ''}” in Koha and “${now ?? ''}” here`);
  }
  return { changes, clashes };
}
