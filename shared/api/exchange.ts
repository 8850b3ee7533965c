import { z } from 'zod';
import { readOptionsInput, writeOptionsInput } from '#shared/exchange/options.ts';
import type { FileSummary } from '#shared/exchange/summary.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

/** A file, and how to read it. */
export const sourceInput = z.object({ file: fileInput, options: readOptionsInput.prefault({}) });
export type Source = z.output<typeof sourceInput>;

export interface ConvertReport {
  read: number;
  written: number;
  /** The records that could not be read or could not be written. */
  rejected: number;
  /** Those of them that could not be read. */
  setAside: number;
  problems: Problem[];
}

export const exchangeApi = {
  /** Reads the start of a file, to show what it is and how it would be read. */
  inspect: method('exchange.inspect', 'task', sourceInput).returns<FileSummary>(),
  convert: method(
    'exchange.convert',
    'task',
    z.object({ source: sourceInput, output: fileInput, options: writeOptionsInput }),
  ).returns<ConvertReport>(),
  /** Writes the bytes of the records that cannot be read from these files. */
  saveSetAside: method(
    'exchange.saveSetAside',
    'task',
    z.object({ sources: z.array(sourceInput).min(1), output: fileInput }),
  ).returns<{ saved: number }>(),
};
