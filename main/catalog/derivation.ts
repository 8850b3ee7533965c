import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import type { Catalog } from './catalog.ts';
import type { Job } from './job.ts';

/**
 * Tables that are worked out from the records: the search index, authority links, match keys. Each is kept in
 * step inside the transaction of every change set, an undo included, and can be rebuilt from the records alone.
 */
export interface Derivation {
  name: string;
  /** Lower runs first: links (10) are made before the search index (50) reads them. */
  order: number;
  /** Raise it when the tables would come out differently, and catalogs rebuild them when next opened. */
  version: number;
  /** Drops the tables and creates them empty. They are not part of the file's format, so they need no migration. */
  reset(catalog: Catalog): void;
  /** Called once for each change set and each rebuild. */
  begin(pass: Pass): Deriver;
  /** Says in sentences where the tables disagree with the records. */
  check?(catalog: Catalog, job: Job): string[];
}

export interface Pass {
  catalog: Catalog;
  job: Job;
  /** True when the tables were just reset and every record is about to arrive as new. */
  rebuilding: boolean;
  /** True when it is known beforehand that thousands of records will come. */
  large: boolean;
  /** Has the later derivations work a record out again, though the record itself did not change. */
  refresh(id: number): void;
}

export interface Deriver {
  /** `before` is null for a new record and `after` for a deleted one. In a refresh they are the same object. */
  apply(before: StoredEntry | null, after: StoredEntry | null): void;
  /** The place for batched work: it runs after the last record, before the commit. */
  finish?(): void;
}

/**
 * A rule that every stored record keeps, such as a unique barcode. It answers with the reason why this state may
 * not be stored. A save then fails with that reason, and an undo reports it as a conflict.
 */
export type Constraint = (catalog: Catalog, entry: Entry, id: number | undefined) => string | undefined;
