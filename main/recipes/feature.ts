import { replaceFile } from '#main/exchange/replace.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { recipesApi } from '#shared/api/recipes.ts';
import { recipesSetting } from '#shared/recipes/book.ts';
import { formatRecipe } from '#shared/recipes/file.ts';
import { previewRecipe, recipeChanges, runRecipe } from './edit.ts';
import { readRecipeFile } from './file.ts';
import { recipeNamed } from './run.ts';

export const feature: Feature = {
  settings: [recipesSetting],
  handlers: [
    handle(recipesApi.preview, ({ catalog, job }, { recipe, scope }) =>
      catalog.snapshot(() => previewRecipe(catalog, job, recipe, scope)),
    ),
    handle(recipesApi.changes, ({ catalog, job }, { recipe, ids }) =>
      catalog.snapshot(() => recipeChanges(catalog, job, recipe, ids)),
    ),
    handle(recipesApi.run, ({ catalog, job }, { recipe, on }) => runRecipe(catalog, job, recipe, on)),
    handle(recipesApi.named, ({ catalog }, { name }) => recipeNamed(catalog, name)),
    handle(recipesApi.readFile, ({ pathOf }, { file }) =>
      readRecipeFile({ path: pathOf(file, 'read'), name: file.name }),
    ),
    handle(recipesApi.writeFile, ({ pathOf }, { recipe, output }) =>
      replaceFile({ path: pathOf(output, 'write'), name: output.name }, (put) => put(formatRecipe(recipe))),
    ),
  ],
};
