import type { ReactNode, Ref } from 'react';
import type { Finding } from '#shared/marc/validation/finding.ts';
import type { DraftStore } from './draft/store.ts';
import type { Position } from './marc/sheet.ts';

/** What the editor can ask of whichever view is on show. */
export interface ViewHandle {
  focus(): void;
  /** Puts the cursor in a field. False if the view does not show that field. */
  goTo(index: number, finding?: Finding): boolean;
  /** Types a character where the cursor was. */
  insert(text: string): void;
  selectedFields(): number[];
  /** Called before a step of undo or redo. */
  followNextChange?(): void;
  /** The field that the authority finder is to fill, which an empty row gets only now. */
  headingField?(): number | undefined;
}

export interface ViewProps {
  store: DraftStore;
  active: boolean;
  findings: readonly Finding[];
  /** The field that had the cursor in the other view. */
  startAt: number | undefined;
  onPosition(position: Position | undefined): void;
  onFix(finding: Finding): void;
  /** The marks that other parts of the window put at the end of a field. */
  marks(index: number): ReactNode;
  ref: Ref<ViewHandle>;
}

/** The side panel with this id is the authority finder, which the simple view offers on each heading. */
export const FINDER_PANEL = 'finder';
export const COPIES_PANEL = 'copies';
