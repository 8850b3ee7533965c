import type { ReactElement } from 'react';
import { COPIES_PANEL } from '#renderer/editor/view.ts';
import type { Contribution } from '#renderer/shell/contract.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { isCopyKind } from '#shared/copies/copy.ts';
import { CopiesPanel } from './CopiesPanel.tsx';
import { CopyActions } from './CopyActions.tsx';
import { CopyList } from './CopyList.tsx';
import { CopyScreen } from './CopyScreen.tsx';
import { CopySettings } from './CopySettings.tsx';
import { OrphansReport } from './OrphansReport.tsx';

function hasCopies({ kind }: Pick<StoredEntry, 'kind'>): boolean {
  return kind === 'bib' || kind === 'holdings';
}

function CopiesSection({ entry }: { entry: StoredEntry }): ReactElement | null {
  return hasCopies(entry) ? <CopyList parentId={entry.id} /> : null;
}

export const contribution: Contribution = {
  screens: [{ id: 'copy', Component: CopyScreen }],
  recordScreens: [{ screen: 'copy', edits: ({ kind, schema }) => isCopyKind(kind) && schema === 'marcdesk' }],
  editorPanels: [
    { id: COPIES_PANEL, label: 'Copies', keys: 'Ctrl+I', order: 20, appliesTo: hasCopies, Component: CopiesPanel },
  ],
  recordSections: [{ order: 10, Component: CopiesSection }],
  scopeActions: [{ order: 40, Component: CopyActions }],
  settingsPanels: [{ id: 'copies', label: 'Copies', order: 40, Component: CopySettings }],
  reports: [
    {
      id: 'orphans',
      label: 'Holdings with no title',
      description: 'Each is linked by itself when a record with the number in its 004 arrives.',
      order: 50,
      Component: OrphansReport,
    },
  ],
};
