import type { ComponentType } from 'react';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import type { Field } from '#shared/marc/record.ts';

/**
 * What a folder of the window adds to the rest. Each `renderer/FOLDER/contribution.tsx` exports one as
 * `contribution`, and the shell gathers them, so no screen has to know the others. Lists are sorted by `order`.
 */
export interface Contribution {
  screens?: Screen[];
  commands?: Command[];
  settingsPanels?: SettingsPanel[];
  reports?: Report[];
  statusItems?: Slot<object>[];
  /** Shown for a selection or all hits in the search pane. */
  scopeActions?: Slot<ScopeActionProps>[];
  /** Shown under a record's labelled display: its copies, licences or orders. */
  recordSections?: Slot<{ entry: StoredEntry }>[];
  /** Shown after a field's text in a record's labelled display. */
  displayMarks?: Slot<{ entry: StoredEntry; fieldIndex: number }>[];
  /** The screen that edits a kind of record; see `openRecord`. */
  recordScreens?: RecordScreen[];
  editorPanels?: EditorPanel[];
  /** Shown at the end of a field in either view of the editor. */
  editorMarks?: Slot<EditorMarkProps>[];
}

export interface Slot<Props> {
  order: number;
  Component: ComponentType<Props>;
}

export interface Tab {
  /** Opening a tab whose key is already open shows that one. */
  key: string;
  screen: string;
  title: string;
  /** Plain JSON: open tabs come back after a restart. */
  params?: Record<string, unknown>;
}

export interface ScreenProps {
  tab: Tab;
  /** False while another tab is shown. A hidden tab stays mounted and keeps its state. */
  active: boolean;
}

export interface Screen {
  id: string;
  Component: ComponentType<ScreenProps>;
  /** Gives the screen a place in the navigation rail. `useVisible` is a hook. */
  navigation?: { label: string; Icon: ComponentType; order: number; keys?: string; useVisible?: () => boolean };
}

/** An entry of the command palette. A screen adds its own while it is active, with `useCommands`. */
export interface Command {
  id: string;
  label: string;
  /** Such as `Ctrl+Shift+L`. Ctrl stands for Command on macOS. */
  keys?: string;
  run(): unknown;
}

export interface SettingsPanel extends Slot<object> {
  id: string;
  label: string;
}

export interface Report extends Slot<object> {
  id: string;
  label: string;
  description: string;
}

export interface ScopeActionProps {
  scope: Scope;
  kind: Entry['kind'];
  count: number;
}

/** The screen is opened with `recordParams(id)`. */
export interface RecordScreen {
  screen: string;
  edits(entry: Pick<Entry, 'kind' | 'schema'>): boolean;
}

/** The draft in the editor, as its side panels and marks see it. */
export interface EditorDraft {
  /** Undefined until the record is first saved. */
  id: number | undefined;
  entry: Entry;
  /** The simple view is on show, so no tags or subfields should be. */
  simple: boolean;
  /** The field that has the cursor, as an index into `entry.record.fields`. */
  fieldIndex: number | undefined;
  /** Each of these is one step of the editor's undo. */
  replaceField(index: number, field: Field): void;
  update(entry: Entry): void;
  /** Resolves to the record's id, or to undefined if it could not be saved. */
  save(): Promise<number | undefined>;
  /** Opens a side panel, moving the cursor to a field first if one is given. */
  openPanel(id: string, fieldIndex?: number): void;
  /** Closes the side panel and gives the cursor back to the record. */
  closePanel(): void;
}

export interface EditorPanel extends Slot<{ draft: EditorDraft }> {
  id: string;
  label: string;
  keys?: string;
  appliesTo(entry: Pick<Entry, 'kind' | 'schema'>): boolean;
}

export interface EditorMarkProps {
  draft: EditorDraft;
  fieldIndex: number;
}
