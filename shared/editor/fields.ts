import type { Entry } from '#shared/catalog/entry.ts';
import { linkageOf, partnersOf, scriptCodeOf } from '#shared/marc/linkage.ts';
import { type DataField, type Field, isDataField, type MarcRecord, recordValues } from '#shared/marc/record.ts';
import { isUnfilled, withoutUnfilled } from './unfilled.ts';

/** A record after an edit of its fields, with the field that the cursor goes to. -1 is the leader. */
export interface Edited {
  record: MarcRecord;
  index: number;
}

export function blankField(): DataField {
  return { tag: '   ', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: '' }] };
}

/** The fields' indexes in the order they are shown: as they stand, but each 880 straight after its partner. */
export function displayOrder(record: MarcRecord): number[] {
  const partners = partnersOf(record);
  return record.fields.flatMap(({ tag }, at) => {
    if (!partners.has(at)) return at;
    return tag === '880' ? [] : [at, ...(partners.get(at) ?? [])];
  });
}

/** A paired 880 is shown where its partner is, so it is the partner that others are placed around. */
function anchorOf(record: MarcRecord, index: number): number {
  return (record.fields[index]?.tag === '880' ? partnersOf(record).get(index)?.[0] : undefined) ?? index;
}

export function withFieldsBeside(record: MarcRecord, index: number, side: 'above' | 'below', added: Field[]): Edited {
  const at = Math.max(0, anchorOf(record, index) + (side === 'below' ? 1 : 0));
  return { record: { ...record, fields: record.fields.toSpliced(at, 0, ...added) }, index: at + added.length - 1 };
}

export function withoutFields(record: MarcRecord, indexes: readonly number[]): Edited {
  const order = displayOrder(record);
  const first = order.findIndex((index) => indexes.includes(index));
  const kept = (index: number): boolean => !indexes.includes(index);
  const next = order.slice(Math.max(first, 0)).find(kept) ?? order.findLast(kept) ?? -1;
  return {
    record: { ...record, fields: record.fields.filter((_, index) => kept(index)) },
    index: next - indexes.filter((index) => index < next).length,
  };
}

/** The copy has no `$6`, since a pair's number belongs to one field. */
export function withDuplicate(record: MarcRecord, index: number): Edited {
  const field = record.fields[index];
  if (!field) return { record, index };
  const unlinked = isDataField(field) && field.tag !== '880';
  const copy = unlinked ? { ...field, subfields: field.subfields.filter(({ code }) => code !== '6') } : { ...field };
  return { record: { ...record, fields: record.fields.toSpliced(index + 1, 0, copy) }, index: index + 1 };
}

/** Changes places with the field shown above or below. A pair moves as one. */
export function withFieldMoved(record: MarcRecord, index: number, step: 1 | -1): Edited {
  const partners = partnersOf(record);
  const movable = record.fields.flatMap(({ tag }, at) => (tag === '880' && partners.has(at) ? [] : at));
  const from = anchorOf(record, index);
  const to = index < 0 ? undefined : movable[movable.indexOf(from) + step];
  const [moved, other] = [record.fields[from], record.fields[to ?? -1]];
  if (to === undefined || !moved || !other) return { record, index };
  const fields = record.fields.with(from, other).with(to, moved);
  return { record: { ...record, fields }, index: from === index ? to : index };
}

/** Notes and subjects stand in the order of their importance, and an authority's tracings in that of the alphabet. */
function unsortedBlocks({ kind, schema }: Entry): string {
  if (kind === 'authority') return '456';
  return schema === 'unimarc' ? '356' : '56';
}

/** Sorts the fields by tag, and drops those that are empty. Fields keep their order within 5XX and within 6XX. */
export function reformatted(entry: Entry): MarcRecord {
  const blocks = unsortedBlocks(entry);
  const rank = ({ tag }: Field): string =>
    blocks.includes(tag.charAt(0) || '-') ? tag.charAt(0) : tag.replace(' ', '~');
  const fields = entry.record.fields
    .filter((field) => !isUnfilled(field))
    .sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
  return { ...entry.record, fields };
}

/** Names the script in the `$6` of each 880 that was made since `stored`, now that its text has been typed. */
function withScriptCodes(record: MarcRecord, stored: MarcRecord | undefined): MarcRecord {
  const known = stored ? recordValues(stored, '880', '6') : [];
  const fields = record.fields.map((field) => {
    if (field.tag !== '880' || !isDataField(field)) return field;
    const [link, ...rest] = field.subfields;
    const script = linkageOf(field) && scriptCodeOf(field);
    if (!script || link?.code !== '6' || link.value.includes('/') || known.includes(link.value)) return field;
    return { ...field, subfields: [{ code: '6', value: `${link.value}/${script}` }, ...rest] };
  });
  return { ...record, fields };
}

/** A draft's record as it goes to the catalog. One that is still the same as `stored` comes out the same. */
export function recordToSave({ schema, record }: Entry, stored?: MarcRecord): MarcRecord {
  const filled = withoutUnfilled(record, stored).record;
  return schema === 'marc21' ? withScriptCodes(filled, stored) : filled;
}

/** How long a fixed field is when it is whole. The length of a 007 depends on what it describes. */
export function fixedLength({ kind, schema }: Pick<Entry, 'kind' | 'schema'>, tag: string): number | undefined {
  if (tag === 'LDR') return 24;
  if (schema !== 'marc21') return undefined;
  return { '006': 18, '008': kind === 'holdings' ? 32 : 40 }[tag];
}
