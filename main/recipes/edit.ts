import type { Catalog } from '#main/catalog/catalog.ts';
import { writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { stamped } from '#main/catalog/save.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import { resolveScope } from '#main/search/scope.ts';
import { validationOptions } from '#main/validation/check.ts';
import type { Problem } from '#shared/api/file.ts';
import type { RecipePreview, RecipeReport } from '#shared/api/recipes.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import type { ParsedScope } from '#shared/catalog/scope.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue, type MarcRecord } from '#shared/marc/record.ts';
import { type ValidationOptions, validate } from '#shared/marc/validation/validate.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';
import { prepareRecipe, withOutcome } from './run.ts';

interface Edited {
  /** Its place among the records that were examined, from 1. */
  position: number;
  before: StoredEntry;
  after: StoredEntry;
  steps: number[];
}

/** The records among these that the recipe changes. */
function* edits(catalog: Catalog, job: Job, recipe: Recipe, ids: readonly number[], label: string): Generator<Edited> {
  const stored = ids.values().map((id) => catalog.find(id));
  let position = 0;
  for (const [before, outcome] of prepareRecipe(recipe).each(stored, (entry) => entry)) {
    job.progress(label, position++, ids.length);
    if (!before || !outcome || outcome.record === before.record) continue;
    yield { position, before, after: withOutcome(before, outcome), steps: outcome.steps };
  }
}

/** Why the record has to stay as it is, if it has. */
function refusal(catalog: Catalog, { position, before, after }: Edited): Problem | undefined {
  const reason =
    after.record.fields.length === 0
      ? 'No field would be left.'
      : catalog.extensions.constraints
          .values()
          .map((constraint) => constraint(catalog, after, before.id))
          .find((objection) => objection !== undefined);
  return reason === undefined ? undefined : leftAlone(position, before, reason);
}

function leftAlone(position: number, entry: StoredEntry, reason: string): Problem {
  return {
    record: position,
    id: entry.id,
    severity: 'error',
    message: `“${titleOf(entry)}” is left as it is. ${reason}`,
  };
}

/** The errors that the record has only afterwards. */
function newErrors({ before, after }: Edited, options: ValidationOptions): string[] {
  if (!isMarcSchema(after.schema)) return [];
  const errorsOf = (entry: StoredEntry): string[] =>
    validate(entry, options).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
  const errors = errorsOf(after);
  if (errors.length === 0) return errors;
  const known = errorsOf(before);
  return [...new Set(errors)].filter((message) => !known.includes(message));
}

export function previewRecipe(catalog: Catalog, job: Job, recipe: Recipe, scope: ParsedScope): RecipePreview {
  const ids = resolveScope(catalog, scope);
  const options = validationOptions(catalog);
  const log = new ProblemLog();
  const preview: RecipePreview = {
    examined: ids.length,
    records: [],
    faulty: [],
    steps: recipe.steps.map(() => 0),
    problems: [],
  };
  for (const edited of edits(catalog, job, recipe, ids, `Previewing “${recipe.name}”`)) {
    const problem = refusal(catalog, edited);
    if (problem) {
      log.add(problem);
      continue;
    }
    preview.records.push([edited.before.id, edited.before.version]);
    if (newErrors(edited, options).length > 0) preview.faulty.push(edited.before.id);
    for (const step of edited.steps) preview.steps[step] = (preview.steps[step] ?? 0) + 1;
  }
  return { ...preview, problems: log.list() };
}

export function recipeChanges(catalog: Catalog, job: Job, recipe: Recipe, ids: number[]): RecordChange[] {
  const options = validationOptions(catalog);
  return Array.from(edits(catalog, job, recipe, ids, `Previewing “${recipe.name}”`), (edited) => ({
    id: edited.before.id,
    title: titleOf(edited.before),
    before: edited.before.record,
    after: edited.after.record,
    warnings: newErrors(edited, options),
  }));
}

export function runRecipe(
  catalog: Catalog,
  job: Job,
  recipe: Recipe,
  on: ParsedScope | { previewed: [id: number, version: number][] },
): RecipeReport {
  const log = new ProblemLog();
  const description = { action: 'recipe', summary: `Ran the recipe “${recipe.name}”` };
  const { change, result } = writeChange(catalog, job, description, (change) => {
    const ids = 'previewed' in on ? unchangedSince(catalog, on.previewed, log) : resolveScope(catalog, on);
    const now = new Date();
    let updated = 0;
    for (const edited of edits(catalog, job, recipe, ids, `Running “${recipe.name}”`)) {
      const problem = refusal(catalog, edited);
      if (problem) log.add(problem);
      else {
        change.update(edited.before.id, { record: renewed(edited, now) });
        updated++;
      }
    }
    return { examined: 'previewed' in on ? on.previewed.length : ids.length, updated };
  });
  return { change, ...result, problems: log.list() };
}

function unchangedSince(catalog: Catalog, previewed: [id: number, version: number][], log: ProblemLog): number[] {
  const current = catalog.sql<number | null>('SELECT version_id FROM record WHERE id = ?').pluck();
  return [...new Map(previewed)].flatMap(([id, version], at) => {
    if (current.get(id) === version) return id;
    const entry = catalog.find(id);
    if (entry) log.add(leftAlone(at + 1, entry, 'It was changed after the preview.'));
    return [];
  });
}

/** A 005 is brought up to date, unless the recipe itself had something to say about it. */
function renewed({ before, after }: Edited, now: Date): MarcRecord {
  const stamp = controlValue(after.record, '005');
  return stamp !== undefined && stamp === controlValue(before.record, '005')
    ? stamped(after.record, now)
    : after.record;
}
