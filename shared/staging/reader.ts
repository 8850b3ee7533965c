import type { Field, MarcRecord } from '#shared/marc/record.ts';
import { parseSpec, type Spec, specCoversTag, specFieldValues } from '#shared/marc/spec.ts';

const MOST_TAGS = 2000;

/** Reads several field specs in one pass over a record. `visit` hears of each field that a spec takes values from. */
export type SpecReader<Part> = (
  record: MarcRecord,
  visit: (part: Part, values: string[], field: Field) => void,
) => void;

export function specReader<Part extends { spec: string }>(parts: readonly Part[]): SpecReader<Part> {
  const parsed = parts.map((part) => ({ part, spec: parseSpec(part.spec) }));
  const byTag = new Map<string, { part: Part; spec: Spec }[]>();
  const partsFor = (tag: string): { part: Part; spec: Spec }[] => {
    let found = byTag.get(tag);
    if (found) return found;
    found = parsed.filter(({ spec }) => specCoversTag(spec, tag));
    if (byTag.size < MOST_TAGS) byTag.set(tag, found);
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
