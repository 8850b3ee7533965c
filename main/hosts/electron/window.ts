import { BrowserWindow, dialog, Menu, screen, shell } from 'electron';
import type { Home } from '#main/service/home.ts';
import { MIN_SIZE, placeWindow } from './bounds.ts';
import { contextMenu } from './menu.ts';
import { opensOutside, PAGE_URL } from './policy.ts';

const REMEMBER_AFTER_MS = 500;

export function openWindow(home: Home, preload: string): BrowserWindow {
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const { maximized, ...bounds } = placeWindow(home.preferences().window, screens);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    show: false,
    webPreferences: { preload, contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  window.once('ready-to-show', () => {
    if (maximized) window.maximize();
    window.show();
  });
  rememberBounds(window, home);
  confine(window);
  reportFaults(window);
  window.webContents.on('context-menu', (_, params) => {
    const items = contextMenu(params);
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window });
  });
  // A failure to load is shown by reportFaults.
  window.loadURL(PAGE_URL).catch(() => {});
  return window;
}

/** While the window moves, too: no closing event comes when Windows shuts down. */
function rememberBounds(window: BrowserWindow, home: Home): void {
  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    clearTimeout(timer);
    try {
      home.prefer('window', { ...window.getNormalBounds(), maximized: window.isMaximized() });
    } catch {
      // A size that cannot be kept is not worth a message.
    }
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save, REMEMBER_AFTER_MS);
  };
  window.on('resize', saveSoon).on('move', saveSoon).on('close', save);
}

function confine({ webContents }: BrowserWindow): void {
  const openOutside = (url: string): void => {
    if (opensOutside(url)) void shell.openExternal(url);
  };
  webContents.setWindowOpenHandler(({ url }) => {
    openOutside(url);
    return { action: 'deny' };
  });
  webContents.on('will-navigate', (event) => {
    event.preventDefault();
    openOutside(event.url);
  });
  webContents.on('will-attach-webview', (event) => event.preventDefault());
}

/** Each of these would otherwise look like a blank window, or one that will not close. */
function reportFaults(window: BrowserWindow): void {
  const { webContents } = window;
  const choose = (message: string, detail: string, buttons: string[]): number =>
    dialog.showMessageBoxSync(window, { type: 'warning', message, detail, buttons, cancelId: 1 });
  webContents.on('preload-error', (_, __, error) => dialog.showErrorBox('The window could not start', error.message));
  webContents.on('did-fail-load', (_, code, description) => {
    // -3 is a load that a newer one replaced.
    if (code === -3) return;
    dialog.showErrorBox(
      'The window could not be loaded',
      `${description}. Installing MarcDesk again should repair it.`,
    );
    window.destroy();
  });
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const detail = `The cause was: ${reason}. The catalog is safe, and your drafts will come back.`;
    if (choose('The window has stopped', detail, ['Reopen', 'Quit']) === 0) webContents.reload();
    else window.destroy();
  });
  webContents.on('will-prevent-unload', (event) => {
    const detail = 'Work that is under way will be cancelled. Drafts that were kept will come back.';
    if (choose('Close MarcDesk now?', detail, ['Close', 'Stay']) === 0) event.preventDefault();
  });
}
