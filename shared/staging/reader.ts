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
    const found = (number < 0 ? undefined : byTag[number]) ?? covering(tag);
    if (number >= 0) byTag[number] = found;
    return found;
  };
  const readsLeader = partsFor('LDR').length > 0;
  return ({ leader, fields }, visit) => {
    for (const field of readsLeader ? [{ tag: 'LDR', value: leader }, ...fields] : fields) {
      for (const { part, spec } of partsFor(field.tag)) {
        const values = specFieldValues(spec, field);
        if (values.length > 0) visit(part, values, field);
      }
    }
  };
}
