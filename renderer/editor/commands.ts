import type { Command } from '#renderer/shell/contract.ts';

type Table = Record<string, { label: string; keys?: string }>;

// No default is Alt with a letter: on a Mac those type the accented letters that catalogers need.
export const MARC_COMMANDS = {
  'subfield.add': { label: 'Insert a subfield delimiter', keys: 'Ctrl+D' },
  'subfield.delete': { label: 'Delete the subfield', keys: 'Alt+Shift+Delete' },
  'subfield.duplicate': { label: 'Duplicate the subfield', keys: 'Ctrl+Shift+D' },
  'subfield.copy': { label: 'Copy the subfield', keys: 'Ctrl+Shift+C' },
  'subfield.earlier': { label: 'Move the subfield earlier', keys: 'Alt+Shift+ArrowLeft' },
  'subfield.later': { label: 'Move the subfield later', keys: 'Alt+Shift+ArrowRight' },
  'field.below': { label: 'Add a field below' },
  'field.above': { label: 'Add a field above' },
  'field.delete': { label: 'Delete the field', keys: 'Alt+Delete' },
  'field.duplicate': { label: 'Duplicate the field', keys: 'Alt+Shift+ArrowDown' },
  'field.up': { label: 'Move the field up', keys: 'Alt+ArrowUp' },
  'field.down': { label: 'Move the field down', keys: 'Alt+ArrowDown' },
  'field.pair': { label: 'Add or remove the field’s 880', keys: 'F8' },
  'field.complete': { label: 'List the tags, indicators or codes', keys: 'Ctrl+Space' },
  'record.reformat': { label: 'Reformat: sort the fields', keys: 'Ctrl+R' },
} as const satisfies Table;

export const UNDO_COMMANDS = {
  'edit.undo': { label: 'Undo', keys: 'Ctrl+Z' },
  'edit.redo': { label: 'Redo', keys: 'Ctrl+Y' },
} as const satisfies Table;

export const RECORD_COMMANDS = {
  'record.save': { label: 'Save the record', keys: 'Ctrl+S' },
  'record.saveAndNext': { label: 'Save, and start another like it', keys: 'Ctrl+Shift+S' },
  'record.saveWithReason': { label: 'Save with a reason…' },
  'record.keep': { label: 'Close, and keep as a draft' },
  'record.revert': { label: 'Go back to the saved record' },
  'record.derive': { label: 'Derive a new record', keys: 'Ctrl+Alt+C' },
  'record.template': { label: 'Save as a template…' },
  'record.constantData': { label: 'Save the selected fields as constant data…' },
  'record.delete': { label: 'Delete the record' },
  'editor.view': { label: 'Switch between the simple and the MARC view', keys: 'F2' },
  'editor.fixed': { label: 'Show or hide the fixed fields', keys: 'F4' },
  'editor.find': { label: 'Find and replace in the record', keys: 'Ctrl+F' },
  'editor.nextProblem': { label: 'Go to the next problem', keys: 'F7' },
  'editor.fix': { label: 'Fix the problem in this field', keys: 'Shift+F7' },
  'editor.fixAll': { label: 'Make every certain fix' },
  ...UNDO_COMMANDS,
} as const satisfies Table;

export const PANEL_COMMANDS = {
  'panel.problems': { label: 'Problems', keys: 'Ctrl+Shift+M' },
  'panel.help': { label: 'Help for the field', keys: 'Ctrl+H' },
  'panel.characters': { label: 'Diacritics and special characters', keys: 'Ctrl+E' },
  'panel.history': { label: 'History of the record', keys: 'Ctrl+Shift+H' },
} as const satisfies Table;

export type MarcCommandId = keyof typeof MARC_COMMANDS;

/** Keys that belong to the text itself, and so are not rebound. */
export const TYPING_KEYS = [
  { keys: 'Enter', label: 'Add a field below' },
  { keys: 'Shift+Enter', label: 'Add a field above' },
  { keys: 'Tab', label: 'On to the indicators, the next subfield or the next field' },
  { keys: 'Shift+Tab', label: 'Back the same way' },
  { keys: 'Ctrl+C', label: 'Copy the field, when nothing is selected' },
  { keys: 'Ctrl+X', label: 'Cut the field, when nothing is selected' },
  { keys: 'Ctrl+V', label: 'Paste text, fields or a whole record' },
  { keys: 'Escape', label: 'Close the list; a Tab after it leaves the record' },
] as const;

export function commandsOf<Id extends string>(
  table: Record<Id, Table[string]>,
  run: (id: Id) => unknown,
): (Command & { id: Id })[] {
  return (Object.keys(table) as Id[]).map((id) => ({ id, ...table[id], run: () => run(id) }));
}
