import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { expect, test } from 'vitest';
import { unpackedPath } from '#main/hosts/electron/policy.ts';
import { Home } from '#main/service/home.ts';
import { Service } from '#main/service/service.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { scratchFolder } from '#test/support/desk.ts';
import { pdf } from '#test/support/licences.ts';
import { ROOT } from '#test/support/program.ts';

// Packing for another platform would have electron-builder download that platform's tools.
test.runIf(process.platform === 'linux')('the packed worker runs outside the checkout', async () => {
  const folder = scratchFolder();
  // A placeholder stands for the runtime, so nothing is downloaded. Fuses need the real one, and are left out.
  const runtime = join(folder, 'runtime');
  mkdirSync(join(runtime, 'resources'), { recursive: true });
  writeFileSync(join(runtime, 'electron'), '');
  const config = join(folder, 'config.yml');
  writeFileSync(
    config,
    readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8').replace(/^electronFuses:\n( .*\n)+/m, ''),
  );
  const args = [
    '--linux',
    '--dir',
    '--config',
    config,
    `-c.electronDist=${runtime}`,
    `-c.directories.output=${folder}/out`,
  ];
  const packing = spawnSync(process.execPath, [join(ROOT, 'node_modules/electron-builder/cli.js'), ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  expect(packing.status, packing.stdout + packing.stderr).toBe(0);

  const resources = join(folder, 'installed');
  cpSync(join(folder, `out/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked/resources`), resources, {
    recursive: true,
  });
  const packed = listPackage(join(resources, 'app.asar'), { isPack: false });
  expect(packed).toEqual(
    expect.arrayContaining(['/dist/electron.cjs', '/dist/preload.cjs', '/dist/renderer/index.html']),
  );
  expect(packed.filter((path) => /^\/node_modules\/[^/]+$/.test(path))).toEqual(['/node_modules/better-sqlite3']);

  const workerScript = unpackedPath(join(resources, 'app.asar/dist/worker.cjs'));
  expect(existsSync(workerScript)).toBe(true);
  const service = new Service({ workerScript, home: new Home(join(folder, 'home')) });
  try {
    await service.openSample();
    expect((await service.run(catalogApi.status, {})).counts.bib).toBeGreaterThan(40);
    const licence = join(folder, 'licence.pdf');
    writeFileSync(licence, pdf(['Walk-in users are welcome']));
    expect((await service.run(licencesApi.add, { files: [service.grant(licence, 'read')] })).warnings).toEqual([]);
    expect(await service.run(upkeepApi.check, {})).toEqual({ ok: true, faults: [] });
  } finally {
    await service.close();
  }
});

test('the preload script asks for nothing but Electron, as its sandbox demands', () => {
  const required = readFileSync(join(ROOT, 'dist/preload.cjs'), 'utf8').match(/require\([^)]*\)/g);
  expect(required).toEqual(['require("electron")']);
});
