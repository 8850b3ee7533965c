import { diffArrays } from 'diff';
import { type Field, leaderContent, type MarcRecord, sameField } from './record.ts';

export interface Difference {
  state: 'same' | 'added' | 'removed';
  /** The leader stands as a field tagged LDR. */
  field: Field;
}

/** Two states of a record, field by field. A changed field is the old one removed and then the new one added. */
export function differences(before: MarcRecord | null, after: MarcRecord | null): Difference[] {
  const sameLeader = before && after && leaderContent(before.leader) === leaderContent(after.leader);
  const fieldsOf = (record: MarcRecord | null): Field[] => {
    if (!record?.leader) return record?.fields ?? [];
    return [{ tag: 'LDR', value: sameLeader ? after.leader : record.leader }, ...record.fields];
  };
  return diffArrays(fieldsOf(before), fieldsOf(after), { comparator: sameField }).flatMap(({ added, removed, value }) =>
    value.map((field): Difference => ({ state: added ? 'added' : removed ? 'removed' : 'same', field })),
  );
}
