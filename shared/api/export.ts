import { z } from 'zod';
import { idInput, type Kind, kindInput } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { COPY_FIELD_NAMES } from '#shared/copies/fields.ts';
import { type OutputFormat, writeOptionsInput } from '#shared/exchange/options.ts';
import type { Snag } from '#shared/export/preflight.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

export interface ExportReport {
  written: number;
  rejected: number;
  problems: Problem[];
  /** How many of the written records are marked as deleted because they left the catalog. */
  deleted: number;
  copies: number;
  /** The items under the written titles that the file does not carry. */
  copiesLeftOut: number;
  /** More than one is written as a zip. */
  files: number;
  /** Its number in the log. Null if the catalog could not be written to. */
  export: number | null;
}

export interface SnagLine {
  id: number;
  title: string;
  message: string;
  itemId?: number;
  deleted?: boolean;
}

/** The snags that have one remedy. */
export interface SnagGroup extends Pick<Snag, 'rule' | 'heading' | 'field' | 'code'> {
  count: number;
  /** The first of them. */
  lines: SnagLine[];
  /** All that the remedy applies to: the items that lack a value, or the titles whose copy fields are not items. */
  ids: number[];
}

export interface Preflight extends Omit<ExportReport, 'export'> {
  groups: SnagGroup[];
  /** The first records that the file would have, and its first deletions. */
  first: ListedRecord[];
}

export interface ListedRecord {
  id: number;
  title: string;
  copies: number;
  deleted: boolean;
}

export function exportCounts({ groups: _, first: __, ...counts }: Preflight): Omit<ExportReport, 'export'> {
  return counts;
}

export interface WaitingCount {
  /** Deletions included. */
  count: number;
  deleted: number;
}

export interface Waiting {
  profile: string;
  bib: WaitingCount;
  authority: WaitingCount;
  /** Whether authorities go out with this profile at all. */
  sendsAuthorities: boolean;
  /** False while a large change is still being counted: ask again. */
  settled: boolean;
  /** Differs whenever a record was changed or sent. */
  stamp: string;
}

export interface LoggedExport {
  id: number;
  /** ISO 8601, in UTC. */
  at: string;
  operator: string;
  profile: string | null;
  type: Kind;
  /** In words: "What changed". */
  scope: string;
  /** The file's name, or the server of a push. */
  destination: string;
  /** Null where no file was written. */
  format: OutputFormat | null;
  written: number;
  deleted: number;
  rejected: number;
  /** Whether its records count as sent. */
  sent: boolean;
  canTakeBack: boolean;
}

/** A batch, or an import that was made in one step. */
export interface Load {
  scope: { batch: number } | { change: number };
  name: string;
  /** ISO 8601, in UTC. */
  at: string;
}

export const selectionInput = z.object({
  /** Without one, all the records of `type`. */
  scope: z.union([scopeInput, z.object({ batch: idInput })]).optional(),
  /** In a batch or a change set, or with a profile, copies stand for their titles. By default a search's own type, or else `bib`. */
  type: kindInput.optional(),
  /** Only what is waiting to be sent with the profile. Deletions come too, unless the scope narrows it. */
  changed: z.boolean().default(false),
});
export type Selection = z.input<typeof selectionInput>;
export type ParsedSelection = z.output<typeof selectionInput>;

const requestInput = selectionInput.extend({
  profile: z.string().optional(),
  /** With a profile, these stand over its own. */
  options: z
    .object({ ...writeOptionsInput.shape, encoding: writeOptionsInput.shape.encoding.unwrap() })
    .partial()
    .default({}),
});
export type ExportRequest = z.output<typeof requestInput>;

export const exportApi = {
  /** `markSent` is implied by `changed`. An output whose name ends in .zip is a zip of the profile's files. */
  run: method(
    'export.run',
    'task',
    requestInput.extend({ output: fileInput, markSent: z.boolean().default(false) }),
  ).returns<ExportReport>(),
  /** All that `run` would report, with nothing written. */
  preflight: method('export.preflight', 'task', requestInput).returns<Preflight>(),
  /** Gives a value to those of the items that have none. Barcodes take no value: each gets the next free one. */
  fill: method(
    'export.fill',
    'write',
    z.object({ ids: z.array(idInput), field: z.enum(COPY_FIELD_NAMES), value: z.string().trim().max(500).default('') }),
  ).returns<{ change: number | null; filled: number }>(),
  /** For records that the ILS has already. It writes no file. */
  markSent: method('export.markSent', 'write', selectionInput.extend({ profile: z.string() })).returns<{
    marked: number;
    export: number;
  }>(),
  /** For a load that failed: the records of a logged export wait again. */
  takeBack: method('export.takeBack', 'write', z.object({ export: idInput })).returns<{ takenBack: number }>(),
  /** Without a profile, for the usual one; null if there is none. */
  waiting: method('export.waiting', 'read', z.object({ profile: z.string().optional() })).returns<Waiting | null>(),
  /** The latest ones, the newest first. */
  loads: method('export.loads', 'read', z.object({})).returns<Load[]>(),
  /** The newest first. */
  log: method(
    'export.log',
    'read',
    z.object({ offset: z.number().int().min(0).default(0), limit: z.number().int().min(1).max(1000).default(50) }),
  ).returns<LoggedExport[]>(),
  /** Writes the records of a logged export as they were then, with the profile as it was then. */
  again: method('export.again', 'task', z.object({ export: idInput, output: fileInput })).returns<ExportReport>(),
};
