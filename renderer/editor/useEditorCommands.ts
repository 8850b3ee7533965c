import { useState } from 'react';
import { useCommands } from '#renderer/shell/commands.ts';
import type { EditorPanel, ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { withConstantData } from '#shared/editor/reuse.ts';
import { constantDataSetting } from '#shared/editor/settings.ts';
import { filledIn, type Template } from '#shared/editor/templates.ts';
import { fieldDefinition } from '#shared/marc/definitions/lookup.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { commandsOf, PANEL_COMMANDS, RECORD_COMMANDS } from './commands.ts';
import { type DraftStore, edit, editRecord, entryOf, hasChanges, step } from './draft/store.ts';
import type { TabDraft } from './draft/useTabDraft.ts';
import { agencyCode, constantDataCommand } from './library.ts';
import { findingIndex } from './marc/decorations.ts';
import { askWords, deleteRecord, derive, saveAsConstantData, saveAsTemplate, startAnother } from './record-actions.tsx';
import type { Workspace } from './useWorkspace.ts';

const MARC_ONLY = ['editor.view', 'editor.fixed', 'editor.find', 'editor.fix', 'editor.fixAll', 'panel.help'];

interface Parts extends ScreenProps {
  store: DraftStore;
  tabDraft: TabDraft;
  workspace: Workspace;
  findings: readonly Finding[];
  panels: readonly EditorPanel[];
  fix(finding?: Finding): void;
}

/** Offers the editor's commands to the keyboard, the palette and the menus while its tab is on show. */
export function useEditorCommands({ store, tab, active, tabDraft, workspace, findings, panels, fix }: Parts): void {
  const { localFields } = useValidationOptions();
  const [firstTitle] = useState(tab.title);
  const { view, position } = workspace;
  const draft = store.getState;
  const entry = draft().history.present;
  const undo = (way: 'undo' | 'redo'): void => {
    view.current?.followNextChange?.();
    step(store, way);
  };
  const actions: Record<keyof typeof RECORD_COMMANDS, () => unknown> = {
    'record.save'() {
      const unchanged = draft().stored && !draft().elsewhere && !draft().saving && !hasChanges(draft());
      return unchanged ? notify({ message: 'There are no changes to save.', severity: 'info' }) : tabDraft.save();
    },
    async 'record.saveAndNext'() {
      const before = draft();
      if ((await tabDraft.save()) === undefined) return;
      await closeTab(tab.key);
      await startAnother(before, firstTitle);
    },
    async 'record.saveWithReason'() {
      const reason = await askWords(
        'Save with a reason',
        'Reason',
        'Save',
        'The history shows it beside this version.',
      );
      if (reason) await tabDraft.save(reason);
    },
    'record.keep': tabDraft.closeAsDraft,
    'record.revert'() {
      const { stored } = draft();
      if (stored) edit(store, entryOf(stored));
    },
    'record.derive': () => derive(draft()),
    'record.template': () => saveAsTemplate(entry),
    'record.constantData': () => saveAsConstantData(entry, view.current?.selectedFields() ?? []),
    'record.delete': () => deleteRecord(draft(), tabDraft),
    'editor.view': workspace.switchView,
    'editor.fixed': workspace.toggleFixed,
    'editor.find': workspace.openFind,
    'editor.nextProblem'() {
      const next = findings.find((finding) => (findingIndex(finding) ?? -2) > (position?.index ?? -2)) ?? findings[0];
      if (next) workspace.showFinding(next);
      else notify({ message: 'The record has no problems.' });
    },
    'editor.fix'() {
      const here = findings.find((finding) => finding.fix && findingIndex(finding) === position?.index);
      if (here) fix(here);
      else notify({ message: 'This field has no problem with a certain fix.', severity: 'info' });
    },
    'editor.fixAll': () => fix(),
    'edit.undo': () => undo('undo'),
    'edit.redo': () => undo('redo'),
  };

  const sets = useSetting(constantDataSetting);
  const apply = async (set: Template): Promise<void> => {
    const named = JSON.stringify(set.record).includes('{agency}');
    const { fields } = filledIn(set.record, { agency: named ? await agencyCode() : undefined });
    const repeats = (tag: string): boolean => fieldDefinition(entry, tag, localFields)?.repeatable ?? true;
    const old = draft().history.present.record;
    const record = withConstantData(old, fields, repeats);
    editRecord(store, record);
    notify({
      message: record === old ? `The record already has “${set.name}”.` : `Applied “${set.name}”.`,
      severity: 'info',
    });
  };
  const needsStored = ['record.revert', 'record.saveWithReason'];
  useCommands(
    [
      ...commandsOf(RECORD_COMMANDS, (id) => actions[id]()).filter(
        ({ id }) => draft().stored || !needsStored.includes(id),
      ),
      ...commandsOf(PANEL_COMMANDS, (id) => workspace.togglePanel(id.replace('panel.', ''))),
      ...panels.map(({ id, label, keys }) => ({ id: `panel.${id}`, label, keys, run: () => workspace.openPanel(id) })),
      ...sets
        .filter(({ kind, schema }) => kind === entry.kind && schema === entry.schema)
        .map((set) => ({ ...constantDataCommand(set, sets), run: () => apply(set) })),
    ].filter(({ id }) => isMarcSchema(entry.schema) || !MARC_ONLY.includes(id)),
    active,
  );
}
