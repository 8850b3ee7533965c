import { type EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { type Match, matchesIn, replacedIn } from '#shared/editor/find.ts';
import { DELIMITER } from '#shared/editor/notation.ts';
import { indexOfLine, LEADER_INDEX, retyping, sheet, showing } from './sheet.ts';

export const sought = StateEffect.define<RegExp | undefined>();

const MATCH = Decoration.mark({ class: 'marc-match' });
const CURRENT = Decoration.mark({ class: 'marc-match marc-current' });

export const found = StateField.define<{ pattern?: RegExp; matches: Match[] }>({
  create: () => ({ matches: [] }),
  update(value, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(sought));
    if (!effect && !docChanged) return value;
    const pattern = effect ? effect.value : value.pattern;
    const matches: Match[] = [];
    for (let number = 1; pattern && number <= newDoc.lines; number++) {
      const line = newDoc.line(number);
      matches.push(
        ...matchesIn(line.text, pattern).map(({ from, to }) => ({ from: line.from + from, to: line.from + to })),
      );
    }
    return { pattern, matches };
  },
  provide: (field) =>
    EditorView.decorations.compute([field, 'selection'], (state) =>
      Decoration.set(
        state
          .field(field)
          .matches.map((match) => (isSelected(state, match) ? CURRENT : MATCH).range(match.from, match.to)),
      ),
    ),
});

export function isSelected({ selection: { main } }: EditorState, { from, to }: Match): boolean {
  return main.from === from && main.to === to;
}

/** Selects the next match, or the one before, going round the ends. 0 takes one that starts at the cursor too. */
export function goToMatch(view: EditorView, way: 1 | 0 | -1): void {
  const { matches } = view.state.field(found);
  const { main } = view.state.selection;
  const match =
    way < 0
      ? (matches.findLast(({ to }) => to <= main.from) ?? matches.at(-1))
      : (matches.find(({ from }) => from >= (way ? main.to : main.from)) ?? matches[0]);
  if (match) view.dispatch({ selection: { anchor: match.from, head: match.to }, scrollIntoView: true });
}

function replacement(state: EditorState, text: string): string {
  const { notation } = state.field(sheet);
  return text
    .split(/[‡ǂ]/)
    .map((part) => notation.encode(part))
    .join(DELIMITER);
}

export function replaceMatch(view: EditorView, text: string): void {
  const { state } = view;
  const match = state.field(found).matches.find((each) => isSelected(state, each));
  if (match) {
    const line = state.doc.lineAt(match.from);
    const [from, insert] = [match.from - line.from, replacement(state, text)];
    const result = replacedIn(line.text, [{ from, to: match.to - line.from }], insert);
    if (result.count > 0) view.dispatch(retyping(line, { line: result.line, cursor: from + insert.length }, 'record'));
  }
  goToMatch(view, 1);
}

/** Replaces in every data field, as one step. The leader and control fields are coded by position, and are left. */
export function replaceAll(view: EditorView, text: string): number {
  const { state } = view;
  const { pattern } = state.field(found);
  const { record, notation } = state.field(sheet);
  const fields = [...record.fields];
  let total = 0;
  for (let number = 1; pattern && number <= state.doc.lines; number++) {
    const line = state.doc.line(number);
    const index = indexOfLine(state, line);
    if (index === LEADER_INDEX || 'value' in (fields[index] ?? {})) continue;
    const result = replacedIn(line.text, matchesIn(line.text, pattern), replacement(state, text));
    if (result.count > 0) fields[index] = notation.field(result.line);
    total += result.count;
  }
  if (total > 0) view.dispatch({ ...showing(state, { ...record, fields }), userEvent: 'record' });
  return total;
}
