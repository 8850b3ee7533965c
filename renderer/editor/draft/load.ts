import { call } from '#renderer/shell/api.ts';
import type { Tab } from '#renderer/shell/contract.ts';
import { Failure } from '#shared/api/failure.ts';
import { historyApi } from '#shared/api/history.ts';
import { notesApi } from '#shared/api/notes.ts';
import { recordsApi } from '#shared/api/records.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { controlValue } from '#shared/marc/record.ts';
import type { EditorParams } from '../open.ts';
import { DRAFTS, draftKey, type KeptDraft, keptDraft } from './kept.ts';
import { createDraft, type DraftStore, type View } from './store.ts';

export interface Loaded {
  store: DraftStore;
  /** The draft that was found on the disk. */
  kept?: KeptDraft;
}

export function unlessMissing(error: unknown): undefined {
  if (error instanceof Failure && error.code === 'missing') return undefined;
  throw error;
}

/** After a backup was restored, a draft's version may be gone, or its id be another record's. It is then a new record. */
async function versionBehind({ id, version, entry }: KeptDraft): Promise<StoredEntry | undefined> {
  if (id === undefined || version === undefined) return undefined;
  const begun = await call(historyApi.version, { id, version }).catch(unlessMissing);
  if (begun) return begun;
  const current = await call(recordsApi.get, { id }).catch(unlessMissing);
  return current && controlValue(current.record, '001') === controlValue(entry.record, '001') ? current : undefined;
}

/** What a tab shows: its kept draft if there is one, or else the record, or else the entry that it was opened on. */
export async function loadDraft(tab: Tab, usualView: View): Promise<Loaded> {
  const { id, start, untouched, view = usualView }: EditorParams = tab.params ?? {};
  const template = untouched ? start : undefined;
  const notes = await call(notesApi.list, { space: DRAFTS });
  const kept = notes.map(keptDraft).find(({ key }) => key === draftKey(tab.key, id));
  if (kept)
    return { kept, store: createDraft(kept.entry, { stored: await versionBehind(kept), template, view: kept.view }) };
  const stored = id === undefined ? undefined : await call(recordsApi.get, { id });
  const entry = stored ?? start;
  if (!entry) throw new Failure('missing', 'This draft was saved or discarded.');
  return { store: createDraft(entry, { stored, template, view }) };
}
