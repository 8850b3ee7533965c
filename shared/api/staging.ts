import { z } from 'zod';
import { type Entry, entryInput, idInput, recordInput } from '#shared/catalog/entry.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import type { Child } from '#shared/staging/child.ts';
import { CHOICES, type Picks } from '#shared/staging/line.ts';
import { MARK_NAMES, type Mark } from '#shared/staging/marks.ts';
import type { Verdict } from '#shared/staging/matcher.ts';
import { type ImportOptions, importOptionsInput } from '#shared/staging/options.ts';
import type { OverlayRule } from '#shared/staging/overlay-rules.ts';
import { ACTIONS, type Action, OUTCOMES, type Outcome } from '#shared/staging/proposal.ts';
import { fileInput, type Problem } from './file.ts';
import type { Change } from './history.ts';
import { type ImportReport, importInput } from './import.ts';
import { method } from './method.ts';
import type { PlainFinding } from './validation.ts';

export type Result = 'added' | 'updated' | 'skipped' | 'deleted' | 'rejected';

export interface StageReport extends Record<Outcome, number> {
  batch: number;
  read: number;
  problems: Problem[];
}

export interface Batch {
  id: number;
  name: string;
  /** ISO 8601, in UTC. */
  stagedAt: string;
  options: ImportOptions;
  total: number;
  outcomes: Record<Outcome, number>;
  marks: Record<Mark, number>;
  /** What the next commit would do. `held` is the records that wait for a decision. */
  planned: Record<Exclude<Result, 'rejected'> | 'held', number>;
  /** What the commits so far did. */
  results: Record<Result, number>;
  /** Their change sets, the oldest first. */
  changes: Change[];
}

export type DiscardedBatch = Pick<Batch, 'id' | 'name'> & { discardedAt: string };
export const DAYS_KEPT_DISCARDED = 7;

/** A record of the catalog, or an earlier record of the same batch. */
export type Target = { id: number; version: number; row?: undefined } | { row: number; id?: undefined };
export type Candidate = Verdict & Target;

/** One record of a batch, as a line of the list. */
export interface StagedRow {
  id: number;
  file: string;
  position: number;
  title: string;
  controlNumber: string | null;
  outcome: Outcome;
  action: Action | null;
  /** Whether a person chose the action. */
  decided: boolean;
  why: string;
  marks: Mark[];
  /** Null until it is committed. */
  result: Result | null;
  recordId: number | null;
}

export interface StagedRecord extends StagedRow {
  /** Null for a record that could not be read. */
  incoming: Entry | null;
  /** The chosen candidate, as the commit will find it after the earlier records of the batch. */
  existing: Entry | null;
  /** What the commit stored. */
  stored: Entry | null;
  /** `under` counts the copies and other records that belong to a candidate. */
  candidates: (Candidate & { title: string; detail: string; chosen: boolean; under: number })[];
  actions: Action[];
  picks: Picks;
  rules: OverlayRule[];
  children: Child[];
  cautions: string[];
  /** What reading and loading it had to say. */
  notes: string[];
  findings: PlainFinding[];
  unmatchedHeadings: string[];
  /** The start of a rejected record's bytes, as text. */
  excerpt?: string;
}

const filterInput = z.object({
  outcome: z.enum(OUTCOMES).optional(),
  mark: z.enum(MARK_NAMES).optional(),
  /** Only the records that wait for a decision. */
  held: z.boolean().optional(),
  /** Words of the title, or a control number. */
  text: z.string().max(200).optional(),
});
export type BatchFilter = z.output<typeof filterInput>;

const batch = z.object({ batch: idInput });
const filtered = batch.extend({ filter: filterInput.default({}) });
const row = z.object({ row: idInput });
const withRecipe = filtered.extend({ recipe: z.string() });

export const stagingApi = {
  stage: method('staging.stage', 'write', importInput).returns<StageReport>(),
  /** For records that come from no file, such as those of a Z39.50 server. With `batch`, they join that one. */
  stageRecords: method(
    'staging.stageRecords',
    'write',
    z.object({
      name: z.string().min(1),
      entries: z.array(entryInput).min(1),
      options: importOptionsInput.default({}),
      batch: idInput.optional(),
    }),
  ).returns<StageReport>(),
  /** Newest first. */
  batches: method(
    'staging.batches',
    'read',
    z.object({ offset: z.number().int().min(0).default(0), limit: z.number().int().min(1).max(200).default(20) }),
  ).returns<Batch[]>(),
  batch: method('staging.batch', 'read', batch).returns<Batch>(),
  count: method('staging.count', 'read', filtered).returns<number>(),
  rows: method(
    'staging.rows',
    'read',
    filtered.extend({
      offset: z.number().int().min(0).default(0),
      limit: z.number().int().min(1).max(1000).default(100),
    }),
  ).returns<StagedRow[]>(),
  record: method('staging.record', 'read', row).returns<StagedRecord>(),

  /** A null action holds the record for review. `version` is that of the match as the person saw it. */
  decide: method(
    'staging.decide',
    'write',
    row.extend({ action: z.enum(ACTIONS).nullable(), version: idInput.optional() }),
  ).returns<void>(),
  /** `candidate` is a place in the record's list of candidates, from 0. */
  choose: method('staging.choose', 'write', row.extend({ candidate: z.number().int().min(0) })).returns<void>(),
  /** Takes or keeps one field. A null choice leaves it to the rules again. */
  pick: method(
    'staging.pick',
    'write',
    row.extend({ line: z.string(), choice: z.enum(CHOICES).nullable(), version: idInput.optional() }),
  ).returns<void>(),
  /** The edited record is matched again. */
  edit: method('staging.edit', 'write', row.extend({ record: recordInput })).returns<void>(),
  /** Records that the action makes no sense for, such as a new one to be replaced, are passed over. */
  decideAll: method('staging.decideAll', 'write', filtered.extend({ action: z.enum(ACTIONS).nullable() })).returns<{
    decided: number;
    passedOver: number;
  }>(),
  /** Forgets the decisions, or the edits and recipes, of one record or of all in a filter. */
  reset: method(
    'staging.reset',
    'write',
    filtered.extend({ row: idInput.optional(), what: z.enum(['decisions', 'edits']) }),
  ).returns<{ reset: number }>(),

  /** The rows that a recipe would change. */
  previewRecipe: method('staging.previewRecipe', 'task', withRecipe).returns<number[]>(),
  recipeChanges: method(
    'staging.recipeChanges',
    'task',
    z.object({ recipe: z.string(), rows: z.array(idInput).max(200) }),
  ).returns<RecordChange[]>(),
  runRecipe: method('staging.runRecipe', 'write', withRecipe).returns<{ updated: number }>(),

  /** One change set. `held` first gives that action to the records that wait for a decision. */
  commit: method('staging.commit', 'write', batch.extend({ held: z.enum(ACTIONS).optional() })).returns<ImportReport>(),
  /** Makes a batch whose commits were all undone ready to be reviewed and committed again. */
  reopen: method('staging.reopen', 'write', batch).returns<void>(),
  /** What was committed stays in the catalog. */
  discard: method('staging.discard', 'write', batch).returns<void>(),
  /** Those that can still be brought back, the latest first. */
  discarded: method('staging.discarded', 'read', z.object({})).returns<DiscardedBatch[]>(),
  bringBack: method('staging.bringBack', 'write', batch).returns<void>(),
  saveReport: method(
    'staging.saveReport',
    'task',
    batch.extend({ output: fileInput, format: z.enum(['xlsx', 'csv']).default('xlsx') }),
  ).returns<{ written: number }>(),
  /** Writes the records that could not be read, byte for byte. */
  saveRejected: method('staging.saveRejected', 'task', batch.extend({ output: fileInput })).returns<{
    saved: number;
  }>(),
};
