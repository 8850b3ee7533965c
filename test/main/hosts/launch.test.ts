import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { browserCommand } from '#main/hosts/browser/launch.ts';
import { runInElectron } from '#main/hosts/cli/electron-runtime.ts';
import { pageAt } from '#main/hosts/pages.ts';
import { scratchFolder } from '#test/support/desk.ts';

/** An app whose `electron` package is a stand-in with this installer. */
function appWith(installer, main = '') {
  const root = scratchFolder();
  const folder = join(root, 'node_modules/electron');
  mkdirSync(join(folder, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'install.js'), installer);
  writeFileSync(join(root, 'index.js'), main);
  return root;
}

/** Installs Node as the runtime, which then runs the app's index.js. */
const INSTALLS_NODE = `const { join, relative } = require('node:path');
  const fs = require('node:fs');
  const name = 'runtime' + require('node:path').extname(process.execPath);
  fs.copyFileSync(process.execPath, join(__dirname, 'dist', name));
  fs.writeFileSync(join(__dirname, 'path.txt'), name);`;

test('Electron is fetched if it is missing, and is given the app and its arguments', async () => {
  const root = appWith(INSTALLS_NODE, "require('node:fs').writeFileSync(__dirname + '/args', process.argv[2])");
  expect(await runInElectron(root, ['--sample'])).toEqual({ status: 0 });
  expect(readFileSync(join(root, 'args'), 'utf8')).toBe('--sample');

  writeFileSync(join(root, 'index.js'), 'process.exit(1)');
  expect(await runInElectron(root, [])).toEqual({ reason: 'Electron does not start on this machine' });
});

test('a runtime that cannot be downloaded gives the reason for the browser', async () => {
  expect(await runInElectron(appWith('process.exit(1)'), [])).toEqual({
    reason: "Electron's runtime could not be downloaded",
  });
});

test('the browser is an app window of Chrome or Edge, or else the default one', () => {
  const edge = 'C:\\Programs\\Microsoft\\Edge\\Application\\msedge.exe';
  const windows = { platform: 'win32', env: { 'ProgramFiles(x86)': 'C:\\Programs' } };
  expect(browserCommand('URL', { ...windows, exists: (path) => path === edge })).toEqual([edge, '--app=URL']);
  expect(browserCommand('URL', { platform: 'linux', env: {}, exists: () => false })).toEqual(['xdg-open', 'URL']);
});

test('pages come from the folder of the window alone', () => {
  expect(pageAt('C:\\app', '/assets/index-a_1.js', 'win32').path).toBe('C:\\app\\assets\\index-a_1.js');
  expect(pageAt('/app', '/', 'linux').headers['Content-Security-Policy']).toContain("script-src 'self';");
  for (const path of ['/../x.js', '/%2e%2e/x.js', '/assets\\..\\..\\x.js', '/C:/x.js', '//host/x.js', '/notes.txt']) {
    expect(pageAt('C:\\app', path, 'win32'), path).toBeUndefined();
  }
});
