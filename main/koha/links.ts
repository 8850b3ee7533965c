import type { Catalog } from '#main/catalog/catalog.ts';
import { type Job, UNWATCHED } from '#main/catalog/job.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Kind } from '#shared/catalog/entry.ts';

/** A write that was about to be made. For a new record, `floor` is Koha's highest number before it. */
export interface Attempt {
  ours: string;
  gist: string;
  floor?: number;
}

export interface Link {
  id: number;
  kind: Kind;
  titleId?: number | null;
  number?: number | null;
  /** What we last sent: a digest of a record, or an item's JSON. */
  ours?: string | null;
  /** A digest of the record as Koha then had it. */
  theirs?: string | null;
  attempt?: Attempt | null;
}

/** A push that has shown no sign of life for this long has ended, whatever now has its process id. */
const SILENT_MS = 10 * 60_000;

/** What is remembered of one Koha. Each write is a short transaction of its own, and a dry run makes none. */
export class Links {
  readonly #catalog: Catalog;
  readonly #job: Job;
  readonly #server: string;
  readonly #dryRun: boolean;

  constructor(catalog: Catalog, job: Job, server: string, dryRun: boolean) {
    this.#catalog = catalog;
    this.#job = job;
    this.#server = server;
    this.#dryRun = dryRun;
  }

  of(id: number): Link | undefined {
    const row = this.#catalog
      .sql<Omit<Link, 'attempt'> & { attempt: string | null }>(
        `SELECT record_id AS id, kind, title_id AS titleId, number, ours, theirs, attempt
         FROM koha_link WHERE server = ? AND record_id = ?`,
      )
      .get(this.#server, id);
    return row && { ...row, attempt: row.attempt === null ? null : JSON.parse(row.attempt) };
  }

  /** Whether a number already stands for another record that is in the catalog. */
  isTaken(kind: Kind, number: number, except: number): boolean {
    const text = `SELECT 1 FROM koha_link l INDEXED BY koha_link_number JOIN record r ON r.id = l.record_id
                  WHERE l.server = ? AND l.kind = ? AND l.number = ? AND r.id <> ? AND r.version_id IS NOT NULL`;
    return this.#catalog.sql(text).get(this.#server, kind, number, except) !== undefined;
  }

  itemsUnder(titleId: number): number[] {
    const text = 'SELECT record_id FROM koha_link INDEXED BY koha_link_title WHERE server = ? AND title_id = ?';
    return this.#catalog.sql<number>(text).pluck().all(this.#server, titleId);
  }

  remember({ id, kind, titleId = null, number = null, ours = null, theirs = null, attempt }: Link): void {
    const row = [this.#server, id, kind, titleId, number, ours, theirs, attempt ? JSON.stringify(attempt) : null];
    this.write(() => this.#catalog.sql('REPLACE INTO koha_link VALUES (?, ?, ?, ?, ?, ?, ?, ?)').run(row));
  }

  forget(id: number): void {
    const text = 'DELETE FROM koha_link WHERE server = ? AND record_id = ?';
    this.write(() => this.#catalog.sql(text).run(this.#server, id));
  }

  /** Fails if another push to this Koha is under way. */
  claim(): void {
    this.write(() => {
      const text = 'SELECT process, at FROM koha_push WHERE server = ?';
      const other = this.#catalog.sql<{ process: number; at: number }>(text).get(this.#server);
      if (other && Date.now() - other.at < SILENT_MS && isRunning(other.process))
        throw new Failure('refused', `Another push to ${this.#server} is under way. Wait for it to end.`);
      this.#catalog.sql('REPLACE INTO koha_push VALUES (?, ?, 0)').run(this.#server, process.pid);
    });
  }

  /** It is done even when the job was cancelled. */
  release(): void {
    const end = this.#catalog.sql('DELETE FROM koha_push WHERE server = ?');
    if (!this.#dryRun) this.#catalog.transaction(UNWATCHED, () => end.run(this.#server));
  }

  write(work: () => unknown): void {
    if (this.#dryRun) return;
    this.#catalog.transaction(this.#job, () => {
      work();
      this.#catalog.sql('UPDATE koha_push SET at = ? WHERE server = ?').run(Date.now(), this.#server);
    });
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
