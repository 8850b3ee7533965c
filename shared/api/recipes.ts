import { z } from 'zod';
import { idInput } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import { type Recipe, recipeInput } from '#shared/recipes/recipe.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

export interface RecipePreview {
  examined: number;
  /** The records that would change, each at the version that was looked at. */
  records: [id: number, version: number][];
  /** Those of them that would have an error that they do not have now. */
  faulty: number[];
  /** For each step, how many of the records it would change. */
  steps: number[];
  /** The records that the catalog would refuse in their new state, and that stay as they are. */
  problems: Problem[];
}

export interface RecipeReport {
  /** Null if no record changed. */
  change: number | null;
  examined: number;
  updated: number;
  problems: Problem[];
}

const recipe = recipeInput;

/** An expression can take up to its time limit, so nothing that runs a recipe is a quick read. */
export const recipesApi = {
  preview: method('recipes.preview', 'task', z.object({ recipe, scope: scopeInput })).returns<RecipePreview>(),
  changes: method('recipes.changes', 'task', z.object({ recipe, ids: z.array(idInput).max(1000) })).returns<
    RecordChange[]
  >(),
  /** One change set. With `previewed`, a record that has changed since the preview is left and listed. */
  run: method(
    'recipes.run',
    'write',
    z.object({ recipe, on: z.union([scopeInput, z.object({ previewed: z.array(z.tuple([idInput, idInput])) })]) }),
  ).returns<RecipeReport>(),
  named: method('recipes.named', 'read', z.object({ name: z.string() })).returns<Recipe>(),
  readFile: method('recipes.readFile', 'task', z.object({ file: fileInput })).returns<Recipe>(),
  writeFile: method('recipes.writeFile', 'task', z.object({ recipe, output: fileInput })).returns<void>(),
};
