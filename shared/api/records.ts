import { z } from 'zod';
import { entryInput, idInput, type StoredEntry } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { method } from './method.ts';

export interface Saved {
  /** Null if the record was saved with no edit. */
  change: number | null;
  entry: StoredEntry;
}

export const recordsApi = {
  get: method('records.get', 'read', z.object({ id: idInput })).returns<StoredEntry>(),
  children: method('records.children', 'read', z.object({ id: idInput })).returns<StoredEntry[]>(),
  create: method('records.create', 'write', z.object({ entry: entryInput })).returns<Saved>(),
  /** `version` is the one that the edit began from. The history shows the `reason`. */
  save: method(
    'records.save',
    'write',
    z.object({ id: idInput, version: idInput, entry: entryInput, reason: z.string().max(500).optional() }),
  ).returns<Saved>(),
  /** `deleted` counts the copies and other records that went with them too. */
  delete: method('records.delete', 'write', z.object({ scope: scopeInput })).returns<{
    change: number | null;
    deleted: number;
  }>(),
};
