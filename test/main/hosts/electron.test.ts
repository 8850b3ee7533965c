import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parseLaunch } from '#main/hosts/electron/arguments.ts';
import { placeWindow } from '#main/hosts/electron/bounds.ts';
import { systemKeyStore } from '#main/hosts/electron/key-store.ts';
import { contextMenu, menuBar } from '#main/hosts/electron/menu.ts';
import { Outbox } from '#main/hosts/electron/outbox.ts';
import { isOwnPage, isPermitted, opensOutside, unpackedPath } from '#main/hosts/electron/policy.ts';
import { scratchFolder } from '#test/support/desk.ts';

test('files and a catalog are read from the command line, past the flags of Chromium', () => {
  const at = (name) => resolve('/desk', name);
  expect(
    parseLaunch(['electron', '--inspect=0', '/app', 'a.mrc', '--catalog', 'town.db', '--sample'], false, '/desk'),
  ).toEqual({
    catalog: at('town.db'),
    sample: true,
    files: [at('a.mrc')],
  });
  expect(parseLaunch(['MarcDesk', '--no-sandbox', 'Town.MARCDESK', 'b.xml'], true, '/desk')).toEqual({
    catalog: at('Town.MARCDESK'),
    sample: false,
    files: [at('b.xml')],
  });
});

test('the window comes back where it was, unless that screen has gone', () => {
  const laptop = { x: 0, y: 0, width: 1280, height: 720 };
  const monitor = { x: 1280, y: 0, width: 1920, height: 1080 };
  const saved = { x: 1400, y: 50, width: 1600, height: 900, maximized: true };
  expect(placeWindow(saved, [laptop, monitor])).toEqual(saved);
  expect(placeWindow(saved, [laptop])).toEqual({ width: 1280, height: 720, maximized: true });
  expect(placeWindow('damaged', [monitor])).toEqual({ width: 1360, height: 860, maximized: false });
});

test('only our own page is trusted, and only web links open', () => {
  const pages = ['marcdesk://app/', 'marcdesk://app', 'marcdesk://app.example/', 'https://app/', undefined];
  expect(pages.map(isOwnPage)).toEqual([true, true, false, false, false]);
  const links = ['https://example.org/', 'HTTP://example.org', 'file:///C:/x.exe', 'javascript:1', 'example.org'];
  expect(links.map(opensOutside)).toEqual([true, true, false, false, false]);
  expect(['clipboard-read', 'media'].map((name) => isPermitted(name, 'marcdesk://app/'))).toEqual([true, false]);
});

test('the worker starts from outside the archive', () => {
  expect(unpackedPath('C:\\A\\app.asar\\dist\\worker.cjs')).toBe('C:\\A\\app.asar.unpacked\\dist\\worker.cjs');
  expect(unpackedPath('/clone/dist/worker.cjs')).toBe('/clone/dist/worker.cjs');
});

test('files from the desktop wait until the page listens', () => {
  const outbox = new Outbox();
  const got = [];
  const files = { type: 'files', files: [] };
  outbox.post(files);
  outbox.post({ type: 'command', id: 'import' });
  outbox.connect((event) => got.push(event));
  outbox.connect((event) => got.push(event));
  expect(got).toEqual([files]);
});

test('the menus run commands, and keep the edit roles', () => {
  const ran = [];
  const mac = menuBar('darwin', (id) => ran.push(id));
  expect(mac.map(({ role, label }) => role ?? label)).toEqual([
    'appMenu',
    '&File',
    'editMenu',
    '&View',
    'windowMenu',
    'help',
  ]);
  mac[1].submenu.find(({ label }) => label === 'Import…').click();
  expect(ran).toEqual(['import']);
  expect(contextMenu({ isEditable: false, editFlags: { canCopy: false } })).toEqual([]);
  expect(contextMenu({ isEditable: true, editFlags: { canPaste: true } })).toContainEqual({
    role: 'paste',
    enabled: true,
  });
});

test('each menu item names a command or a section that the window has', () => {
  const sources = Object.values(
    import.meta.glob('../../../renderer/*/contribution.tsx', { eager: true, query: '?raw', import: 'default' }),
  ).join();
  const ids = menuBar('win32', () => {}).flatMap(({ submenu = [] }) => submenu.flatMap(({ id }) => id ?? []));
  expect(ids.length).toBeGreaterThan(10);
  expect(ids.filter((id) => !sources.includes(`id: '${id.replace('go.', '')}'`))).toEqual([]);
});

test('secrets are written only through a real key store', async () => {
  const path = join(scratchFolder(), 'secrets');
  const encryption = (backend) => ({
    isAsyncEncryptionAvailable: async () => true,
    getSelectedStorageBackend: () => backend,
    encryptStringAsync: async (text) => Buffer.from(text).reverse(),
    decryptStringAsync: async (bytes) => ({ result: bytes.reverse().toString() }),
  });
  const weak = systemKeyStore(encryption('basic_text'), path, 'linux');
  await weak.write({ koha: 'sesame' });
  expect([await weak.read(), await weak.lasting(), existsSync(path)]).toEqual([{ koha: 'sesame' }, false, false]);

  await systemKeyStore(encryption('kwallet6'), path, 'linux').write({ koha: 'sesame' });
  expect(readFileSync(path, 'utf8')).not.toContain('sesame');
  expect(await systemKeyStore(encryption('kwallet6'), path, 'linux').read()).toEqual({ koha: 'sesame' });
});
