import { z } from 'zod';

/** A file that the user picked. Only a host can issue one, so the page never names a path. */
export const fileInput = z.object({ token: z.string(), name: z.string() });
export type FileHandle = z.output<typeof fileInput>;

/** Something wrong with one record of a file. */
export interface Problem {
  /** The record's position in the file, from 1. */
  record: number;
  /** With a `warning` the record was kept; with an `error` it was rejected. */
  severity: 'warning' | 'error';
  message: string;
  /** The file's name, where several were read. */
  file?: string;
  /** The record in the catalog that the problem is about. */
  id?: number;
}
