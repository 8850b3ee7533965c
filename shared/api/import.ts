import { z } from 'zod';
import { readOptionsInput } from '#shared/exchange/options.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

export interface ImportReport {
  /** Null if the catalog did not change. */
  change: number | null;
  read: number;
  added: number;
  updated: number;
  skipped: number;
  review: number;
  rejected: number;
  problems: Problem[];
}

/** A file, and how to read it. */
export const sourceInput = z.object({ file: fileInput, options: readOptionsInput.prefault({}) });

export const importApi = {
  /** All the files are one change set. */
  run: method(
    'import.run',
    'write',
    z.object({
      sources: z.array(sourceInput).min(1),
      options: z
        .object({
          match: z.string().optional(),
          extract: z.record(z.string(), z.string()).default({}),
          source: z.string().optional(),
        })
        .prefault({}),
    }),
  ).returns<ImportReport>(),
};
