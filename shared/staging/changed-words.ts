import { diffArrays } from 'diff';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { LEADER_TAG } from './align.ts';

export interface Piece {
  text: string;
  changed: boolean;
}

/** A subfield in pieces; or with no code, a control field. */
export interface MarkedValue {
  code?: Piece;
  pieces: Piece[];
}

/** Past this many differences, the whole field is marked. */
const MOST_EDITS = 300;

function valuesOf(field: Field): { code?: string; tokens: string[] }[] {
  if (!isDataField(field)) return [{ tokens: [...field.value] }];
  return field.subfields.map(({ code, value }) => ({ code, tokens: value.match(/[\p{L}\p{N}\p{M}]+|./gsu) ?? [] }));
}

/** For each token of a field, whether the other field lacks it. Control fields are compared by position. */
function changesIn(field: Field, other: Field): boolean[] {
  const [mine = [], theirs = []] = [field, other].map((each) =>
    valuesOf(each).flatMap(({ code, tokens }) => (code === undefined ? tokens : [`\x1f${code}`, ...tokens])),
  );
  if (!isDataField(field)) {
    const isLength = (at: number): boolean => field.tag === LEADER_TAG && (at < 5 || (at >= 12 && at <= 16));
    return mine.map((character, at) => character !== theirs[at] && !isLength(at));
  }
  const parts = diffArrays(theirs, mine, { maxEditLength: MOST_EDITS });
  return parts?.flatMap(({ added, removed, value }) => (removed ? [] : value.map(() => added))) ?? mine.map(() => true);
}

/** A field's text, with the words marked that the other field does not have. */
export function changedWords(field: Field, other: Field | undefined): MarkedValue[] {
  const changes = other ? changesIn(field, other) : [];
  let at = 0;
  return valuesOf(field).map(({ code, tokens }) => {
    const marked = code === undefined ? undefined : { text: code, changed: changes[at++] ?? false };
    const pieces: Piece[] = [];
    for (const text of tokens) {
      const changed = changes[at++] ?? false;
      const last = pieces.at(-1);
      if (last?.changed === changed) last.text += text;
      else pieces.push({ text, changed });
    }
    return { code: marked, pieces };
  });
}
