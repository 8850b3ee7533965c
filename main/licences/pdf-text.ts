import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { THREAD_LIMITS } from '#main/catalog/threads.ts';

export interface PdfRequest {
  bytes: Uint8Array;
  port: MessagePort;
  done: Int32Array;
  mostCharacters: number;
}

export type PdfAnswer = { pages: string[]; pageCount: number } | { fault: 'encrypted' | 'damaged' | 'slow' };

const WAIT_MS = 60_000;
const MOST_CHARACTERS = 2_000_000;
const MEMORY_MB = 1024;

/**
 * The text of each page. Readers of files do not await, and PDF.js does, so it runs in a thread that this one waits for.
 * That also bounds the time and memory which one file can take.
 */
export function pdfText(bytes: Uint8Array): PdfAnswer {
  const script = join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? 'pdf-worker.ts' : 'pdf-worker.cjs');
  const { port1, port2: port } = new MessageChannel();
  const copy = new Uint8Array(bytes);
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(script, {
    workerData: { bytes: copy, port, done, mostCharacters: MOST_CHARACTERS } satisfies PdfRequest,
    transferList: [port, copy.buffer],
    resourceLimits: { ...THREAD_LIMITS, maxOldGenerationSizeMb: MEMORY_MB },
    execArgv: [],
    // What PDF.js prints must not get into a command's output.
    stdout: true,
    stderr: true,
  });
  // A thread that fails gives no answer, which is reported below.
  worker.on('error', () => {}).unref();
  Atomics.wait(done, 0, 0, WAIT_MS);
  const answer = receiveMessageOnPort(port1)?.message as PdfAnswer | undefined;
  port1.close();
  void worker.terminate();
  return answer ?? { fault: 'slow' };
}
