import type { Field, MarcRecord } from '#shared/marc/record.ts';
import { parseSpec, specCoversTag, specFieldValues } from '#shared/marc/spec.ts';
import { tagNumber } from '#shared/marc/tags.ts';

/** Reads several field specs in one pass over a record. `visit` hears of each field that a spec takes values from. */
export type SpecReader<Part> = (
  record: MarcRecord,
  visit: (part: Part, values: string[], field: Field) => void,
) => void;

export function specReader<Part extends { spec: string }>(parts: readonly Part[]): SpecReader<Part> {
  const parsed = parts.map((part) => ({ part, spec: parseSpec(part.spec) }));
  const covering = (tag: string): typeof parsed => parsed.filter(({ spec }) => specCoversTag(spec, tag));
  const byTag = new Array<typeof parsed | undefined>(1001);
  const partsFor = (tag: string): typeof parsed => {
    const number = tagNumber(tag);
    if (number < 0) return covering(tag);
    byTag[number] ??= covering(tag);
    return byTag[number];
  };
  const initials = parsed.reduce((bits, { spec }) => bits | spec.initials, 0);
  const readsLeader = partsFor('LDR').length > 0;
  return ({ leader, fields }, visit) => {
    for (const field of readsLeader ? [{ tag: 'LDR', value: leader }, ...fields] : fields) {
      if (!(initials & (1 << field.tag.charCodeAt(0)))) continue;
      const parts = partsFor(field.tag);
      if (parts.length === 0) continue;
      for (const { part, spec } of parts) {
        const values = specFieldValues(spec, field);
        if (values.length > 0) visit(part, values, field);
      }
    }
  };
}
