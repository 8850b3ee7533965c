import { EditorState, StateField, Transaction, type TransactionSpec } from '@codemirror/state';
import { fixedLength, withoutFields } from '#shared/editor/fields.ts';
import { DATA_AT, DELIMITER, isControlLine, subfieldSpans } from '#shared/editor/notation.ts';
import { typeInLine } from '#shared/editor/typing.ts';
import { editing, indexOfLine, LEADER_INDEX, redrawn, retyping, sheet, standardOf } from './sheet.ts';

/** Deletes a range of several lines. Fields within it go; those at its ends lose their part, and are not joined. */
export function deletingAcross(state: EditorState, from: number, to: number): TransactionSpec {
  const { notation } = state.field(sheet);
  let { record } = state.field(sheet);
  const removed: number[] = [];
  const [first, last] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  for (let number = first.number; number <= last.number; number++) {
    const line = state.doc.line(number);
    const [index, start, end] = [
      indexOfLine(state, line),
      Math.max(from - line.from, 0),
      Math.min(to - line.from, line.length),
    ];
    if (index === LEADER_INDEX) continue;
    if (start === 0 && end === line.length) removed.push(index);
    else if (start < end && end > DATA_AT) {
      const field = notation.field(typeInLine(line.text, Math.max(start, DATA_AT), end, '').line);
      record = { ...record, fields: record.fields.with(index, field) };
    }
  }
  const index = indexOfLine(state, first);
  if (removed.includes(index)) return editing(state, withoutFields(record, removed), 0);
  const kept = withoutFields(record, removed).record;
  return editing(state, { record: kept, index: index - removed.filter((at) => at < index).length }, from - first.from);
}

/** Whether the last thing done was to type. */
export const justTyped = StateField.define<boolean>({
  create: () => false,
  update: (value, transaction) =>
    transaction.docChanged || transaction.selection ? transaction.isUserEvent('input.type') : value,
});

/** Holds every change of the text, whether from a key, an input method or the mouse, to the shape of a record. */
export const inputRules = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.docChanged || transaction.effects.some((effect) => effect.is(redrawn))) return transaction;
  const state = transaction.startState;
  const changes: { from: number; to: number; text: string }[] = [];
  transaction.changes.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, text: text.toString() }));
  const [only] = changes;
  if (!only || changes.length > 1) return [];

  const line = state.doc.lineAt(only.from);
  const [from, to] = [only.from - line.from, only.to - line.from];
  const leader = line.number === 1;
  if (to > line.length || (from === 0 && to === line.length && only.text === '')) {
    return deletingAcross(state, only.from, only.to);
  }
  if (leader && from < DATA_AT) return { selection: { anchor: DATA_AT } };

  const { notation } = state.field(sheet);
  const parts = only.text.replaceAll('\n', ' ').split(isControlLine(line.text) ? '\n' : DELIMITER);
  // What the line already had may come back with a change, and its stand-ins are not to be encoded twice.
  const text = parts.map((part) => notation.encode(to > from ? notation.decode(part) : part)).join(DELIMITER);
  // A space after the code is how catalogers write a subfield, and no part of it. Only an LCCN begins with blanks.
  const opening = subfieldSpans(line.text).some((span) => span.code && span.valueAt === from && span.to === from);
  if (text === ' ' && opening && !line.text.startsWith('010')) return { selection: { anchor: only.from } };

  const typed = typeInLine(line.text, from, to, text, fixedLength(state.facet(standardOf)(), line.text.slice(0, 3)));
  const plain = from >= DATA_AT && typed.line === transaction.newDoc.line(line.number).text && text === only.text;
  return plain ? transaction : retyping(line, typed, transaction.annotation(Transaction.userEvent));
});
