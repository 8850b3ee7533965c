/** The entry point of every worker thread. It is sent one call at a time, or else builds a large write's index. */
import './head-start.ts';
import { parentPort, workerData } from 'node:worker_threads';
import { cancellation, type Job } from '#main/catalog/job.ts';
import type { Spare } from '#main/catalog/threads.ts';
import { type BuilderData, serveBuilder, setBuilderScript } from '#main/search/builder-thread.ts';
import { Executor, type ExecutorOptions } from './executor.ts';
import type { FromWorker, ToWorker } from './messages.ts';

const PROGRESS_INTERVAL_MS = 80;

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function watchedJob(cancel: Int32Array): Job {
  let reported = 0;
  return {
    get cancelled() {
      return Atomics.load(cancel, 0) !== 0;
    },
    progress(label, done, total) {
      if (Atomics.load(cancel, 0) !== 0) throw cancellation();
      const now = Date.now();
      if (now - reported < PROGRESS_INTERVAL_MS) return;
      reported = now;
      send({ type: 'progress', progress: { label, done, total } });
    },
  };
}

function serveCalls(executor: Executor): void {
  setBuilderScript(import.meta.filename);
  parentPort?.on('message', async (message: ToWorker) => {
    if (message.type === 'close') {
      executor.close();
      // In a worker this ends the thread alone.
      process.exit(0);
    }
    const { request, cancel, access } = message;
    const result = await executor.execute(request, watchedJob(cancel), access.grants, access.secrets);
    send({ type: 'result', result });
  });
}

type Task = ExecutorOptions | BuilderData;

function serve(task: Task): void {
  if ('port' in task) serveBuilder(task);
  else serveCalls(new Executor(task));
}

// V8 discards all code that uses typed arrays when the first buffer is handed over, which costs nothing as yet.
new ArrayBuffer(0).transfer();
const data = workerData as Task | Spare;
if ('spares' in data) parentPort?.once('message', serve);
else serve(data);
