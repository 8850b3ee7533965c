import { usePalette } from './CommandPalette.tsx';
import { chooseCatalog, openCatalog } from './catalogs.ts';
import type { Contribution } from './contract.ts';
import { stepPane } from './focus.ts';
import { pickFilesToImport } from './incoming.ts';
import { savePreference } from './settings.ts';
import { activeKey, closeTab, stepTab } from './tabs.ts';
import { UNDO_KEYS, undoNoticed } from './undo.tsx';

// A browser keeps Ctrl+W, Ctrl+N and Ctrl+Tab for itself, hence the Alt keys.
export const contribution: Contribution = {
  commands: [
    { id: 'palette', label: 'Show all commands', keys: 'Ctrl+K', run: () => usePalette.setState({ open: true }) },
    { id: 'import', label: 'Import a file…', keys: 'Ctrl+O', run: () => pickFilesToImport() },
    { id: 'catalog.open', label: 'Open a catalog…', keys: 'Ctrl+Shift+O', run: () => chooseCatalog('open') },
    { id: 'catalog.create', label: 'New catalog…', run: () => chooseCatalog('create') },
    { id: 'catalog.sample', label: 'Open the sample catalog', run: () => openCatalog({ sample: true }) },
    { id: 'tab.close', label: 'Close this tab', keys: 'Alt+W', run: () => closeTab(activeKey()) },
    { id: 'tab.next', label: 'Next tab', keys: 'Alt+PageDown', run: () => stepTab(1) },
    { id: 'tab.previous', label: 'Previous tab', keys: 'Alt+PageUp', run: () => stepTab(-1) },
    { id: 'pane.next', label: 'Next pane', keys: 'F6', run: () => stepPane(1) },
    { id: 'pane.previous', label: 'Previous pane', keys: 'Shift+F6', run: () => stepPane(-1) },
    { id: 'notice.undo', label: 'Undo the change just announced', keys: UNDO_KEYS, run: undoNoticed },
    { id: 'theme.light', label: 'Use the light theme', run: () => savePreference('theme', 'light') },
    { id: 'theme.dark', label: 'Use the dark theme', run: () => savePreference('theme', 'dark') },
  ],
};
