import type { Worker } from 'node:worker_threads';
import { describeFailure } from '#main/catalog/faults.ts';
import { cancellation } from '#main/catalog/job.ts';
import { startThread } from '#main/catalog/threads.ts';
import type { Progress } from '#shared/api/desk.ts';
import type { CallResult } from '#shared/api/failure.ts';
import type { CallRequest } from '#shared/api/method.ts';
import type { ExecutorOptions } from './executor.ts';
import type { Access } from './grants.ts';
import type { FromWorker, ToWorker } from './messages.ts';

export interface Call {
  request: CallRequest;
  access: Access;
  cancel: Int32Array;
  startedAt: number;
  progress?: Progress;
  settle(result: CallResult): void;
}

/** A queue of calls and the worker threads that serve it. Threads start when they are first needed. */
export class WorkerLane {
  readonly #script: string;
  readonly #options: ExecutorOptions;
  readonly #width: number;
  readonly #waiting: Call[] = [];
  readonly #workers = new Map<Worker, Call | undefined>();

  constructor(script: string, options: ExecutorOptions, width: number) {
    this.#script = script;
    this.#options = options;
    this.#width = width;
  }

  get running(): Call[] {
    return [...this.#workers.values()].filter((call) => call !== undefined);
  }

  submit(call: Call): void {
    this.#waiting.push(call);
    this.#advance();
  }

  cancel(id: string): void {
    for (const call of this.running) if (call.request.id === id) Atomics.store(call.cancel, 0, 1);
    const at = this.#waiting.findIndex(({ request }) => request.id === id);
    if (at >= 0) this.#waiting.splice(at, 1)[0]?.settle({ ok: false, failure: describeFailure(cancellation()) });
  }

  /** Waits for the calls that were sent, having cancelled the long ones, and ends the threads. A later call starts new ones. */
  async close(): Promise<void> {
    while (this.running.length > 0) {
      for (const call of this.running) if (call.progress) this.cancel(call.request.id);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    // One at a time: the last connection to close folds the write-ahead log back into the file.
    const workers = [...this.#workers.keys()];
    this.#workers.clear();
    for (const worker of workers) {
      const exited = new Promise((resolve) => worker.once('exit', resolve));
      worker.postMessage({ type: 'close' } satisfies ToWorker);
      await exited;
    }
  }

  #advance(): void {
    const call = this.#waiting[0];
    if (!call) return;
    const idle = [...this.#workers].find(([, running]) => !running)?.[0];
    const worker = idle ?? (this.#workers.size < this.#width ? this.#start() : undefined);
    if (!worker) return;
    this.#waiting.shift();
    this.#workers.set(worker, call);
    const { request, access, cancel } = call;
    worker.postMessage({ type: 'call', request, access, cancel } satisfies ToWorker);
  }

  #start(): Worker {
    const worker = startThread(this.#script, this.#options);
    let fault: unknown = new Error('a worker thread stopped');
    worker.on('message', (message: FromWorker) => {
      const call = this.#workers.get(worker);
      if (!call) return;
      if (message.type === 'progress') {
        call.progress = message.progress;
        return;
      }
      this.#workers.set(worker, undefined);
      call.settle(message.result);
      this.#advance();
    });
    worker.on('error', (error) => {
      fault = error;
    });
    // A thread that dies takes only its own call with it; SQLite rolls back what it had begun.
    worker.on('exit', () => {
      this.#workers.get(worker)?.settle({ ok: false, failure: describeFailure(fault) });
      this.#workers.delete(worker);
      this.#advance();
    });
    return worker;
  }
}
