import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Home } from '#main/service/home.ts';
import { Service } from '#main/service/service.ts';

const DIST = join(import.meta.dirname, '../../dist');

/** What a benchmark is given: the files, a scratch folder, the built program, and ways to time and report. */
export class Bench {
  constructor(folder, scratch) {
    this.folder = folder;
    this.scratch = scratch;
  }

  /** The .mrc files under the folder whose names match. If none matches, all of them. */
  files(pattern = /./) {
    const all = readdirSync(this.folder, { recursive: true })
      .filter((name) => name.endsWith('.mrc'))
      .sort()
      .map((name) => join(this.folder, name));
    if (all.length === 0) throw new Error(`There is no .mrc file under ${this.folder}.`);
    const matching = all.filter((path) => pattern.test(basename(path)));
    return matching.length > 0 ? matching : all;
  }

  path(name) {
    return join(this.scratch, name);
  }

  has(command) {
    return !spawnSync(command, ['-V'], { stdio: 'ignore' }).error;
  }

  /** Runs a program to its end. */
  exec(command, args, options = {}) {
    const done = spawnSync(command, args.map(String), { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
    if (done.error || ![0, 3].includes(done.status)) throw new Error(`${command} failed: ${done.error ?? done.stderr}`);
    return done;
  }

  /** Runs the built command line with --json. */
  cli(...args) {
    const env = { ...process.env, MARCDESK_HOME: this.scratch };
    return JSON.parse(
      this.exec(process.execPath, [join(DIST, '../build/marcdesk.mjs'), ...args, '--json'], { env }).stdout,
    );
  }

  /** The API with its worker threads, as the window has it. Close it when done. */
  service(catalogPath) {
    return new Service({
      workerScript: join(DIST, 'worker.cjs'),
      catalogPath,
      create: true,
      home: new Home(this.scratch),
    });
  }

  /** Milliseconds. */
  async time(work) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }

  /** The median time of each contender. They take turns, so that a busy machine slows them alike. */
  async race(contenders, rounds = 3) {
    const times = contenders.map(() => []);
    for (let round = 0; round < rounds; round++) {
      for (const [at, work] of contenders.entries()) times[at].push(await this.time(() => work(round)));
    }
    return times.map((each) => percentile(each, 50));
  }

  report(what, figure) {
    console.log(`  ${what.padEnd(66)} ${figure}`);
  }
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * share) / 100) - 1];
}

export function duration(ms) {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 10 ? 2 : 0)} ms`;
}

export function spread(times) {
  return `median ${duration(percentile(times, 50))}, 95th percentile ${duration(percentile(times, 95))}`;
}
