import { createStore, type StoreApi } from 'zustand';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { advanced, redone, startedAt, type UndoHistory, undone } from '#shared/editor/undo-history.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import { kindOf, schemaOf } from '#shared/exchange/identify.ts';
import { type MarcRecord, sameRecord } from '#shared/marc/record.ts';

export type View = 'simple' | 'marc';

/** Records open in the view that the user last switched to. */
export const VIEW_PREFERENCE = 'editorView';

/** One tab's record while it is being edited. Both views, the panels and the save work on this. */
export interface Draft {
  history: UndoHistory<Entry>;
  /** The version that the edit began from. Undefined until the record is first saved. */
  stored?: StoredEntry;
  /** The template that a new record began as. */
  template?: Entry;
  /** What has become of the record in the catalog since `stored`, while this draft has changes of its own. */
  elsewhere?: StoredEntry | 'deleted';
  saving: boolean;
  view: View;
}

export type DraftStore = StoreApi<Draft>;

export function entryOf({ kind, schema, record, parentId, attributes }: Entry): Entry {
  return { kind, schema, record, parentId, attributes };
}

export function createDraft(entry: Entry, rest: Pick<Draft, 'stored' | 'template' | 'view'>): DraftStore {
  return createStore<Draft>(() => ({ history: startedAt(entryOf(entry)), saving: false, ...rest }));
}

/** Whether closing the tab would lose something. */
export function hasChanges({ history: { present }, stored, template }: Draft): boolean {
  const start = stored ?? template;
  if (!start) return true;
  const facts = ({ attributes = {}, parentId = null }: Entry): string =>
    JSON.stringify([
      parentId,
      Object.entries(attributes)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ]);
  const content = ({ record }: Entry): MarcRecord => withoutUnfilled(record, stored?.record).record;
  if (facts(present) !== facts(start)) return true;
  return !sameRecord(present.record, start.record) && !sameRecord(content(present), content(start));
}

/** One step of undo; or part of one, while `typing` goes on in the same place. */
export function edit(store: DraftStore, changes: Partial<Entry>, typing?: string): void {
  const { history, stored } = store.getState();
  const entry = { ...history.present, ...changes };
  // Until it is saved, a record is what its leader and fields say, as when an authority is pasted over a book.
  const { record } = entry;
  const retyped = !stored && record.leader.length === 24 && record.leader !== history.present.record.leader;
  const schema = retyped ? schemaOf(record) : undefined;
  store.setState({
    history: advanced(history, schema ? { ...entry, schema, kind: kindOf(record, schema) } : entry, typing),
  });
}

export function editRecord(store: DraftStore, record: MarcRecord, typing?: string): void {
  if (record !== store.getState().history.present.record) edit(store, { record }, typing);
}

export function step(store: DraftStore, way: 'undo' | 'redo'): void {
  store.setState(({ history }) => ({ history: way === 'undo' ? undone(history) : redone(history) }));
}

/** Takes the catalog's version as it is now. What was on show can still be had back with Undo, if `undoable`. */
export function adopt(store: DraftStore, stored: StoredEntry, undoable: boolean): void {
  const entry = entryOf(stored);
  const history = undoable ? advanced(store.getState().history, entry) : startedAt(entry);
  store.setState({ history, stored, elsewhere: undefined });
}
