/** Starts the threads that run worker.cjs. It imports nothing of ours, so that one can start while the rest is loading. */
import { type ResourceLimits, type Transferable, Worker } from 'node:worker_threads';

export const THREAD_LIMITS: ResourceLimits = {
  // Records are soon garbage, so the 192 MB that each thread would take for new objects is only more memory to touch.
  maxYoungGenerationSizeMb: 48,
  // By default each thread reserves 512 MB for compiled code, and the program aborts where a cap on memory refuses that.
  codeRangeSizeMb: 64,
};

/** An import of more than this builds its index on a second thread from the start. */
export const LARGE_IMPORT_BYTES = 4 * 2 ** 20;

/** The `workerData` of a thread that started before its task was known. The task is its first message. */
export interface Spare {
  /** How many spare threads there are to be, counting this one. */
  spares: number;
}

let spare: Worker | undefined;

/** Loading takes a thread a tenth of a second. One that is never needed does not keep the program from ending. */
export function startSpare(script: string, spares: number): void {
  const lost = (): void => {
    spare = undefined;
  };
  spare = new Worker(script, { workerData: { spares } satisfies Spare, resourceLimits: THREAD_LIMITS });
  spare.on('error', lost).on('exit', lost).unref();
}

export function startThread(script: string, task: object, transferList: Transferable[] = []): Worker {
  const worker = spare;
  if (!worker) return new Worker(script, { workerData: task, transferList, resourceLimits: THREAD_LIMITS });
  spare = undefined;
  worker.ref();
  worker.postMessage(task, transferList);
  return worker;
}
