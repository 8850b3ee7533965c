import { acceptCompletion, startCompletion } from '@codemirror/autocomplete';
import type { EditorView, KeyBinding } from '@codemirror/view';
import { attempt, notify } from '#renderer/shell/notices.ts';
import {
  blankField,
  type Edited,
  reformatted,
  withDuplicate,
  withFieldMoved,
  withFieldsBeside,
  withoutFields,
} from '#shared/editor/fields.ts';
import { DATA_AT, spanAt, subfieldSpans } from '#shared/editor/notation.ts';
import {
  backInHeader,
  type SubfieldAction,
  stopsOf,
  type Typed,
  withDelimiter,
  withSubfieldAction,
} from '#shared/editor/typing.ts';
import { isUnfilled } from '#shared/editor/unfilled.ts';
import { linkageOf, partnersOf, withoutPair, withPair } from '#shared/marc/linkage.ts';
import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
import type { MarcCommandId } from '../commands.ts';
import { justTyped } from './input.ts';
import {
  cursorLine,
  editing,
  indexOfLine,
  LEADER_INDEX,
  retyping,
  selectedIndexes,
  sheet,
  standardOf,
} from './sheet.ts';

type Action = (view: EditorView) => void;

function typedAt({ state }: EditorView): Typed {
  const line = cursorLine(state);
  return { line: line.text, cursor: state.selection.main.head - line.from };
}

function inLine(edit: (typed: Typed) => Typed, userEvent?: string): Action {
  return (view) => view.dispatch(retyping(cursorLine(view.state), edit(typedAt(view)), userEvent));
}

function onSubfield(action: SubfieldAction): Action {
  return inLine((typed) => withSubfieldAction(typed, action), 'record');
}

/** Without `where`, the cursor keeps its column. */
function onRecord(edit: (record: MarcRecord, index: number) => Edited, where?: number | 'start'): Action {
  return (view) => {
    const { state } = view;
    const edited = edit(state.field(sheet).record, indexOfLine(state, cursorLine(state)));
    view.dispatch(editing(state, edited, where ?? typedAt(view).cursor));
  };
}

function togglePair(view: EditorView): void {
  const { state } = view;
  const { record } = state.field(sheet);
  const index = indexOfLine(state, cursorLine(state));
  const field = record.fields[index];
  if (!field || !isDataField(field) || state.facet(standardOf)().schema !== 'marc21') {
    notify({ message: 'Only a data field of a MARC 21 record can have an 880.', severity: 'info' });
  } else if (field.tag === '880' || (linkageOf(field) && partnersOf(record).has(index))) {
    const regular = field.tag === '880' ? (partnersOf(record).get(index)?.[0] ?? index - 1) : index;
    view.dispatch(editing(state, { record: withoutPair(record, index), index: regular }, 'start'));
  } else {
    view.dispatch(editing(state, withPair(record, index), 'start'));
    // The copied text is selected, ready to be typed over in the other script.
    const line = cursorLine(view.state);
    const end = subfieldSpans(line.text)[1]?.to ?? line.length;
    view.dispatch({ selection: { anchor: view.state.selection.main.head, head: line.from + end } });
  }
}

function copySubfield(view: EditorView): void {
  const { line, cursor } = typedAt(view);
  const spans = subfieldSpans(line);
  const span = spans[spanAt(spans, cursor)];
  const text = span && view.state.field(sheet).notation.decode(line.slice(span.from, span.to));
  if (text) void attempt(() => navigator.clipboard.writeText(text));
}

export const ACTIONS: Record<MarcCommandId, Action> = {
  'subfield.add': inLine(withDelimiter),
  'subfield.delete': onSubfield('delete'),
  'subfield.duplicate': onSubfield('duplicate'),
  'subfield.copy': copySubfield,
  'subfield.earlier': onSubfield('earlier'),
  'subfield.later': onSubfield('later'),
  'field.below': onRecord((record, index) => withFieldsBeside(record, index, 'below', [blankField()]), 0),
  'field.above': onRecord((record, index) => withFieldsBeside(record, index, 'above', [blankField()]), 0),
  'field.delete': (view) => {
    const indexes = selectedIndexes(view.state).filter((index) => index !== LEADER_INDEX);
    if (indexes.length > 0) onRecord((record) => withoutFields(record, indexes), 0)(view);
  },
  'field.duplicate': onRecord(withDuplicate),
  'field.up': onRecord((record, index) => withFieldMoved(record, index, -1)),
  'field.down': onRecord((record, index) => withFieldMoved(record, index, 1)),
  'field.pair': togglePair,
  'field.complete': startCompletion,
  'record.reformat': (view) =>
    onRecord((old, index) => {
      const record = reformatted({ ...view.state.facet(standardOf)(), record: old });
      const field = old.fields[index];
      return { record, index: field ? record.fields.indexOf(field) : LEADER_INDEX };
    })(view),
};

/** A space typed at the end of a subfield, just before leaving it, was only the habit of spacing a delimiter. */
function dropClosingSpace(view: EditorView): void {
  const { line, cursor } = typedAt(view);
  const closing = /[^ ] $/.test(line.slice(DATA_AT, cursor)) && subfieldSpans(line).some(({ to }) => to === cursor);
  if (!closing || !view.state.field(justTyped)) return;
  view.dispatch(
    retyping(cursorLine(view.state), { line: line.slice(0, cursor - 1) + line.slice(cursor), cursor: cursor - 1 }),
  );
}

/** At either end of the record the key is left to the browser, so that the keyboard is never trapped. */
function step(view: EditorView, way: 1 | -1): boolean {
  dropClosingSpace(view);
  const { doc, selection } = view.state;
  const { number } = cursorLine(view.state);
  const near = [number, number + way].filter((at) => at >= 1 && at <= doc.lines).map((at) => doc.line(at));
  const stops = near.flatMap((line) => stopsOf(line.text).map((column) => line.from + column)).sort((a, b) => a - b);
  const { head } = selection.main;
  const anchor = way === 1 ? stops.find((at) => at > head) : stops.findLast((at) => at < head);
  if (anchor !== undefined) view.dispatch({ selection: { anchor }, scrollIntoView: true, userEvent: 'select' });
  return anchor !== undefined;
}

function backspace(view: EditorView): boolean {
  const { state } = view;
  const typed = typedAt(view);
  const index = indexOfLine(state, cursorLine(state));
  const { record } = state.field(sheet);
  const field = record.fields[index];
  if (!state.selection.main.empty || typed.cursor > DATA_AT) return false;
  if (!field) return true;
  if (typed.cursor === 0 && isUnfilled(field)) {
    const above = indexOfLine(state, { number: cursorLine(state).number - 1 });
    const edited = { record: withoutFields(record, [index]).record, index: above > index ? above - 1 : above };
    view.dispatch(editing(state, edited, 'end'));
  } else inLine(backInHeader, 'delete.backward')(view);
  return true;
}

const leaving = (action: Action) => (view: EditorView) => {
  dropClosingSpace(view);
  action(view);
  return true;
};

export const TYPING_KEYMAP: KeyBinding[] = [
  { key: 'Enter', run: leaving(ACTIONS['field.below']), shift: leaving(ACTIONS['field.above']) },
  { key: 'Tab', run: (view) => acceptCompletion(view) || step(view, 1), shift: (view) => step(view, -1) },
  { key: 'Backspace', run: backspace, shift: backspace },
];
