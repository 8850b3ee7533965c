import { z } from 'zod';
import shipped from '#resources/recipes/recipes.json' with { type: 'json' };
import { defineSetting } from '#shared/catalog/setting.ts';
import { type Recipe, recipeInput } from './recipe.ts';

export const recipesSetting = defineSetting<Recipe[]>({
  key: 'recipes',
  description: 'Your own batch-edit recipes. One with the name of a recipe that comes with MarcDesk takes its place.',
  schema: z
    .array(recipeInput)
    .refine(
      (recipes) => recipes.every((recipe) => findRecipe(recipes, recipe.name) === recipe),
      'Two recipes have the same name.',
    ),
  fallback: [],
});

let parsed: Recipe[] | undefined;

export function shippedRecipes(): Recipe[] {
  parsed ??= shipped.map((recipe) => recipeInput.parse(recipe));
  return parsed;
}

export function sameName(a: string, b: string): boolean {
  return a.trim().normalize().toLowerCase() === b.trim().normalize().toLowerCase();
}

export function findRecipe(recipes: readonly Recipe[], name: string): Recipe | undefined {
  return recipes.find((recipe) => sameName(recipe.name, name));
}

/** The user's own recipes by name, and then the shipped ones that those do not replace. */
export function allRecipes(own: readonly Recipe[]): Recipe[] {
  const sorted = own.toSorted((a, b) => a.name.localeCompare(b.name));
  return [...sorted, ...shippedRecipes().filter(({ name }) => !findRecipe(own, name))];
}
