import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { unwrap } from '#shared/api/failure.ts';
import { scratchFolder } from './desk.ts';

export const ROOT = join(import.meta.dirname, '../..');
const EXECUTABLE = join(ROOT, 'build/marcdesk.mjs');

/** Calls the API of a browser host as its window would. */
async function callHost(url, { name, lane }, input) {
  const body = JSON.stringify({ id: name, method: name, lane, input });
  return unwrap(await (await fetch(new URL(`/api/call${url.search}`, url), { method: 'POST', body })).json());
}

/** The built command line, with a MarcDesk folder and a catalog of its own. `under` is a command that starts it. */
export function program({ under = [] } = {}) {
  const [command, ...before] = [...under, process.execPath, EXECUTABLE];
  const home = scratchFolder();
  const catalog = join(home, 'Library.marcdesk');
  const env = { ...process.env, MARCDESK_HOME: home, MARCDESK_CATALOG: '', MARCDESK_DEBUG: '1' };
  const run = (...args) =>
    spawnSync(command, [...before, ...args.map(String)], { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return {
    home,
    catalog,
    env,
    run,
    /** Runs with --json, and gives the parsed output with the exit status. */
    json(...args) {
      const { status, stdout, stderr } = run(...args, '--json');
      if (status !== 0 && status !== 3) throw new Error(`marcdesk ${args.join(' ')}: exit ${status}: ${stderr}`);
      return { status, ...JSON.parse(stdout) };
    },
    /** Starts a command that the test ends itself. */
    start(...args) {
      const child = spawn(command, [...before, ...args.map(String)], {
        env,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(child, 'exit');
      const stop = async (signal = 'SIGTERM') => {
        child.kill(signal);
        await exited;
      };
      onTestFinished(() => stop());
      return { child, exited, stop };
    },
    /** Starts the browser host. */
    async serve(...args) {
      const { child, stop } = this.start('open', '--browser', '--no-launch', ...args);
      for await (const line of createInterface(child.stdout)) {
        const url = /http:\/\/127\.0\.0\.1:\S+/.exec(line)?.[0];
        if (url)
          return { url, stop, pid: child.pid, call: (method, input = {}) => callHost(new URL(url), method, input) };
      }
      throw new Error('The browser host ended without printing its address.');
    },
  };
}
