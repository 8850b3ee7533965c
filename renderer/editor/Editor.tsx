import { Box, Stack } from '@mui/material';
import { type ReactElement, type ReactNode, useCallback, useMemo } from 'react';
import { useStore } from 'zustand';
import { useLayout } from '#renderer/multilang/useLayout.ts';
import type { EditorDraft, ScreenProps } from '#renderer/shell/contract.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { withFixes } from '#shared/editor/findings.ts';
import type { FieldDefinition } from '#shared/marc/definitions/definition.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type MarcRecord, withField } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { PANEL_COMMANDS } from './commands.ts';
import type { Loaded } from './draft/load.ts';
import { DraftNotices } from './draft/Notices.tsx';
import { edit, editRecord, entryOf, hasChanges } from './draft/store.ts';
import { useTabDraft } from './draft/useTabDraft.ts';
import { keepArrowsInInputs } from './inputs.ts';
import { isbnTag, KnownIsbn } from './KnownIsbn.tsx';
import { HelpLine } from './marc/HelpLine.tsx';
import { MarcPane } from './marc/MarcPane.tsx';
import { CharactersPanel } from './panels/CharactersPanel.tsx';
import { HelpPanel } from './panels/HelpPanel.tsx';
import { HistoryPanel } from './panels/HistoryPanel.tsx';
import { ProblemCounts, ProblemsPanel } from './panels/ProblemsPanel.tsx';
import { SidePanel } from './panels/SidePanel.tsx';
import { SimpleView } from './simple/SimpleView.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useArrival } from './useArrival.ts';
import { useEditorCommands } from './useEditorCommands.ts';
import { NO_FINDINGS, useFindings } from './useFindings.ts';
import { useWorkspace } from './useWorkspace.ts';
import { FINDER_PANEL } from './view.ts';

export function Editor({ loaded, tab, active }: ScreenProps & { loaded: Loaded }): ReactElement {
  const { store } = loaded;
  const state = useStore(store);
  const { stored, history } = state;
  const entry = history.present;
  const { kind, schema } = entry;
  const options = useValidationOptions();
  const tabDraft = useTabDraft(loaded, { tab, active });
  const workspace = useWorkspace(store, active);
  const { view, position, panel, closePanel, openPanel, focusRecord } = workspace;
  const panels = useMemo(
    () => contributed('editorPanels').filter((each) => each.appliesTo({ kind, schema })),
    [kind, schema],
  );

  const { layout, key: layoutKey } = useLayout(entry);
  const marc = isMarcSchema(schema);
  const simple = (state.view === 'simple' || !marc) && layout !== undefined;
  const checked = useFindings(entry, stored?.record, history.run !== undefined, simple);
  // A template that nobody has typed in yet is not at fault for being empty.
  const findings = !stored && !hasChanges(state) ? NO_FINDINGS : checked;
  const fix = (finding?: Finding): void => editRecord(store, withFixes(entry, stored?.record, options, finding));
  useEditorCommands({ store, tab, active, tabDraft, workspace, findings, panels, fix });
  useArrival(stored?.id, workspace, findings);

  // In the simple view a heading from the finder has the same effects as a typed one, such as on the 245's indicator.
  const settled = (record: MarcRecord): MarcRecord =>
    (simple && layout.settle?.(record, store.getState().history.present.record)) || record;
  const field = entry.record.fields[position?.index ?? -1];
  const draft: EditorDraft = {
    id: stored?.id,
    entry,
    simple,
    fieldIndex: field && position?.index,
    replaceField(index, replacement) {
      const { record } = store.getState().history.present;
      editRecord(store, settled({ ...record, fields: record.fields.with(index, replacement) }));
    },
    update: (next) => edit(store, { ...entryOf(next), record: settled(next.record) }),
    save: () => tabDraft.save(),
    openPanel,
    closePanel,
  };
  const insert = useCallback(
    (character: string, done: boolean): void => {
      view.current?.insert(character);
      if (done) closePanel();
      else focusRecord();
    },
    [view, closePanel, focusRecord],
  );
  const addField = useCallback(
    ({ tag, control, indicators }: FieldDefinition): void => {
      const [ind1 = ' ', ind2 = ' '] = indicators.map(({ values }) => values.find(({ obsolete }) => !obsolete)?.code);
      const added = control ? { tag, value: '' } : { tag, ind1, ind2, subfields: [{ code: 'a', value: '' }] };
      const record = withField(store.getState().history.present.record, added);
      editRecord(store, record);
      setTimeout(() => {
        openPanel('help', record.fields.indexOf(added));
        focusRecord();
      });
    },
    [store, openPanel, focusRecord],
  );
  const ownPanels: Record<string, () => ReactNode> = {
    problems: () => <ProblemsPanel findings={findings} onShow={workspace.showFinding} onFix={fix} />,
    help: () => (
      <HelpPanel kind={kind} schema={schema} tag={field ? governingTag(field) : position?.tag} onAdd={addField} />
    ),
    characters: () => <CharactersPanel onInsert={insert} />,
    history: () => <HistoryPanel store={store} />,
  };
  const guest = panels.find(({ id }) => id === panel?.id);
  const label = guest?.label ?? PANEL_COMMANDS[`panel.${panel?.id}` as keyof typeof PANEL_COMMANDS]?.label;

  const marks = (fieldIndex: number): ReactNode => {
    const marked = entry.record.fields[fieldIndex];
    return (
      <>
        {contributed('editorMarks').map(({ Component }, at) => (
          <Component key={at} draft={draft} fieldIndex={fieldIndex} />
        ))}
        {kind === 'bib' && marked?.tag === isbnTag(schema) && <KnownIsbn field={marked} store={store} />}
      </>
    );
  };
  const viewProps = {
    ref: view,
    store,
    active,
    findings,
    startAt: draft.fieldIndex,
    onPosition: workspace.setPosition,
    onFix: fix,
    marks,
  };
  return (
    <Stack onKeyDown={keepArrowsInInputs} sx={{ height: '100%' }}>
      <Toolbar
        store={store}
        view={marc ? layout && state.view : undefined}
        panels={panels}
        panel={panel?.id}
        onPanel={workspace.togglePanel}
        focusRecord={focusRecord}
      />
      <DraftNotices loaded={loaded} save={tabDraft.save} />
      <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
        <Stack sx={{ flex: 1, minWidth: 0 }}>
          <Box sx={{ flex: 1, minHeight: 0 }}>
            {simple ? (
              <SimpleView
                key={layoutKey}
                {...viewProps}
                layout={layout}
                onShowMarc={marc ? workspace.switchView : undefined}
                onFind={panels.some(({ id }) => id === FINDER_PANEL) ? () => openPanel(FINDER_PANEL) : undefined}
              />
            ) : (
              <MarcPane
                {...viewProps}
                bars={workspace.bars}
                onBars={workspace.setBars}
                onToggleFixed={workspace.toggleFixed}
              />
            )}
          </Box>
          <Stack
            direction="row"
            spacing={1}
            sx={{ px: 1.5, py: 0.25, alignItems: 'center', borderTop: 1, borderColor: 'divider' }}
          >
            <HelpLine entry={entry} position={simple ? undefined : position} />
            <ProblemCounts findings={findings} onClick={() => workspace.togglePanel('problems')} />
          </Stack>
        </Stack>
        {panel && label && (
          <SidePanel key={panel.serial} label={label} takesFocus={panel.id !== 'help'} onClose={closePanel}>
            {guest ? <guest.Component draft={draft} /> : ownPanels[panel.id]?.()}
          </SidePanel>
        )}
      </Stack>
    </Stack>
  );
}
