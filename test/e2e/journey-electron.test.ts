import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { electronPackage, installedRuntime } from '#main/hosts/cli/electron-runtime.ts';
import { marcFile } from '#test/support/books.ts';
import { program, ROOT } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';
import { mainJob } from './journey.ts';

// `npm start` fetches the runtime. The tests never do.
const runtime = installedRuntime(electronPackage(ROOT));
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

async function launch(desk) {
  const app = await _electron.launch({ executablePath: runtime, args: [ROOT], env: desk.env });
  onTestFinished(() => app.close().catch(() => {}));
  const page = await app.firstWindow();
  await page.getByRole('navigation', { name: 'Sections' }).waitFor();
  return {
    app,
    page,
    quit: () => app.close(),
    /** Through the File menu, with the system's dialog answered for the user. */
    offer: (path) =>
      app.evaluate(({ dialog, Menu }, file) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [file] });
        Menu.getApplicationMenu().getMenuItemById('import').click();
      }, path),
    async written(button) {
      const path = join(desk.home, 'written.mrc');
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await button.click();
      await expect.poll(() => existsSync(path)).toBe(true);
      return path;
    },
  };
}

describe.skipIf(!runtime || !hasDisplay)('in Electron (skipped without its runtime and a display)', () => {
  test('import a file, find a record, edit it, restart, find the edit, export and undo', async () => {
    const desk = program();
    await mainJob(desk, () => launch(desk));
  });

  test('a second start hands its file to the first, and the size of the window is remembered', async () => {
    const desk = program();
    const first = await launch(desk);
    expect(await first.page.evaluate(() => [typeof require, window.marcdesk.host])).toEqual(['undefined', 'electron']);
    const file = marcFile(desk.home, 'desktop.mrc', [bib('b', '245 00 $aWhales.')]);
    const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
    expect((await once(spawn(runtime, [...sandbox, ROOT, file], { env: desk.env }), 'exit'))[0]).toBe(0);
    await first.page.getByText('desktop.mrc').first().waitFor();

    await first.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1100, 640));
    await first.quit();
    const { app } = await launch(desk);
    expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual([1100, 640]);
  });
});
