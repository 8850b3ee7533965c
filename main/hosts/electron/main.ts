/** Electron's main process. The decisions are made by the pure functions beside it; this file only wires them up. */
import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog, Menu, safeStorage } from 'electron';
import { Service } from '#main/service/service.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { messageOf } from '#shared/api/failure.ts';
import { type Launch, launchInput, launchOf, parseLaunch } from './arguments.ts';
import { connectBridge } from './bridge.ts';
import { systemKeyStore } from './key-store.ts';
import { menuBar } from './menu.ts';
import { Outbox } from './outbox.ts';
import { declareScheme, prepareSession } from './page-session.ts';
import { unpackedPath } from './policy.ts';
import { openWindow } from './window.ts';

function start(launch: Launch): void {
  const outbox = new Outbox();
  const catalogPath = launch.catalog ?? (process.env.MARCDESK_CATALOG || undefined);
  const service = new Service({
    workerScript: unpackedPath(join(__dirname, 'worker.cjs')),
    catalogPath,
    create: true,
    keyStore: systemKeyStore(safeStorage, join(app.getPath('userData'), 'secrets')),
  });
  const command = (id: string): void => outbox.post({ type: 'command', id });
  const offer = ({ catalog, sample, files }: Launch): void => {
    if (catalog) outbox.post({ type: 'catalog', file: service.grant(catalog, 'catalog') });
    else if (sample) command('catalog.sample');
    if (files.length > 0) outbox.post({ type: 'files', files: files.map((path) => service.grant(path, 'read')) });
    const [window] = BrowserWindow.getAllWindows();
    if (window?.isMinimized()) window.restore();
    window?.focus();
  };

  declareScheme();
  // macOS sends this before the app is ready, for the file that started it.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    offer(launchOf([path]));
  });
  // The second instance's own reading of its arguments is used, because Chromium reorders them.
  app.on('second-instance', (_, argv, folder, sent) =>
    offer(launchInput.safeParse(sent).data ?? parseLaunch(argv, app.isPackaged, folder)),
  );
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });

  app
    .whenReady()
    .then(async () => {
      if (launch.sample) await (catalogPath ? service.run(catalogApi.fillSample, {}) : service.openSample());
      prepareSession(join(__dirname, 'renderer'));
      connectBridge(service, outbox);
      Menu.setApplicationMenu(Menu.buildFromTemplate(menuBar(process.platform, command)));
      const window = openWindow(service.home, join(__dirname, 'preload.cjs'));
      window.webContents.on('did-start-loading', () => outbox.connect(undefined));
      window.on('closed', () => outbox.connect(undefined));
      offer({ sample: false, files: launch.files });
      service.keepBackups();
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('MarcDesk could not start', messageOf(error));
      app.quit();
    });
}

// Another MarcDesk folder is another installation, with its own lock.
if (process.env.MARCDESK_HOME) app.setPath('userData', resolve(process.env.MARCDESK_HOME, 'Electron'));
const launch = parseLaunch(process.argv, app.isPackaged, process.cwd());
if (app.requestSingleInstanceLock(launch)) start(launch);
else app.quit();
