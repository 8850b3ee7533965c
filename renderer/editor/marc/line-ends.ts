import type { Extension } from '@codemirror/state';
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate, WidgetType } from '@codemirror/view';
import { createStore, type StoreApi } from 'zustand';
import { visibleLines } from './decorations.ts';
import { indexOfLine } from './sheet.ts';

/** An element at the end of a field on screen, for React to draw its findings and marks in. */
export interface LineEnd {
  key: number;
  element: HTMLElement;
  index: number;
}

export type LineEnds = StoreApi<readonly LineEnd[]>;

let serial = 0;

class EndWidget extends WidgetType {
  readonly index: number;
  readonly ends: LineEnds;

  constructor(index: number, ends: LineEnds) {
    super();
    this.index = index;
    this.ends = ends;
  }

  override eq(other: EndWidget): boolean {
    return other.index === this.index;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = 'marc-end';
    this.ends.setState((ends) => [...ends, { key: serial++, element, index: this.index }], true);
    return element;
  }

  override destroy(element: HTMLElement): void {
    this.ends.setState((ends) => ends.filter((end) => end.element !== element), true);
  }
}

export function lineEnds(): { ends: LineEnds; extension: Extension } {
  const ends = createStore<readonly LineEnd[]>(() => []);
  const build = (view: EditorView) =>
    Decoration.set(
      visibleLines(view).map((line) =>
        Decoration.widget({ widget: new EndWidget(indexOfLine(view.state, line), ends), side: 1 }).range(line.to),
      ),
    );
  const extension = ViewPlugin.define(
    (view) => ({
      widgets: build(view),
      update(update: ViewUpdate) {
        if (update.transactions.length > 0 || update.viewportChanged) this.widgets = build(update.view);
      },
    }),
    { decorations: ({ widgets }) => widgets },
  );
  return { ends, extension };
}
