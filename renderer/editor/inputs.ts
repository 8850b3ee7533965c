import type { KeyboardEvent } from 'react';
import { keysOf } from '#renderer/shell/keys.ts';

/** Types into the text box that has the focus, so that React and the box's own undo both hear of it. */
export function insertInInput(text: string): void {
  document.execCommand('insertText', false, text);
}

/** In a text box beside the record, undo belongs to that box. */
export function keepUndoInInputs(event: KeyboardEvent): void {
  const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  if (typing && /^Ctrl\+(Shift\+)?[YZ]$/.test(keysOf(event) ?? '')) event.stopPropagation();
}

/** Alt with an arrow opens a pick list, or selects a word. It moves fields only from the MARC text. */
export function keepArrowsInInputs(event: KeyboardEvent): void {
  const inBox = event.target instanceof Element && event.target.matches('input, textarea, select, [role="combobox"]');
  if (inBox && event.altKey && event.key.startsWith('Arrow')) event.stopPropagation();
}
