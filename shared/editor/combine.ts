import { diffArrays } from 'diff';
import {
  controlValue,
  type Field,
  leaderContent,
  type MarcRecord,
  sameField,
  withControlValue,
} from '#shared/marc/record.ts';

/** The fields `from` to `to` of the common version became `fields`. */
interface Hunk {
  from: number;
  to: number;
  fields: Field[];
}

const unstamped = ({ fields }: MarcRecord): Field[] => fields.filter(({ tag }) => tag !== '005');

function hunksOf(base: Field[], edited: Field[]): Hunk[] {
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(base, edited, { comparator: sameField })) {
    if (added || removed) {
      if (hunks.at(-1)?.to !== at) hunks.push({ from: at, to: at, fields: [] });
      const hunk = hunks.at(-1) as Hunk;
      if (added) hunk.fields.push(...value);
      else hunk.to += value.length;
    }
    if (!added) at += value.length;
  }
  return hunks;
}

function sameHunk(a: Hunk, b: Hunk): boolean {
  const sameFields =
    a.fields.length === b.fields.length && a.fields.every((field, at) => sameField(field, b.fields[at] as Field));
  return a.from === b.from && a.to === b.to && sameFields;
}

/** Both edits of one version together, or undefined if they changed the same field in different ways. */
export function combined(base: MarcRecord, mine: MarcRecord, theirs: MarcRecord): MarcRecord | undefined {
  const [old, my, their] = [base, mine, theirs].map(({ leader }) => leaderContent(leader));
  if (my !== old && their !== old && my !== their) return undefined;
  const fields = unstamped(base);
  const theirHunks = hunksOf(fields, unstamped(theirs));
  const myHunks = hunksOf(fields, unstamped(mine)).filter((hunk) => !theirHunks.some((other) => sameHunk(hunk, other)));
  if (myHunks.some((a) => theirHunks.some((b) => a.from < b.to && b.from < a.to))) return undefined;
  for (const hunk of [...myHunks, ...theirHunks].sort((a, b) => b.from - a.from || b.to - a.to)) {
    fields.splice(hunk.from, hunk.to - hunk.from, ...hunk.fields);
  }
  const record = { leader: my === old ? theirs.leader : mine.leader, fields };
  const stamp = controlValue(theirs, '005');
  return stamp === undefined ? record : withControlValue(record, '005', stamp);
}
