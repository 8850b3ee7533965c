import type { RunningJob } from '#shared/api/desk.ts';
import type { CallResult } from '#shared/api/failure.ts';
import type { CallRequest, Lane } from '#shared/api/method.ts';
import type { ExecutorOptions } from './executor.ts';
import type { Access } from './grants.ts';
import { WorkerLane } from './lane.ts';

const TASK_THREADS = 4;

/** The worker threads of one open catalog. */
export class CatalogWorkers {
  readonly catalogPath: string;
  readonly #lanes: Record<Exclude<Lane, 'desk'>, WorkerLane>;

  constructor(script: string, options: ExecutorOptions, oneThread = false) {
    this.catalogPath = options.catalogPath;
    const write = new WorkerLane(script, options, 1);
    this.#lanes = oneThread
      ? { task: write, read: write, write }
      : { task: new WorkerLane(script, options, TASK_THREADS), read: new WorkerLane(script, options, 1), write };
  }

  call(lane: Exclude<Lane, 'desk'>, request: CallRequest, access: Access): Promise<CallResult> {
    const cancel = new Int32Array(new SharedArrayBuffer(4));
    return new Promise((settle) =>
      this.#lanes[lane].submit({ request, access, cancel, startedAt: Date.now(), settle }),
    );
  }

  /** The calls that have reported progress. */
  jobs(): RunningJob[] {
    return [...new Set(Object.values(this.#lanes))]
      .flatMap((lane) => lane.running)
      .flatMap(({ request, progress, startedAt }) =>
        progress ? [{ ...progress, id: request.id, method: request.method, elapsedMs: Date.now() - startedAt }] : [],
      );
  }

  cancel(id: string): void {
    for (const lane of Object.values(this.#lanes)) lane.cancel(id);
  }

  async close(): Promise<void> {
    for (const lane of Object.values(this.#lanes)) await lane.close();
  }
}
