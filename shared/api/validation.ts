import { z } from 'zod';
import { idInput, type Kind } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { readOptionsInput } from '#shared/exchange/options.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import type { RuleId } from '#shared/marc/validation/rules.ts';
import { ruleInput } from '#shared/marc/validation/settings.ts';
import { fileInput } from './file.ts';
import { method } from './method.ts';

/** A finding as plain data. `fix` says what the certain fix would do. */
export type PlainFinding = Omit<Finding, 'fix'> & { fix?: string };

export interface ListedFinding extends PlainFinding {
  /** The record's position in the file, from 1, or its id in the catalog. */
  record: number;
  controlNumber?: string;
  title?: string;
}

export interface FindingList {
  read: number;
  errors: number;
  warnings: number;
  findings: ListedFinding[];
}

export interface RuleTally {
  rule: RuleId;
  /** The records that break the rule, in order of entry. */
  ids: number[];
  /** How many of them have a certain fix. */
  fixable: number;
}

export interface ValidationReport {
  checked: number;
  withErrors: number;
  /** Records that have warnings and no error. */
  withWarnings: number;
  rules: RuleTally[];
  /** The newest change set when the check began. */
  lastChange: number;
}

export interface RecordFindings {
  id: number;
  kind: Kind;
  title: string;
  findings: PlainFinding[];
}

export const validationApi = {
  /** Every finding in a file or, without one, in the catalog. The catalog's settings apply if there is a catalog. */
  list: method(
    'validation.list',
    'task',
    z.object({
      file: fileInput.optional(),
      options: readOptionsInput.prefault({}),
      ignore: z.array(ruleInput).default([]),
    }),
  ).returns<FindingList>(),
  /** Which records break which rule, in a scope or in the whole catalog. */
  report: method('validation.report', 'task', z.object({ scope: scopeInput.optional() })).returns<ValidationReport>(),
  /** A page of the report, as the records are now. Deleted ones are left out. */
  records: method('validation.records', 'read', z.object({ ids: z.array(idInput).max(200), rule: ruleInput })).returns<
    RecordFindings[]
  >(),
  /** Makes the certain fixes of one rule, as one change set. */
  fix: method('validation.fix', 'write', z.object({ ids: z.array(idInput), rule: ruleInput })).returns<{
    change: number | null;
    updated: number;
  }>(),
};
