import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_LIMIT_MS = 10 * 60_000;
const SLOW_DOWNLOAD_MS = 3000;
/** A failure this soon means that Electron cannot run here: no display, a missing library, a blocked sandbox. */
const FAILED_START_MS = 5000;

/**
 * Runs the app in `root` under Electron until its window closes, first fetching the runtime if it is missing.
 * Gives the exit status, or says why Electron could not be used.
 */
export async function runInElectron(root: string, args: string[]): Promise<{ status: number } | { reason: string }> {
  const folder = electronPackage(root);
  if (!folder) return { reason: 'Electron is not installed' };
  const runtime = installedRuntime(folder) ?? (await download(folder));
  if (!runtime) return { reason: "Electron's runtime could not be downloaded" };

  const { ELECTRON_RUN_AS_NODE: _, NODE_COMPILE_CACHE: __, ...env } = process.env;
  const started = Date.now();
  const child = spawn(runtime, [root, ...args], { env, stdio: process.env.MARCDESK_DEBUG ? 'inherit' : 'ignore' });
  const stop = (): void => void child.kill();
  process.once('SIGTERM', stop);
  const [status] = await once(child, 'exit').catch(() => [1]);
  process.off('SIGTERM', stop);
  const failedToStart = status !== 0 && !child.killed && Date.now() - started < FAILED_START_MS;
  return failedToStart ? { reason: 'Electron does not start on this machine' } : { status: status ?? 1 };
}

/** Found and not loaded: loading the package starts its download, with no way to catch a failure quietly. */
export function electronPackage(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** The package's installer unpacks into dist/, and names the executable in path.txt. */
export function installedRuntime(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt');
  const path = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8').trim()) : undefined;
  return path && existsSync(path) ? path : undefined;
}

async function download(folder: string): Promise<string | undefined> {
  const note = setTimeout(() => process.stderr.isTTY && console.error('Downloading Electron, once…'), SLOW_DOWNLOAD_MS);
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  await once(installer, 'exit').catch(() => {});
  clearTimeout(note);
  return installedRuntime(folder);
}
