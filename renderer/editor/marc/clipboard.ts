import type { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { notify } from '#renderer/shell/notices.ts';
import { counted } from '#shared/catalog/count.ts';
import { withFieldsBeside, withoutFields } from '#shared/editor/fields.ts';
import { DATA_AT, fieldText, isControlLine, subfieldSpans } from '#shared/editor/notation.ts';
import { type Pasted, readPasted } from '#shared/editor/paste.ts';
import { inPlaceOf } from '#shared/editor/reuse.ts';
import { textStart, typeInLine } from '#shared/editor/typing.ts';
import { isUnfilled } from '#shared/editor/unfilled.ts';
import { ACTIONS } from './actions.ts';
import { deletingAcross } from './input.ts';
import { cursorLine, editing, indexOfLine, LEADER_INDEX, retyping, selectedIndexes, sheet } from './sheet.ts';

type PastedFields = Extract<Pasted, { type: 'fields' }>;

/** The text on the clipboard is for people. Pasted back here, it gives the very fields that were copied. */
let lastCopy: { text: string; pasted: PastedFields } | undefined;

function takesWholeFields({ selection: { main }, doc }: EditorState): boolean {
  const line = doc.lineAt(main.from);
  return main.empty || main.to > line.to || (main.from === line.from && main.to === line.to);
}

function copy(event: ClipboardEvent, { state }: EditorView): boolean {
  const { record, notation } = state.field(sheet);
  const { from, to } = state.selection.main;
  let text = notation.decode(state.sliceDoc(from, to));
  if (takesWholeFields(state)) {
    const indexes = selectedIndexes(state).sort((a, b) => a - b);
    const fields = indexes.flatMap((index) => record.fields[index] ?? []);
    const leader = indexes.includes(LEADER_INDEX) ? record.leader : undefined;
    text = [...(leader === undefined ? [] : [{ tag: 'LDR', value: leader }]), ...fields].map(fieldText).join('\n');
    lastCopy = { text, pasted: { type: 'fields', leader, fields, more: 0 } };
  }
  event.clipboardData?.setData('text/plain', text);
  return true;
}

function pasteFields(view: EditorView, { leader, fields, more }: PastedFields): void {
  const { state } = view;
  const { record } = state.field(sheet);
  if (leader !== undefined) {
    const whole = fields.length > 0 ? inPlaceOf(record, { leader, fields }) : { ...record, leader };
    view.dispatch(editing(state, { record: whole, index: LEADER_INDEX }, 'start'));
    const rest = more > 0 ? ` The ${counted(more, 'record')} after it can be imported as a file.` : '';
    if (fields.length > 0)
      notify({ message: `The pasted record took the place of this one.${rest}`, severity: 'info' });
    return;
  }
  const line = cursorLine(state);
  const index = indexOfLine(state, line);
  const here = record.fields[index];
  const selected = !state.selection.main.empty && takesWholeFields(state);
  const reused = here && isUnfilled(here) && (here.tag.trim().length < 3 || here.tag === fields[0]?.tag);
  const replaced = selected ? selectedIndexes(state).filter((at) => at !== LEADER_INDEX) : reused ? [index] : [];
  const copies = fields.map((field) => ({ ...field }));
  if (replaced.length === 0) {
    const side = state.selection.main.head === line.from ? 'above' : 'below';
    view.dispatch(editing(state, withFieldsBeside(record, index, side, copies), 'end'));
    return;
  }
  const [rest, at] = [withoutFields(record, replaced).record, Math.min(...replaced)];
  const edited = {
    record: { ...rest, fields: rest.fields.toSpliced(at, 0, ...copies) },
    index: at + copies.length - 1,
  };
  view.dispatch(editing(state, edited, 'end'));
}

/** Puts text into the field at the cursor, never into its tag or indicators. */
export function insertText(
  view: EditorView,
  { text, subfields }: Omit<Extract<Pasted, { type: 'text' }>, 'type'>,
): void {
  const { main } = view.state.selection;
  if (main.to > view.state.doc.lineAt(main.from).to) view.dispatch(deletingAcross(view.state, main.from, main.to));
  const { state } = view;
  const { notation } = state.field(sheet);
  const line = cursorLine(state);
  const start = state.selection.main.from - line.from;
  let from = start < DATA_AT ? textStart(line.text) : start;
  const to = Math.max(from, state.selection.main.to - line.from);
  const coded = notation.subfields(subfields);
  const data = notation.encode(text) + (isControlLine(line.text) ? notation.encode(coded) : coded);
  // Subfields pasted into an empty one take its place.
  const empty = subfieldSpans(line.text).find((span) => span.valueAt === from && span.to === to);
  if (empty && text === '' && subfields.length > 0) from = empty.from;
  view.dispatch(retyping(line, typeInLine(line.text, from, to, data), 'record'));
}

function paste(view: EditorView, clipboard: string): void {
  const { state } = view;
  const line = cursorLine(state);
  const inText = state.selection.main.from - line.from >= DATA_AT && !line.text.startsWith('___');
  const own = lastCopy?.text === clipboard.replaceAll('\r\n', '\n') ? lastCopy.pasted : undefined;
  const pasted = own ?? readPasted(clipboard, inText);
  if (pasted.type === 'fields') pasteFields(view, pasted);
  else insertText(view, pasted);
}

export const clipboard = EditorView.domEventHandlers({
  copy,
  cut(event, view) {
    copy(event, view);
    if (takesWholeFields(view.state)) ACTIONS['field.delete'](view);
    else view.dispatch(view.state.replaceSelection(''), { userEvent: 'record' });
    return true;
  },
  paste(event, view) {
    const text = event.clipboardData?.getData('text/plain');
    if (text) paste(view, text);
    return true;
  },
  // Text is moved with the clipboard. A dropped file is for the window, which imports it.
  dragstart: () => true,
  drop: (event) => event.dataTransfer?.types.includes('Files') === true,
});
