import { dirname, extname, join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, type WebContents } from 'electron';
import { CATALOG_EXTENSION } from '#main/service/home.ts';
import type { Service } from '#main/service/service.ts';
import { fileNameFrom } from '#shared/exchange/file-name.ts';
import { type Channels, EVENT_CHANNEL } from './channels.ts';
import type { Outbox } from './outbox.ts';
import { isOwnPage } from './policy.ts';

const CATALOG_FILTERS = [{ name: 'MarcDesk catalogs', extensions: [CATALOG_EXTENSION.slice(1)] }];

/** Answers the preload script. */
export function connectBridge(service: Service, outbox: Outbox): void {
  function on<Name extends keyof Channels>(
    name: Name,
    answer: (page: WebContents, ...args: Parameters<Channels[Name]>) => ReturnType<Channels[Name]>,
  ): void {
    ipcMain.handle(name, (event, ...args) => {
      if (!isOwnPage(event.senderFrame?.url)) throw new Error('Only the MarcDesk window may call MarcDesk.');
      return answer(event.sender, ...(args as Parameters<Channels[Name]>));
    });
  }

  // A dialog starts where it is told to, and remembers nothing itself.
  const lastFolder = (): string => String(service.home.preferences().dialogFolder ?? app.getPath('documents'));
  const remember = (path: string | undefined): void => {
    if (path) service.home.prefer('dialogFolder', dirname(path));
  };

  on('call', (_, request) => service.call(request));
  on('adoptPaths', async (_, paths) => paths.map((path) => service.grant(path, 'read')));
  on('listening', async (page, listening) =>
    outbox.connect(listening ? (event) => page.send(EVENT_CHANNEL, event) : undefined),
  );
  // No filters: a file's format is told from its bytes, and vendors use any name.
  on('pickFiles', async (page) => {
    const { filePaths } = await dialog.showOpenDialog(windowOf(page), {
      defaultPath: lastFolder(),
      properties: ['openFile', 'multiSelections'],
    });
    remember(filePaths[0]);
    return filePaths.map((path) => service.grant(path, 'read'));
  });
  on('pickOutput', async (page, wanted) => {
    const name = fileNameFrom(wanted);
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(windowOf(page), {
      defaultPath: join(lastFolder(), name),
      filters: extension ? [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    remember(filePath);
    return service.grant(filePath, 'write');
  });
  on('pickCatalog', async (page, purpose) => {
    const options = { defaultPath: dirname(service.catalogPath), filters: CATALOG_FILTERS };
    if (purpose === 'open') {
      const [path] = (await dialog.showOpenDialog(windowOf(page), { ...options, properties: ['openFile'] })).filePaths;
      return path ? service.grant(path, 'catalog') : null;
    }
    const { canceled, filePath } = await dialog.showSaveDialog(windowOf(page), options);
    if (canceled) return null;
    return service.grant(filePath.endsWith(CATALOG_EXTENSION) ? filePath : filePath + CATALOG_EXTENSION, 'catalog');
  });
}

function windowOf(page: WebContents): BrowserWindow {
  const window = BrowserWindow.fromWebContents(page);
  if (!window) throw new Error('The window has closed.');
  return window;
}
