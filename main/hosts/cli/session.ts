import { createReadStream, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { locationWarning } from '#main/catalog/location.ts';
import { Service } from '#main/service/service.ts';
import { Failure, messageOf } from '#shared/api/failure.ts';
import type { FileHandle, Problem } from '#shared/api/file.ts';
import type { InputOf, Method, OutputOf } from '#shared/api/method.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { counted } from '#shared/catalog/count.ts';
import { printable, printableJson, printableStream } from './printable.ts';
import { showProgress } from './progress.ts';

export interface GlobalOptions {
  catalog?: string;
  json?: boolean;
}

export interface SessionOptions {
  /** Whether a missing catalog is created. */
  create?: boolean;
  /** Whether it serves the window, whose calls run side by side. */
  window?: boolean;
}

/** What a command has to say when it ends. */
export interface Outcome {
  /** Printed with --json. */
  json: object;
  /** Printed otherwise. */
  text: string;
  problems?: readonly Problem[];
  /** Gives exit status 3. */
  needsPerson?: boolean;
}

const PROBLEMS_SHOWN = 50;

/** The folder of the built files. The command line is bundled as CommonJS. */
export const DIST = __dirname;

export function namedCatalog({ catalog }: GlobalOptions): string | undefined {
  return catalog ?? (process.env.MARCDESK_CATALOG || undefined);
}

/** One run of one command: its way to the API, and to the files that the user named. */
export class Session {
  readonly service: Service;
  readonly json: boolean;
  readonly #existed: boolean;
  #scratch: string | undefined;
  #wrote = false;

  constructor(options: GlobalOptions, { create = false, window = false }: SessionOptions) {
    this.json = options.json ?? false;
    this.service = new Service({
      workerScript: join(DIST, 'worker.cjs'),
      catalogPath: namedCatalog(options),
      create,
      oneThread: !window,
    });
    this.#existed = existsSync(this.service.catalogPath);
  }

  /** Shows progress on a terminal. Ctrl+C cancels the call, and a second one ends the program. */
  async call<M extends Method>(method: M, input: InputOf<M>): Promise<OutputOf<M>> {
    if (method.lane === 'write' && !this.#wrote) {
      this.#wrote = true;
      const warning = locationWarning(this.service.catalogPath);
      if (warning) warn(warning);
    }
    const stopProgress = showProgress(this.service);
    const cancel = (): void => {
      const jobs = this.service.jobs();
      if (jobs.length === 0) process.exit(1);
      for (const { id } of jobs) this.service.cancel(id);
    };
    process.once('SIGINT', cancel);
    try {
      return await this.service.run(method, input);
    } finally {
      process.off('SIGINT', cancel);
      stopProgress();
    }
  }

  /** For those who never open the window. The command's own work is done, so a failure here is only a warning. */
  async keepBackups(): Promise<void> {
    if (!this.#wrote || !this.#existed) return;
    await this.call(upkeepApi.backUpIfDue, { spareNew: true }).catch((error: unknown) =>
      warn(`The command succeeded, but the daily backup was not made. ${messageOf(error)}`),
    );
  }

  input(path: string): FileHandle {
    return this.service.grant(path, 'read');
  }

  /** The file of `-o`. Without one, what is written goes to standard output once it is complete. */
  output(path: string | undefined): FileHandle {
    if (path !== undefined) return this.service.grant(path, 'write', path);
    if (this.json) throw new Failure('usage', '--json needs -o OUT, because the records would go to standard output.');
    this.#scratch = mkdtempSync(join(tmpdir(), 'marcdesk-'));
    return this.service.grant(join(this.#scratch, 'output'), 'write', 'standard output');
  }

  async report({ json, text, problems = [], needsPerson }: Outcome): Promise<void> {
    if (needsPerson) process.exitCode = 3;
    if (this.json) return console.log(printableJson(json));
    if (this.#scratch) {
      const records = createReadStream(join(this.#scratch, 'output'));
      await pipeline(process.stdout.isTTY ? printableStream(records) : records, process.stdout, { end: false });
    }
    printProblems(problems);
    if (text) (this.#scratch ? console.error : console.log)(printable(text));
  }

  async close(): Promise<void> {
    await this.service.close();
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }
}

export function warn(message: string): void {
  console.error(`marcdesk: warning: ${printable(message)}`);
}

function printProblems(problems: readonly Problem[]): void {
  const errorsFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  for (const { file, record, severity, message } of errorsFirst.slice(0, PROBLEMS_SHOWN)) {
    console.error(printable(`${file ? `${file}, record` : 'Record'} ${record}: ${severity}: ${message}`));
  }
  const more = problems.length - PROBLEMS_SHOWN;
  if (more > 0) console.error(`${counted(more, 'more problem')}; --json lists them all.`);
}
