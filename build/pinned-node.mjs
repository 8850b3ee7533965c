import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..');

/** better-sqlite3 crashes on a Node older than 22, which is why the project brings its own. */
export const NODE_IS_RECENT = Number.parseInt(process.versions.node, 10) >= 22;

/**
 * The Node that npm installed with the project, in its own node_modules or in one above it.
 * @returns {string | undefined}
 */
export function pinnedNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  for (let folder = ROOT; ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', 'node', 'bin', name);
    if (existsSync(path)) return path;
    if (folder === dirname(folder)) return undefined;
  }
}

/**
 * Runs a program in this terminal, with no shell, and gives its exit status.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export async function run(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  // A terminal sends Ctrl+C to the child itself, which then ends in its own time.
  const interrupt = () => void (process.stderr.isTTY || child.kill('SIGINT'));
  const terminate = () => void child.kill('SIGTERM');
  process.on('SIGINT', interrupt).on('SIGTERM', terminate);
  const [status] = await once(child, 'exit');
  process.off('SIGINT', interrupt).off('SIGTERM', terminate);
  return status ?? 1;
}
