import { type Difference, differences } from '#shared/marc/difference.ts';
import type { Field, MarcRecord } from '#shared/marc/record.ts';
import { changedWords } from '#shared/staging/changed-words.ts';

/** What a recipe would do to one record. */
export interface RecordChange {
  /** The record's id in the catalog, or its place in a batch. */
  id: number;
  title: string;
  before: MarcRecord;
  after: MarcRecord;
  /** What would be wrong with the record afterwards. */
  warnings?: string[];
}

/** Of the fields with one tag, how many are tried as the earlier state of an added one. */
const CANDIDATES = 5;

/** The differences, each with the field that it was edited from or into, if most of their text is the same. */
export function editedFields({ before, after }: RecordChange): (Difference & { other?: Field })[] {
  const rows: ReturnType<typeof editedFields> = differences(before, after);
  for (const added of rows.filter(({ state }) => state === 'added')) {
    const old = rows
      .filter(({ state, field, other }) => state === 'removed' && field.tag === added.field.tag && !other)
      .slice(0, CANDIDATES)
      .find(({ field }) => mostlyKept(field, added.field) || mostlyKept(added.field, field));
    if (old) [old.other, added.other] = [added.field, old.field];
  }
  return rows;
}

function mostlyKept(field: Field, other: Field): boolean {
  const pieces = changedWords(field, other).flatMap((value) => value.pieces);
  return pieces.reduce((balance, { text, changed }) => balance + (changed ? -text.length : text.length), 0) > 0;
}
