import { z } from 'zod';
import type { Entry } from '#shared/catalog/entry.ts';
import { writeOptionsInput } from '#shared/exchange/options.ts';
import { type Target, targetInput } from '#shared/lookup/target.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

export interface Hit {
  /** Among the target's hits, from 1. */
  position: number;
  entry: Entry;
  /** What had to be repaired in reading it. */
  warnings: string[];
}

export interface HitPage {
  /** As the target counts them. */
  total: number;
  hits: Hit[];
  /** Where the next page starts, or null after the last. */
  next: number | null;
  /** The hits that the target did not send or that could not be read, and its remarks on the search. */
  problems: Problem[];
}

export interface LookupReport {
  total: number;
  written: number;
  rejected: number;
  problems: Problem[];
}

/** A scanned ISBN. `missing` means that every target answered and none had it. */
export interface QueuedIsbn {
  isbn: string;
  added: number;
  state: 'waiting' | 'found' | 'missing';
  /** The target that had it, or why it is still waiting. */
  note?: string;
  hits: Hit[];
  /** Which of the hits goes into the batch. */
  chosen: number;
}

export interface QueueLine extends Omit<QueuedIsbn, 'hits'> {
  hits: number;
  title?: string;
  /** Set if the chosen record has the ISBN only as a cancelled number, or not at all. */
  doubtful?: boolean;
  /** A record of the catalog that has this ISBN already. */
  heldId?: number;
}

export const MAX_LOOKUP = 10_000;
const search = { target: targetInput, query: z.string() };
const isbn = z.string().regex(/^\d{13}$/);

/** Only `search`, `write`, `test` and `runQueue` reach a server. */
export const lookupApi = {
  search: method(
    'lookup.search',
    'task',
    z.object({ ...search, start: z.number().int().min(1).default(1), count: z.number().int().min(1).max(100) }),
  ).returns<HitPage>(),
  write: method(
    'lookup.write',
    'task',
    z.object({
      ...search,
      limit: z.number().int().min(0).max(MAX_LOOKUP),
      output: fileInput,
      options: writeOptionsInput,
    }),
  ).returns<LookupReport>(),
  /** Logs in, searches and reads one record. It answers with a sentence, or fails with the reason. */
  test: method('lookup.test', 'task', z.object({ target: targetInput })).returns<string>(),
  /** The catalog's targets, or the shipped ones where there is no catalog. */
  targets: method('lookup.targets', 'read', z.object({})).returns<Target[]>(),
  /** For each list of ISBNs, a record of the catalog that has one of them. */
  held: method('lookup.held', 'read', z.object({ isbns: z.array(z.array(isbn)).max(2000) })).returns<
    (number | null)[]
  >(),

  // The queue is kept with the window's notes, so scanning never waits for a write to the catalog.
  queue: method('lookup.queue', 'read', z.object({})).returns<QueueLine[]>(),
  queued: method('lookup.queued', 'read', z.object({ isbn })).returns<QueuedIsbn | null>(),
  enqueue: method('lookup.enqueue', 'read', z.object({ text: z.string().max(100_000) })).returns<{
    added: string[];
    repeated: string[];
    refused: string[];
  }>(),
  /** The chosen record of each ISBN that was found and is not in doubt. */
  found: method('lookup.found', 'read', z.object({})).returns<{ isbn: string; entry: Entry }[]>(),
  /** A person's choice also settles a doubt. */
  choose: method('lookup.choose', 'read', z.object({ isbn, chosen: z.number().int().min(0) })).returns<void>(),
  dequeue: method('lookup.dequeue', 'read', z.object({ isbns: z.array(isbn) })).returns<void>(),
  /** Asks the targets in order for each ISBN that is not found yet. What it finds is kept even if it is cancelled. */
  runQueue: method('lookup.runQueue', 'task', z.object({ targets: z.array(targetInput).min(1) })).returns<
    Record<QueuedIsbn['state'], number> & { failures: string[] }
  >(),
};
