import { create } from 'zustand';
import { openRecord, openTab, recordParams, showTab, useTabs } from '#renderer/shell/tabs.ts';
import type { PlainFinding } from '#shared/api/validation.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { entryFrom, type Template } from '#shared/editor/templates.ts';
import type { KeptDraft } from './draft/kept.ts';
import type { View } from './draft/store.ts';
import { agencyCode } from './library.ts';

const EDITOR_SCREEN = 'editor';

/** What an editor's tab is opened with: a record's id, or else the entry that a new record starts as. */
export interface EditorParams {
  id?: number;
  start?: Entry;
  /** `start` is a template, so there is nothing to keep until something is typed. */
  untouched?: boolean;
  view?: View;
}

/** Opens a record that is not in the catalog yet. It keeps its own 001, if it has one, when it is saved. */
export function openNewRecord(
  entry: Entry,
  options: Pick<EditorParams, 'view' | 'untouched'> & { title?: string } = {},
): void {
  const { title = titleOf(entry), ...rest } = options;
  const { kind, schema, record, parentId, attributes } = entry;
  const params = { start: { kind, schema, record, parentId, attributes }, ...rest } satisfies EditorParams;
  openTab({ key: `draft-${crypto.randomUUID()}`, screen: EDITOR_SCREEN, title, params });
}

/** Where in a record to go: to a finding, or to a side panel and the field that it is for. */
export type Place = { finding: PlainFinding } | { panel: string; fieldIndex?: number };

/** The editor takes this up once it has the record. */
export const useWantedPlace = create<{ wanted?: { id: number; place: Place } }>(() => ({}));

export async function openRecordAt(id: number, place: Place): Promise<void> {
  await openRecord(id);
  useWantedPlace.setState({ wanted: { id, place } });
}

export async function openTemplate(template: Template, view?: View): Promise<void> {
  const entry = entryFrom(template, { agency: await agencyCode() });
  openNewRecord(entry, { view, untouched: true, title: `New: ${template.name}` });
}

export function tabOfDraft({ key, id }: Pick<KeptDraft, 'key' | 'id'>): string | undefined {
  const { tabs } = useTabs.getState();
  return tabs.find((tab) => tab.key === key || (id !== undefined && tab.params?.record && tab.params.id === id))?.key;
}

export function openDraft(draft: KeptDraft): void {
  const { key, id, entry } = draft;
  const open = tabOfDraft(draft);
  if (open) showTab(open);
  else openTab({ key, screen: EDITOR_SCREEN, title: titleOf(entry), params: id === undefined ? {} : recordParams(id) });
}
