import { useEffect, useState } from 'react';
import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { Failure } from '#shared/api/failure.ts';
import { notesApi } from '#shared/api/notes.ts';
import { recipesApi } from '#shared/api/recipes.ts';
import { allRecipes, findRecipe, recipesSetting, sameName } from '#shared/recipes/book.ts';
import { formatRecipe, RECIPE_EXTENSION } from '#shared/recipes/file.ts';
import { RECIPE_FORMAT, type Recipe } from '#shared/recipes/recipe.ts';

export interface Draft {
  recipe: Recipe;
  /** The name of the saved or shipped recipe that it began as. */
  from?: string;
  /** Goes up when another recipe is taken into the form. */
  serial: number;
}

export interface RecipeDesk extends Draft {
  dirty: boolean;
  /** Whether it began as one of the user's own. */
  own: boolean;
  edit(changes: Partial<Recipe>): void;
  /** With no name, a new recipe. */
  choose(name?: string): Promise<void>;
  save(): Promise<boolean>;
  remove(): Promise<void>;
  openFile(): Promise<void>;
  saveFile(): Promise<void>;
}

const DRAFT_NOTE = { space: 'recipes', key: 'draft' };
const BLANK: Recipe = { recipe: RECIPE_FORMAT, name: '', description: '', steps: [] };

/** A recipe can be tried before it has a name. */
export function named(recipe: Recipe): Recipe {
  return { ...recipe, name: recipe.name.trim() || 'Untitled' };
}

/** What was last in the form. A recipe that had no changes is read afresh, since it may have changed elsewhere. */
export async function keptDraft(): Promise<Draft> {
  const notes = await call(notesApi.list, { space: DRAFT_NOTE.space }).catch(() => []);
  const kept = notes.find(({ key }) => key === DRAFT_NOTE.key)?.value as (Draft & { dirty: boolean }) | undefined;
  if (kept?.dirty) return kept;
  const recipe = kept?.from ? await call(recipesApi.named, { name: kept.from }).catch(() => undefined) : undefined;
  return { recipe: recipe ?? BLANK, from: recipe?.name, serial: 0 };
}

/** The recipe in the form. It is kept as it is typed, and comes back after the tab or the window was closed. */
export function useRecipeDesk(first: Draft): RecipeDesk {
  const saved = useSetting(recipesSetting);
  const [draft, setDraft] = useState(first);
  const { recipe, from } = draft;

  const original = (from && findRecipe(allRecipes(saved), from)) || BLANK;
  const dirty = comparable(recipe) !== comparable(original);
  useEffect(
    () => void call(notesApi.put, { ...DRAFT_NOTE, value: { ...draft, dirty } }).catch(() => {}),
    [draft, dirty],
  );
  const own = from !== undefined && findRecipe(saved, from) !== undefined;
  const take = (next: Recipe, name?: string): void =>
    setDraft(({ serial }) => ({ recipe: next, from: name, serial: serial + 1 }));

  async function save(): Promise<boolean> {
    const name = recipe.name.trim();
    if (!name) throw new Failure('usage', 'Give the recipe a name, and then save it.');
    const replaced = [name];
    if (from === undefined || !sameName(from, name)) {
      const body = `There is already a recipe named “${name}”.`;
      const taken = findRecipe(allRecipes(saved), name);
      if (taken && (await ask({ title: 'Replace the recipe?', body, choices: ['Cancel', 'Replace'] })) !== 'Replace')
        return false;
      if (own) {
        const answer = await ask({
          title: `Keep “${from}” too?`,
          body: 'Import and export profiles know a recipe by its name. If you rename it, choose it in them again.',
          choices: ['Cancel', 'Rename', 'Keep both'],
        });
        if (answer === 'Rename') replaced.push(from);
        else if (answer !== 'Keep both') return false;
      }
    }
    const others = saved.filter((other) => !replaced.some((gone) => sameName(gone, other.name)));
    await changeSetting(recipesSetting, [...others, { ...recipe, name }], `Saved the recipe “${name}”.`);
    setDraft((now) => ({ ...now, from: name }));
    return true;
  }

  async function mayLeave(): Promise<boolean> {
    if (!dirty) return true;
    const answer = await ask({
      title: `Save “${named(recipe).name}”?`,
      body: 'The recipe has changes that are not saved.',
      choices: ['Cancel', 'Discard', 'Save'],
    });
    return answer === 'Discard' || (answer === 'Save' && save());
  }

  return {
    ...draft,
    dirty,
    own,
    save,
    edit: (changes) => setDraft((now) => ({ ...now, recipe: { ...now.recipe, ...changes } })),
    async choose(name) {
      const next = name === undefined ? undefined : await call(recipesApi.named, { name });
      if (await mayLeave()) take(next ?? BLANK, next?.name);
    },
    async remove() {
      await changeSetting(
        recipesSetting,
        saved.filter((other) => !sameName(other.name, from ?? '')),
        `Deleted the recipe “${from}”.`,
      );
      setDraft((now) => ({ ...now, from: undefined }));
    },
    async openFile() {
      const [file] = await platform.pickFiles();
      const read = file && (await call(recipesApi.readFile, { file }));
      if (read && (await mayLeave())) take(read);
    },
    async saveFile() {
      const stem = named(recipe).name.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
      const output = await platform.pickOutput(`${stem.replace(/^-|-$/g, '') || 'recipe'}${RECIPE_EXTENSION}`);
      if (!output) return;
      await call(recipesApi.writeFile, { recipe: named(recipe), output });
      await platform.deliver(output);
      notify({ message: `Saved the recipe as ${output.name}.` });
    },
  };
}

function comparable({ name, description, kind, schema, steps }: Recipe): string {
  return formatRecipe({ ...BLANK, name: name.trim(), description, kind, schema, steps });
}
