import { type Extension, type Line, type Range, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  Direction,
  EditorView,
  highlightSpecialChars,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import {
  DATA_AT,
  INDICATORS_AT,
  isControlLine,
  type Notation,
  STAND_INS,
  subfieldSpans,
} from '#shared/editor/notation.ts';
import { isRightToLeft } from '#shared/marc/linkage.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { cursorLine, indexOfLine, LEADER_INDEX, sheet } from './sheet.ts';

export const findingsSet = StateEffect.define<readonly Finding[]>();

const findings = StateField.define<readonly Finding[]>({
  create: () => [],
  update: (value, { effects }) => effects.find((effect) => effect.is(findingsSet))?.value ?? value,
});

const styled = (name: string): Decoration => Decoration.mark({ class: `marc-${name}` });
const [HEADER, TAG, INDICATORS, CODE, FIXED, SPACE, CELL] = [
  styled('header'),
  styled('tag'),
  styled('indicators'),
  styled('code'),
  styled('fixed'),
  styled('space'),
  styled('cell'),
];
const FAULTS = { error: styled('error'), warning: styled('warning') };
const ALTERNATE = Decoration.line({ class: 'marc-alternate' });
const RIGHT_TO_LEFT = Decoration.mark({ attributes: { dir: 'rtl' }, bidiIsolate: Direction.RTL });
const LEFT_TO_RIGHT = Decoration.mark({ attributes: { dir: 'ltr' }, bidiIsolate: Direction.LTR });
const OWN_DIRECTION = Decoration.mark({ attributes: { dir: 'auto' }, bidiIsolate: null });
const MAY_TURN = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export function visibleLines({ state: { doc }, viewport }: EditorView): Line[] {
  const first = doc.lineAt(viewport.from).number;
  return Array.from({ length: doc.lineAt(viewport.to).number - first + 1 }, (_, step) => doc.line(first + step));
}

export function findingIndex({ tag, fieldIndex }: Finding): number | undefined {
  return fieldIndex ?? (tag === 'LDR' ? LEADER_INDEX : undefined);
}

/** The columns that a finding is about. */
export function columnsOf({ indicator, subfieldIndex, position }: Finding, line: string): [number, number] {
  if (indicator) return [INDICATORS_AT + indicator - 1, INDICATORS_AT + indicator];
  const span = subfieldSpans(line)[subfieldIndex ?? -1];
  if (span) return [span.from, span.to];
  const at = DATA_AT + (position ?? line.length);
  return isControlLine(line) && at < line.length ? [at, at + 1] : [0, 3];
}

function decorate(view: EditorView): { colours: DecorationSet; directions: DecorationSet } {
  const { state } = view;
  const colours: Range<Decoration>[] = [];
  const directions: Range<Decoration>[] = [];
  const faults = Map.groupBy(state.field(findings), findingIndex);
  for (const line of visibleLines(view)) {
    const add = (list: Range<Decoration>[], mark: Decoration, from: number, to: number): void => {
      if (from < to) list.push(mark.range(line.from + from, line.from + to));
    };
    const { text } = line;
    const index = indexOfLine(state, line);
    const field = state.field(sheet).record.fields[index];
    const spans = subfieldSpans(text);
    if (field?.tag === '880') colours.push(ALTERNATE.range(line.from));
    add(directions, HEADER, 0, DATA_AT);
    add(colours, TAG, 0, 3);
    add(colours, INDICATORS, INDICATORS_AT, DATA_AT - 1);
    if (isControlLine(text)) add(directions, FIXED, DATA_AT, text.length);
    for (const { from, valueAt } of spans) add(colours, CODE, from, valueAt);
    // Blanks are shown where they could be missed: in a fixed field, and at either end of a subfield.
    for (const { index: at } of text.matchAll(isControlLine(text) ? / /g : /(?<=‡. *) | (?= *(?:‡|$))/g)) {
      if (at >= DATA_AT) add(colours, SPACE, at, at + 1);
    }
    for (const finding of faults.get(index) ?? []) add(colours, FAULTS[finding.severity], ...columnsOf(finding, text));
    if (!field || !MAY_TURN.test(text)) continue;
    if (isRightToLeft(field)) add(directions, RIGHT_TO_LEFT, DATA_AT, text.length);
    for (const { from, valueAt, to } of spans) {
      add(directions, LEFT_TO_RIGHT, from, valueAt);
      add(directions, OWN_DIRECTION, valueAt, to);
    }
  }
  const { head, empty } = state.selection.main;
  const { from, text, number } = cursorLine(state);
  if (empty && number > 1 && head - from < DATA_AT && text.charAt(head - from) !== ' ')
    colours.push(CELL.range(head, head + 1));
  return { colours: Decoration.set(colours, true), directions: Decoration.set(directions, true) };
}

const painter = ViewPlugin.define((view) => ({
  sets: decorate(view),
  update(update: ViewUpdate) {
    if (update.transactions.length > 0 || update.viewportChanged) this.sets = decorate(update.view);
  },
}));

/** Right-to-left records are full of these, so they get a small sign. */
const DIRECTION_MARKS: Record<string, string> = {
  '\u200e': '▸',
  '\u200f': '◂',
  '\u202a': '▹',
  '\u202b': '◃',
  '\u202c': '▫',
};

/** Characters that have no shape are shown by their number, and a stand-in by what it stands for. */
function unseen(notation: Notation): Extension {
  return highlightSpecialChars({
    addSpecialChars: new RegExp(`${STAND_INS.source}|[\\u202a-\\u202c]`),
    render(code) {
      const text = notation.meaning(String.fromCharCode(code)) ?? String.fromCharCode(code);
      const number = `U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
      const span = document.createElement('span');
      const direction = DIRECTION_MARKS[text];
      const shapeless = /^\p{C}|^[\u2028\u2029]/u.test(text);
      span.className = direction ? 'marc-direction' : 'marc-unseen';
      span.textContent = direction ?? (text === '' ? '∅' : shapeless ? number : text);
      span.title =
        text === '' ? 'Nothing is stored here' : `${number}, ${direction ? 'a direction mark' : 'stored as data'}`;
      return span;
    },
  });
}

export function decorations(notation: Notation): Extension {
  const part = (name: 'colours' | 'directions') => (view: EditorView) =>
    view.plugin(painter)?.sets[name] ?? Decoration.none;
  const isolates = (view: EditorView): DecorationSet =>
    part('directions')(view).update({ filter: (_from, _to, mark) => 'bidiIsolate' in mark.spec });
  return [
    findings,
    painter,
    unseen(notation),
    EditorView.decorations.of(part('colours')),
    EditorView.outerDecorations.of(part('directions')),
    EditorView.bidiIsolatedRanges.of(isolates),
  ];
}
