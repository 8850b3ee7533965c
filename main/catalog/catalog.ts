import type { Database, Statement } from 'better-sqlite3';
import { Failure } from '#shared/api/failure.ts';
import type { Kind, Schema, StoredEntry } from '#shared/catalog/entry.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { storedEntry } from '#shared/catalog/stored.ts';
import { decodeBody } from './body.ts';
import type { Reaction } from './change-set.ts';
import { BUSY_TIMEOUT_MS, CACHE_KB } from './database.ts';
import type { Constraint, Derivation } from './derivation.ts';
import { errorCode } from './faults.ts';
import type { Job } from './job.ts';

/** What the features hook into every write. */
export interface Extensions {
  derivations: readonly Derivation[];
  constraints: readonly Constraint[];
  reactions: readonly Reaction[];
}

/** Knowledge that a write keeps in memory. It is dropped if a part of the write is taken back. */
interface Aid {
  /** Writes what it still holds back, before a part that may be taken back begins. */
  store?(): void;
}

type VersionRow = [
  id: number,
  version: number,
  kind: Kind,
  schema: Schema,
  parentId: number | null,
  attributes: string | null,
  original: Uint8Array | null,
  body: string,
];

const COLUMNS = 'v.id, v.kind, v.schema, v.parent_id, v.attributes, v.original, v.body';
const LIVE = `SELECT r.id, ${COLUMNS} FROM record r JOIN version v ON v.id = r.version_id`;
const LOCK_WAIT_MS = 60_000;
const CACHE_STEP = 10_000;
const CACHE_KB_A_STEP = 2048;
/** Building an index takes as much again, for sorting. */
const MOST_CACHE_KB = 128 * 1024;

/** One connection to a catalog, and the ways to read its records. Records are written by `writeChange` alone. */
export class Catalog {
  readonly database: Database;
  readonly extensions: Extensions;
  readonly #statements = new Map<string, Statement<unknown[]>>();
  readonly #settings = new Map<string, { json: string; value: unknown }>();
  #written = 0;
  #aids: Map<unknown, Aid & object> | undefined;

  constructor(database: Database, extensions: Extensions) {
    this.database = database;
    this.extensions = extensions;
  }

  get path(): string {
    return this.database.name;
  }

  /** A statement that is prepared once. Bind the values: text that varies would fill the cache. */
  sql<Row = unknown>(text: string): Statement<unknown[], Row> {
    let statement = this.#statements.get(text);
    if (!statement) {
      statement = this.database.prepare(withFixedPlan(text));
      this.#statements.set(text, statement);
    }
    return statement as Statement<unknown[], Row>;
  }

  find(id: number): StoredEntry | undefined {
    const row = this.sql<VersionRow>(`${LIVE} WHERE r.id = ?`).raw().get(id);
    return row && toEntry(row);
  }

  get(id: number): StoredEntry {
    const entry = this.find(id);
    if (!entry) throw new Failure('missing', `Record ${id} is not in the catalog. It may have been deleted.`);
    return entry;
  }

  /** A record as it was, or is, at one of its versions. */
  version(id: number, version: number): StoredEntry {
    const row = this.sql<VersionRow>(`SELECT ?, ${COLUMNS} FROM version v WHERE v.id = ?`).raw().get(id, version);
    if (!row) throw new Failure('missing', `Record ${id} has no version ${version}.`);
    return toEntry(row);
  }

  /** In order of entry. */
  ids(kind: Kind): number[] {
    const text = 'SELECT id FROM record WHERE kind = ? AND version_id IS NOT NULL ORDER BY id';
    return this.sql<number>(text).pluck().all(kind);
  }

  childIds(id: number): number[] {
    const text = 'SELECT id FROM record WHERE parent_id = ? AND version_id IS NOT NULL ORDER BY id';
    return this.sql<number>(text).pluck().all(id);
  }

  /** Every record in order of entry. It is read in pages, so the caller may write between two of them. */
  *entries(): Generator<StoredEntry> {
    for (let after = 0; ; ) {
      const rows = this.sql<VersionRow>(`${LIVE} WHERE r.id > ? ORDER BY r.id LIMIT 200`).raw().all(after);
      if (rows.length === 0) return;
      for (const row of rows) {
        after = row[0];
        yield toEntry(row);
      }
    }
  }

  counts(): Partial<Record<Kind, number>> {
    const text = 'SELECT kind, count(*) FROM record WHERE version_id IS NOT NULL GROUP BY kind';
    return Object.fromEntries(this.sql<[Kind, number]>(text).raw().all());
  }

  /** For sparing a query about each of many records. */
  isEmpty(table: string): boolean {
    return this.sql(`SELECT 1 FROM ${table} LIMIT 1`).get() === undefined;
  }

  /** The number of the newest change set, or 0. */
  lastChange(): number {
    return this.sql<number | null>('SELECT max(id) FROM change').pluck().get() ?? 0;
  }

  /** The same object is returned until the value changes, so it can key a cache. */
  setting<Value>(setting: Setting<Value>): Value {
    const json = this.sql<string>('SELECT value FROM setting WHERE key = ?').pluck().get(setting.key);
    if (json === undefined) return setting.fallback;
    const known = this.#settings.get(setting.key);
    if (known?.json === json) return known.value as Value;
    const value = setting.schema.parse(JSON.parse(json));
    this.#settings.set(setting.key, { json, value });
    return value;
  }

  /** Runs reads against one state of the catalog, whatever is committed meanwhile. */
  snapshot<Result>(read: () => Result): Result {
    return this.database.transaction(read).deferred();
  }

  /** Runs work under the write lock, whole or not at all. It can be nested. */
  transaction<Result>(job: Job, work: () => Result): Result {
    if (this.database.inTransaction) return this.#nested(work);
    this.#lock(job);
    this.#aids = new Map();
    try {
      const result = work();
      this.database.exec('COMMIT');
      return result;
    } catch (error) {
      // SQLite has already rolled back after some errors, a full disk among them.
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      throw error;
    } finally {
      if (this.#written >= CACHE_STEP) this.database.pragma(`cache_size = -${CACHE_KB}`);
      this.#written = 0;
      this.#aids = undefined;
    }
  }

  /** The one object of a class that the open write has, for knowledge that holds only while nobody else can write. */
  forThisWrite<Own extends object>(Class: new (catalog: Catalog) => Own & Aid): Own | undefined {
    if (this.#aids?.has(Class) === false) this.#aids.set(Class, new Class(this));
    return this.#aids?.get(Class) as Own | undefined;
  }

  /**
   * Lets the page cache grow with the transaction. Headings and match keys are inserted all over their indexes, and once
   * those outgrow the cache, each insertion reads one page and writes another.
   */
  countWritten(): void {
    if (++this.#written % CACHE_STEP !== 0) return;
    const size = CACHE_KB + (this.#written / CACHE_STEP) * CACHE_KB_A_STEP;
    this.database.pragma(`cache_size = -${Math.min(size, MOST_CACHE_KB)}`);
  }

  close(): void {
    this.database.close();
  }

  #nested<Result>(work: () => Result): Result {
    for (const aid of this.#aids?.values() ?? []) aid.store?.();
    try {
      return this.database.transaction(work)();
    } catch (error) {
      this.#aids?.clear();
      throw error;
    }
  }

  /** Waits for another writer in short steps, so that the wait can be cancelled. */
  #lock(job: Job): void {
    const deadline = Date.now() + LOCK_WAIT_MS;
    this.database.pragma('busy_timeout = 200');
    try {
      for (;;) {
        try {
          this.database.exec('BEGIN IMMEDIATE');
          return;
        } catch (error) {
          if (!errorCode(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
          job.progress('Waiting for another write to the catalog to finish', 0, 0);
        }
      }
    } finally {
      this.database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }
}

/**
 * Where a table has a partial index, SQLite compiles a statement again for each value that a column is compared with,
 * which takes several times as long as the lookup. A unary plus hides the value from the planner and changes nothing else.
 */
function withFixedPlan(text: string): string {
  return text.replace(/(?<=[=<>] )\?/g, '+?');
}

function toEntry([id, version, kind, schema, parentId, attributes, original, body]: VersionRow): StoredEntry {
  return storedEntry(id, version, {
    kind,
    schema,
    parentId,
    attributes: attributes === null ? {} : JSON.parse(attributes),
    record: decodeBody(body),
    original: original ?? undefined,
  });
}
