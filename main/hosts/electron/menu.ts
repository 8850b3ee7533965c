import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';

const SEPARATOR: Item = { type: 'separator' };

/**
 * The menu bar. Its own items run commands of the window, by id. They have no accelerators, because the window
 * handles the keys, which the user can rebind.
 */
export function menuBar(platform: string, run: (command: string) => void): Item[] {
  const mac = platform === 'darwin';
  const item = (label: string, id: string): Item => ({ id, label, click: () => run(id) });
  const file = [
    item('New Record', 'record.new'),
    SEPARATOR,
    item('Import…', 'import'),
    item('Export…', 'go.export'),
    SEPARATOR,
    item('New Catalog…', 'catalog.create'),
    item('Open Catalog…', 'catalog.open'),
    item('Back Up Now', 'catalog.backUp'),
    SEPARATOR,
    item('Settings', 'go.settings'),
    item('Close Tab', 'tab.close'),
    { role: mac ? 'close' : 'quit' } satisfies Item,
  ];
  const view: Item[] = [
    item('Search', 'go.search'),
    item('Reports', 'go.reports'),
    item('History', 'go.history'),
    SEPARATOR,
    item('Light Theme', 'theme.light'),
    item('Dark Theme', 'theme.dark'),
    SEPARATOR,
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
  ];
  const help: Item[] = [item('All Commands', 'palette'), item('Open the Sample Catalog', 'catalog.sample')];
  return [
    ...(mac ? [{ role: 'appMenu' } satisfies Item] : []),
    { label: '&File', submenu: file },
    // Without the edit roles, copy and paste stop working on macOS.
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    ...(mac ? [{ role: 'windowMenu' } satisfies Item] : []),
    { role: 'help', submenu: mac ? help : [...help, { role: 'about' }] },
  ];
}

export function contextMenu({ isEditable, editFlags }: Pick<ContextMenuParams, 'isEditable' | 'editFlags'>): Item[] {
  const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
  if (!isEditable) return editFlags.canCopy ? [copy] : [];
  return [
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll' },
  ];
}
