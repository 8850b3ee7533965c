import {
  type ChangeSpec,
  type EditorState,
  Facet,
  type Line,
  StateEffect,
  StateField,
  type TransactionSpec,
} from '@codemirror/state';
import { diffArrays } from 'diff';
import { displayOrder, type Edited } from '#shared/editor/fields.ts';
import { DATA_AT, INDICATORS_AT, isControlLine, Notation, spanAt, subfieldSpans } from '#shared/editor/notation.ts';
import { type Typed, textStart } from '#shared/editor/typing.ts';
import type { Format } from '#shared/marc/definitions/definition.ts';
import type { LocalField } from '#shared/marc/definitions/local.ts';
import type { MarcRecord } from '#shared/marc/record.ts';

/**
 * The record behind the text. Typing changes one line, and only that line is read back; every other edit is made to
 * the record and then drawn. So a field that nobody touched is never parsed, and cannot change.
 */
export interface Sheet {
  record: MarcRecord;
  /** The field of each line after the leader's. */
  order: readonly number[];
  notation: Notation;
}

export interface Standard extends Format {
  localFields?: readonly LocalField[];
}

/** Gives the standard that the record follows at present. */
export const standardOf = Facet.define<() => Standard, () => Standard>({
  combine: ([first]) => first ?? (() => ({ kind: 'bib', schema: 'marc21' })),
});

export const LEADER_INDEX = -1;
export const redrawn = StateEffect.define<Sheet>();

export function sheetOf(record: MarcRecord, notation: Notation = new Notation()): Sheet {
  return { record, order: displayOrder(record), notation };
}

export function linesOf({ record, order, notation }: Sheet): string[] {
  const fields = order.flatMap((index) => record.fields[index] ?? []);
  return [{ tag: 'LDR', value: record.leader }, ...fields].map((field) => notation.line(field));
}

export const sheet = StateField.define<Sheet>({
  create: () => sheetOf({ leader: '', fields: [] }),
  update(value, transaction) {
    const drawn = transaction.effects.find((effect) => effect.is(redrawn));
    if (drawn) return drawn.value;
    let { record } = value;
    transaction.changes.iterChangedRanges((_from, _to, from) => {
      const line = transaction.newDoc.lineAt(from);
      const [field, index] = [value.notation.field(line.text), value.order[line.number - 2]];
      if (index !== undefined) record = { ...record, fields: record.fields.with(index, field) };
      else if ('value' in field) record = { ...record, leader: field.value };
    });
    return record === value.record ? value : { ...value, record };
  },
});

export function indexOfLine(state: EditorState, line: Pick<Line, 'number'>): number {
  return state.field(sheet).order[line.number - 2] ?? LEADER_INDEX;
}

export function lineOfIndex(state: EditorState, index: number): Line {
  return state.doc.line(state.field(sheet).order.indexOf(index) + 2);
}

export function cursorLine(state: EditorState): Line {
  return state.doc.lineAt(state.selection.main.head);
}

/** What the cursor is in, for the help. */
export interface Position {
  index: number;
  tag: string;
  indicator?: { which: 0 | 1; value: string };
  code?: string;
  /** In a control field or the leader. */
  offset?: number;
}

export function positionOf(state: EditorState): Position {
  const line = cursorLine(state);
  const [column, index] = [state.selection.main.head - line.from, indexOfLine(state, line)];
  const place = { index, tag: state.field(sheet).record.fields[index]?.tag ?? 'LDR' };
  if (column < 3) return place;
  if (isControlLine(line.text)) return { ...place, offset: Math.max(0, column - DATA_AT) };
  if (column < DATA_AT - 1) {
    const which = column > INDICATORS_AT ? 1 : 0;
    return { ...place, indicator: { which, value: line.text.charAt(INDICATORS_AT + which).replace('_', ' ') } };
  }
  const spans = subfieldSpans(line.text);
  return { ...place, code: spans[spanAt(spans, column)]?.code };
}

/** The least that turns one text into another. */
function change(at: number, old: string, text: string): { from: number; to: number; insert: string } {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  while (end < most - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: at + start, to: at + old.length - end, insert: text.slice(start, text.length - end) };
}

function changesTo(state: EditorState, lines: string[]): ChangeSpec[] {
  // Each line carries the break before it. The leader's has none, and is always there.
  const broken = (all: string[]): string[] => all.map((line, at) => (at === 0 ? line : `\n${line}`));
  const changes: ChangeSpec[] = [];
  let [at, old, text] = [0, '', ''];
  const flush = (): void => {
    if (old !== text) changes.push(change(at, old, text));
    [at, old, text] = [at + old.length, '', ''];
  };
  for (const { added, removed, value } of diffArrays(broken(state.doc.toJSON()), broken(lines))) {
    if (added) text += value.join('');
    else if (removed) old += value.join('');
    else {
      flush();
      at += value.join('').length;
    }
  }
  flush();
  return changes;
}

/** Draws another state of the record. The cursor stays by its text, or with `follow` goes to what changed. */
export function showing(state: EditorState, record: MarcRecord, follow = false): TransactionSpec {
  const next = sheetOf(record, state.field(sheet).notation);
  const changes = state.changes(changesTo(state, linesOf(next)));
  let anchor: number | undefined;
  if (follow) changes.iterChangedRanges((_from, _to, _start, end) => (anchor = end));
  const moved = anchor === undefined ? {} : { selection: { anchor }, scrollIntoView: true };
  return { changes, effects: redrawn.of(next), ...moved };
}

/** Makes an edit of the record, and puts the cursor in its field: at a column, or where the text starts or ends. */
export function editing(
  state: EditorState,
  { record, index }: Edited,
  where: number | 'start' | 'end',
): TransactionSpec {
  const next = sheetOf(record, state.field(sheet).notation);
  const lines = linesOf(next);
  const at = next.order.indexOf(index) + 1;
  const line = lines[at] ?? '';
  const column = where === 'start' ? textStart(line) : Math.min(where === 'end' ? line.length : where, line.length);
  const anchor = lines.slice(0, at).reduce((length, text) => length + text.length + 1, column);
  const changes = changesTo(state, lines);
  return { changes, effects: redrawn.of(next), selection: { anchor }, scrollIntoView: true, userEvent: 'record' };
}

/** Puts a line as it was typed in the place of the old one. */
export function retyping(line: Line, typed: Typed, userEvent = 'input.type'): TransactionSpec {
  const changes = typed.line === line.text ? [] : change(line.from, line.text, typed.line);
  return { changes, selection: { anchor: line.from + typed.cursor }, scrollIntoView: true, userEvent, filter: false };
}

/** The fields that the selection touches, or the one with the cursor, in the order shown. */
export function selectedIndexes(state: EditorState): number[] {
  const { from, to } = state.selection.main;
  const [first, last] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  const start = from === first.to && first.number < last.number ? first.number + 1 : first.number;
  const end = to === last.from && start < last.number ? last.number - 1 : last.number;
  return Array.from({ length: end - start + 1 }, (_, step) => indexOfLine(state, { number: start + step }));
}
