import { z } from 'zod';
import type { ExtractOption } from '#shared/staging/child.ts';
import { importOptionsInput } from '#shared/staging/options.ts';
import { sourceInput } from './exchange.ts';
import type { Problem } from './file.ts';
import { method } from './method.ts';

/** The counts are of the files' records, and add up to `read`. */
export interface ImportReport {
  /** Null if the catalog did not change. */
  change: number | null;
  /** The batch that was committed, or the one that keeps what an import held for review. */
  batch: number | null;
  read: number;
  added: number;
  updated: number;
  deleted: number;
  skipped: number;
  review: number;
  rejected: number;
  problems: Problem[];
}

export const importInput = z.object({
  sources: z.array(sourceInput).min(1),
  /** The name of a saved profile. `options` win over its own. */
  profile: z.string().optional(),
  options: importOptionsInput.default({}),
});
export type ImportInput = z.output<typeof importInput>;

export const importApi = {
  /** Stages and commits in one step. All the files are one change set. */
  run: method('import.run', 'write', importInput).returns<ImportReport>(),
  /** The extract options that the files seem to call for, such as `{ items: 'koha' }`. */
  recognize: method('import.recognize', 'task', importInput.pick({ sources: true })).returns<Record<string, string>>(),
  extractOptions: method('import.extractOptions', 'read', z.object({})).returns<ExtractOption[]>(),
};
