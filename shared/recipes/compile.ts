import { Failure } from '#shared/api/failure.ts';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isDataField, type MarcRecord, sameRecord } from '#shared/marc/record.ts';
import { recordTest, takesExpression } from './condition.ts';
import { StepFault } from './fault.ts';
import * as fields from './field-steps.ts';
import { addRdaTypes } from './rda-types.ts';
import type { Action, Recipe, Step, StepOf } from './recipe.ts';
import type { Edit } from './selection.ts';
import * as subfields from './subfield-steps.ts';

export type Subject = Pick<Entry, 'kind' | 'schema' | 'record'>;

export interface Outcome {
  /** The very object that was given, if nothing changed. */
  record: MarcRecord;
  /** The steps that did something, from 0. */
  steps: number[];
}

/** `step` is from 0, and `key` is the input's path in it. */
export interface RecipeFault {
  step: number;
  key: string;
  message: string;
}

const EDITS: { [A in Action]: (step: StepOf<A>) => Edit } = {
  ...fields,
  addSubfield: subfields.addSubfield,
  deleteSubfield: subfields.deleteSubfield,
  copySubfield: subfields.carrySubfield,
  moveSubfield: subfields.carrySubfield,
  replaceSubfield: subfields.replaceSubfield,
  replaceText: subfields.replaceText,
  addText: subfields.addText,
  addRdaTypes,
};

/** Steps can feed one another, and double a record each time. Ten times what ISO 2709 holds is no honest edit. */
const MAX_CHARACTERS = 1_000_000;

/** The first fault of each step that is switched on. It tries no expression, so the window can ask. */
export function recipeFaults({ steps }: Pick<Recipe, 'steps'>): RecipeFault[] {
  return steps.flatMap((step, at) => {
    try {
      if (!step.off) compileStep(step);
      return [];
    } catch (error) {
      if (error instanceof StepFault) return [{ step: at, key: error.key, message: error.message }];
      throw error;
    }
  });
}

export function hasExpression(step: Step | undefined): boolean {
  if (!step) return false;
  const conditions = [...step.if, ...('where' in step ? step.where : [])];
  return (step.do === 'replaceText' && step.regex) || conditions.some(({ test }) => takesExpression(test));
}

/**
 * The recipe as a function, with no time limit: run it through `main/recipes/run.ts`. `onStep` hears of each step
 * before it starts.
 */
export function compileRecipe(recipe: Recipe, onStep?: (step: number) => void): (entry: Subject) => Outcome {
  const [fault] = recipeFaults(recipe);
  if (fault) throw new Failure('input', `Step ${fault.step + 1} of “${recipe.name}” cannot run. ${fault.message}`);
  const edits = recipe.steps.map((step) => (step.off ? undefined : compileStep(step)));
  return (entry) => {
    const { kind = entry.kind, schema = entry.schema } = recipe;
    let { record } = entry;
    const steps: number[] = [];
    if (kind !== entry.kind || schema !== entry.schema) return { record, steps };
    edits.forEach((edit, at) => {
      onStep?.(at);
      const next = edit?.(entry, record) ?? record;
      if (next === record) return;
      if (sizeOf(next) > MAX_CHARACTERS && sizeOf(next) > 1.5 * sizeOf(entry.record))
        throw overgrown(recipe, at, entry);
      record = next;
      steps.push(at);
    });
    return steps.length > 0 && sameRecord(record, entry.record)
      ? { record: entry.record, steps: [] }
      : { record, steps };
  };
}

export function overgrown(recipe: Recipe, step: number, entry: Subject): Failure {
  const what = `it made “${titleOf(entry)}” longer than a million characters`;
  return new Failure('input', `Step ${step + 1} of “${recipe.name}” was stopped: ${what}. Nothing was changed.`);
}

function compileStep(step: Step): (entry: Subject, record: MarcRecord) => MarcRecord {
  const edit = (EDITS[step.do] as (step: Step) => Edit)(step);
  const holds = recordTest(step.if);
  return (entry, record) => {
    const next = suits(step, entry) && holds(record) ? edit(record) : record;
    return next !== record && entry.schema === 'marcdesk' && 'tag' in step ? withPlainValues(next, step) : next;
  };
}

/** An item has one plain value under each of its words, so the last that was made is the one. */
function withPlainValues(record: MarcRecord, { tag }: { tag: string }): MarcRecord {
  const made = record.fields.findLast((field) => field.tag === tag && isDataField(field));
  if (!made || !isDataField(made) || made.subfields.length !== 1) return record;
  const value = made.subfields[0]?.value ?? '';
  const first = record.fields.findIndex((field) => field.tag === tag);
  const fields = record.fields.flatMap((field, at) => (field.tag !== tag ? field : at === first ? { tag, value } : []));
  return { ...record, fields };
}

/** A numbered field belongs only in MARC, and a field named by a word only outside it. */
function suits(step: Step, { kind, schema }: Subject): boolean {
  if (step.do === 'addRdaTypes') return kind === 'bib' && schema === 'marc21';
  if (step.do === 'sortFields') return isMarcSchema(schema);
  return !('tag' in step) || !step.tag || /^[a-z]/.test(step.tag) !== isMarcSchema(schema);
}

function sizeOf(record: MarcRecord): number {
  let size = 0;
  for (const field of record.fields) {
    // Each field takes twelve characters of the directory and a terminator.
    size += 13;
    if (isDataField(field)) for (const { value } of field.subfields) size += value.length + 2;
    else size += field.value.length;
  }
  return size;
}
