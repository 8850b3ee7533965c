import { z } from 'zod';
import { fileInput } from './file.ts';
import { method } from './method.ts';

export type BackupReason = 'automatic' | 'manual' | 'before-restore';

export interface Backup {
  name: string;
  reason: BackupReason;
  at: string;
  bytes: number;
}

export interface RestoreReport {
  ok: true;
  /** The path of the copy of what was replaced, or null if there was nothing. */
  kept: string | null;
}

export const backupChoiceInput = z.union([z.object({ name: z.string() }), z.object({ file: fileInput })]);

export const upkeepApi = {
  /** Newest first. It answers for a catalog that cannot be opened too. */
  backups: method('upkeep.backups', 'read', z.object({})).returns<{ folder: string; backups: Backup[] }>(),
  /** With no output, the copy goes to the catalog's backup folder. */
  backUp: method('upkeep.backUp', 'task', z.object({ output: fileInput.optional() })).returns<{
    ok: true;
    path: string;
  }>(),
  /** With `spareNew`, a catalog gets none on its first day: a script may have made it only to throw it away. */
  backUpIfDue: method('upkeep.backUpIfDue', 'task', z.object({ spareNew: z.boolean().optional() })).returns<{
    made: boolean;
  }>(),
  /** Hosts call `desk.restore`, which closes the catalog around this. */
  restore: method('upkeep.restore', 'write', backupChoiceInput).returns<RestoreReport>(),
  check: method('upkeep.check', 'task', z.object({})).returns<{ ok: boolean; faults: string[] }>(),
  reindex: method('upkeep.reindex', 'write', z.object({})).returns<{ ok: true }>(),
};
