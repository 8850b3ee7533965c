/**
 * A large change set builds its segments on a second thread. Its transaction is synchronous, so the writing thread
 * cannot listen: it looks for answers between parcels, and sleeps on a shared counter when it is too far ahead.
 */

import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';
import { Catalog } from '#main/catalog/catalog.ts';
import type { Pass } from '#main/catalog/derivation.ts';
import { cancellation, type Job } from '#main/catalog/job.ts';
import { startThread } from '#main/catalog/threads.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Builder, type Deliver, localBuilder, type Parcel } from './builder.ts';
import type { BuiltSegment } from './index/segment-writer.ts';
import { compilePatiently } from './tiering.ts';

/** With fewer documents than this, starting a thread costs more than it saves. */
export const MANY_DOCUMENTS = 1024;
/** This bounds the memory that waiting parcels take. */
const MOST_AHEAD = 256;
const NAP_MS = 50;
/** A thread that dies says nothing. Its silence is counted in naps, so that a suspended computer adds none. */
const MOST_NAPS = 2400;
/** Places in the shared array: how many requests were served, and whether the rest are unwanted. */
const [SERVED, ABANDONED] = [0, 1];

export interface BuilderData {
  port: MessagePort;
  state: Int32Array;
  settings: [key: string, value: string][];
}

type Request = Parcel | 'finish';
type Answer = { segment: BuiltSegment } | { error: unknown };

let script: string | undefined;

/** Names the program that calls `serveBuilder` when it is started with `BuilderData`. Without one, no thread is used. */
export function setBuilderScript(path: string): void {
  script = path;
}

/** Holds documents back until it is clear whether they are worth a thread. */
export function suitableBuilder({ catalog, job, large }: Pass, deliver: Deliver): Builder {
  const path = availableParallelism() > 1 ? script : undefined;
  if (!path) return localBuilder(catalog, deliver);
  if (large) return threadBuilder(path, catalog, job, deliver);
  let chosen: Builder | undefined;
  const held: Parcel[] = [];
  let documents = 0;
  const choose = (): Builder => {
    const builder =
      documents >= MANY_DOCUMENTS ? threadBuilder(path, catalog, job, deliver) : localBuilder(catalog, deliver);
    for (const parcel of held.splice(0)) builder.add(parcel);
    return builder;
  };
  return {
    add(parcel) {
      if (chosen) return chosen.add(parcel);
      held.push(parcel);
      documents += parcel.count;
      if (documents >= MANY_DOCUMENTS) chosen = choose();
    },
    finish: () => (chosen ?? choose()).finish(),
  };
}

function threadBuilder(path: string, catalog: Catalog, job: Job, deliver: Deliver): Builder {
  const { port1: port, port2 } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(8));
  const settings = catalog.sql<[string, string]>('SELECT key, value FROM setting').raw().all();
  const task: BuilderData = { port: port2, state, settings };
  // By the time an error event can be heard, the transaction is over and has failed by itself.
  startThread(path, task, [port2])
    .on('error', () => {})
    .unref();
  // This runs once the transaction has ended, whichever way, and the thread ends with its port.
  queueMicrotask(() => {
    Atomics.store(state, ABANDONED, 1);
    port.close();
  });

  let sent = 0;
  const send = (request: Request, mostAhead: number): void => {
    port.postMessage(request);
    sent++;
    for (let naps = 0; ; ) {
      const served = Atomics.load(state, SERVED);
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        const answer = next.message as Answer;
        if ('error' in answer) throw answer.error;
        deliver(answer.segment);
        // The collector would let several segments pile up before it freed one.
        answer.segment.blocks.bytes.buffer.transfer(0);
      }
      if (sent - served <= mostAhead) return;
      if (job.cancelled) throw cancellation();
      naps = Atomics.wait(state, SERVED, served, NAP_MS) === 'timed-out' ? naps + 1 : 0;
      if (naps > MOST_NAPS)
        throw new Failure('storage', 'Indexing stopped, perhaps for lack of memory. The catalog was left as it was.');
    }
  };
  return { add: (parcel) => send(parcel, MOST_AHEAD), finish: () => send('finish', 0) };
}

/** The second thread's side. */
export function serveBuilder({ port, state, settings }: BuilderData): void {
  const deliver: Deliver = (segment) => port.postMessage({ segment } satisfies Answer, [segment.blocks.bytes.buffer]);
  port.on('close', compilePatiently());
  let builder: Builder | undefined;
  port.on('message', (request: Request) => {
    if (Atomics.load(state, ABANDONED) !== 0) return;
    try {
      builder ??= localBuilder(catalogOfSettings(settings), deliver);
      if (request === 'finish') builder.finish();
      else builder.add(request);
    } catch (error) {
      port.postMessage({ error } satisfies Answer);
    }
    Atomics.add(state, SERVED, 1);
    Atomics.notify(state, SERVED);
    // The thread gives its memory back while the other one commits.
    if (request === 'finish') port.close();
  });
}

/** A connection to the file would not see a setting that the open transaction has changed. */
function catalogOfSettings(settings: BuilderData['settings']): Catalog {
  const database = new Sqlite(':memory:').exec('CREATE TABLE setting (key TEXT PRIMARY KEY, value TEXT)');
  const catalog = new Catalog(database, { derivations: [], constraints: [], reactions: [] });
  for (const setting of settings) catalog.sql('INSERT INTO setting VALUES (?, ?)').run(setting);
  return catalog;
}
