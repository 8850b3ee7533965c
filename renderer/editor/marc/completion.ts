import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { DATA_AT, DELIMITER, INDICATORS_AT, isControlLine, spanAt, subfieldSpans } from '#shared/editor/notation.ts';
import { typeInLine } from '#shared/editor/typing.ts';
import { fieldDefinition, fieldDefinitions } from '#shared/marc/definitions/lookup.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { cursorLine, indexOfLine, retyping, sheet, standardOf } from './sheet.ts';

/** An entry that types `text` over some columns, as if from the keyboard. */
function typing(text: string, detail: string, from: number, to: number = from): Completion {
  return {
    label: text === ' ' ? '_' : text,
    detail,
    apply(view) {
      const line = cursorLine(view.state);
      view.dispatch(retyping(line, typeInLine(line.text, from, to, text)));
    },
  };
}

function optionsAt({ state, pos, explicit }: CompletionContext): Completion[] {
  const line = state.doc.lineAt(pos);
  const column = pos - line.from;
  const field = state.field(sheet).record.fields[indexOfLine(state, line)];
  const standard = state.facet(standardOf)();
  const current = <Item extends { obsolete: boolean }>(items: readonly Item[]): Item[] =>
    items.filter((item) => !item.obsolete);
  if (!field) return [];
  if (column < 3) {
    const tags = current(fieldDefinitions(standard, standard.localFields));
    return tags
      .filter(({ tag }) => tag.startsWith(line.text.slice(0, column)))
      .map(({ tag, label }) => typing(tag, label, 0));
  }
  const definition = fieldDefinition(standard, governingTag(field), standard.localFields);
  if (!definition || isControlLine(line.text)) return [];
  if (column < DATA_AT - 1) {
    const which = column > INDICATORS_AT ? 1 : 0;
    const values = current(definition.indicators[which].values);
    return values.length > 1 || explicit
      ? values.map(({ code, label }) => typing(code, label, INDICATORS_AT + which))
      : [];
  }
  const spans = subfieldSpans(line.text);
  const span = spans[spanAt(spans, column)];
  // After a bare delimiter the code is still to come. Anywhere else, the list changes the subfield's code.
  const pending = line.text.charAt(column - 1) === DELIMITER;
  if (!span || !(pending || explicit)) return [];
  return current(definition.subfields).map(({ code, label }) =>
    pending ? typing(code, label, column) : typing(DELIMITER + code, label, span.from, span.valueAt),
  );
}

function source(context: CompletionContext): CompletionResult | null {
  const options = optionsAt(context);
  return options.length > 0 ? { from: context.pos, options, filter: false } : null;
}

/** Nothing is chosen until an arrow key says so, which leaves Enter and Tab to a cataloger who knows the codes. */
export const completion = autocompletion({
  override: [source],
  selectOnOpen: false,
  icons: false,
  activateOnTypingDelay: 200,
  interactionDelay: 0,
  maxRenderedOptions: 400,
});
