import { z } from 'zod';
import { idInput, type Kind, type StoredEntry } from '#shared/catalog/entry.ts';
import { method } from './method.ts';

export interface Change {
  id: number;
  /** ISO 8601, in UTC. */
  at: string;
  operator: string;
  action: string;
  summary: string;
  added: number;
  updated: number;
  deleted: number;
  /** The change set that this one undid. */
  undoes: number | null;
  undone: boolean;
}

/** The versions on either side of a change. Null means that the record was not in the catalog. */
export interface Step {
  before: number | null;
  after: number | null;
}

export interface ChangedRecord extends Step {
  id: number;
  kind: Kind;
  title: string;
}

export interface RecordRevision extends Step {
  change: Change;
}

export interface DeletedRecord {
  id: number;
  /** Its last version. */
  version: number;
  kind: Kind;
  title: string;
  change: Change;
}

export interface Conflict {
  id: number;
  controlNumber: string | null;
  title: string;
  reason: string;
}

export interface UndoReport {
  /** The undo's own change set; null if every record was in conflict. */
  change: number | null;
  restored: number;
  conflicts: Conflict[];
}

const page = { offset: z.number().int().min(0).default(0), limit: z.number().int().min(1).max(1000).default(50) };
const versionInput = z.object({ id: idInput, version: idInput });

export const historyApi = {
  list: method('history.list', 'read', z.object(page)).returns<Change[]>(),
  records: method('history.records', 'read', z.object({ change: idInput, ...page })).returns<ChangedRecord[]>(),
  ofRecord: method('history.ofRecord', 'read', z.object({ id: idInput })).returns<RecordRevision[]>(),
  deleted: method('history.deleted', 'read', z.object(page)).returns<DeletedRecord[]>(),
  version: method('history.version', 'read', versionInput).returns<StoredEntry>(),
  undo: method('history.undo', 'write', z.object({ change: idInput })).returns<UndoReport>(),
  /** Also brings back a deleted record. */
  restore: method('history.restore', 'write', versionInput).returns<{ change: number | null; entry: StoredEntry }>(),
};
