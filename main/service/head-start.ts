/** A spare thread starts the next one before it loads the rest of its own code. */
import { workerData } from 'node:worker_threads';
import { type Spare, startSpare } from '#main/catalog/threads.ts';

const { spares = 0 } = workerData as Partial<Spare>;
if (spares > 1) startSpare(import.meta.filename, spares - 1);
