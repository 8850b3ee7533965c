import { createContext, Script } from 'node:vm';
import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { allRecipes, findRecipe, recipesSetting } from '#shared/recipes/book.ts';
import { compileRecipe, hasExpression, type Outcome, overgrown, type Subject } from '#shared/recipes/compile.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';

/** An honest step takes microseconds for a record. The rest is room for a busy machine. */
const TIME_LIMIT_MS = 2000;
/** Setting the limit starts a thread, which costs more than most recipes, so records share one. */
const GROUP = 200;
const GROUP_MS = 50;

export interface RecipeRunner {
  /** The entry with the recipe applied, or the very same entry if the recipe changes nothing. */
  apply<E extends Subject>(entry: E): E;
  /** Much the quicker way for many records. It reads up to 200 ahead. An item with no entry passes through. */
  each<Item>(
    items: Iterable<Item>,
    entryOf: (item: Item) => Subject | undefined,
  ): Generator<[Item, Outcome | undefined]>;
}

/** A saved or shipped recipe. Case does not matter. */
export function recipeNamed(catalog: Catalog | undefined, name: string): Recipe {
  const recipes = allRecipes(catalog?.setting(recipesSetting) ?? []);
  const recipe = findRecipe(recipes, name);
  if (recipe) return recipe;
  const names = recipes.map((each) => `“${each.name}”`).join(', ');
  throw new Failure('missing', `There is no recipe named “${name}”. The recipes are ${names}.`);
}

/** An entry with another record. Its original bytes no longer say what it says. */
export function withOutcome<E extends Subject>(entry: E, { record }: Outcome): E {
  if (record === entry.record) return entry;
  const { original: _, ...rest } = entry as E & { original?: unknown };
  return { ...rest, record } as E;
}

/** Throws a `Failure` at once if a step is not filled in, and later if a step runs away with a record. */
export function prepareRecipe(recipe: Recipe, timeLimit: number = TIME_LIMIT_MS): RecipeRunner {
  let step = 0;
  const run = compileRecipe(recipe, (at) => {
    step = at;
  });
  const limited = timeLimiter(timeLimit);

  /** The outcomes of the first entries: at least one, and as many as there was time for. */
  function runSome(entries: (Subject | undefined)[]): (Outcome | undefined)[] {
    const outcomes: (Outcome | undefined)[] = [];
    try {
      limited(() => {
        const until = performance.now() + GROUP_MS;
        for (const entry of entries) {
          outcomes.push(entry && run(entry));
          if (performance.now() > until) break;
        }
      });
    } catch (error) {
      const entry = entries[outcomes.length];
      if (entry && error instanceof RangeError) throw overgrown(recipe, step, entry);
      // The time-out is an error of the script's own realm, so it is no instance of this one's Error.
      if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      if (entry) throw runaway(recipe, step, entry);
    }
    return outcomes;
  }

  return {
    apply: (entry) => withOutcome(entry, runSome([entry])[0] as Outcome),
    *each(items, entryOf) {
      for (const group of groupsOf(items)) {
        while (group.length > 0) {
          const outcomes = runSome(group.map(entryOf));
          for (const [at, item] of group.splice(0, outcomes.length).entries()) yield [item, outcomes[at]];
        }
      }
    },
  };
}

/**
 * Only the engine can interrupt an expression that is backtracking, and it does so for a script with a time-out. The
 * script is this one call and nothing of the recipe's. The work must be pure: it is cut off with no `finally`.
 */
function timeLimiter(timeout: number): (work: () => void) => void {
  const context = createContext({});
  const script = new Script('work()');
  return (work) => {
    context.work = work;
    script.runInContext(context, { timeout });
  };
}

function* groupsOf<Item>(items: Iterable<Item>): Generator<Item[]> {
  let group: Item[] = [];
  for (const item of items) {
    if (group.push(item) < GROUP) continue;
    yield group;
    group = [];
  }
  yield group;
}

function runaway(recipe: Recipe, step: number, entry: Subject): Failure {
  const title = `“${titleOf(entry)}”`;
  const cause = hasExpression(recipe.steps[step])
    ? `its regular expression ran away on ${title}. Look for a repeat within a repeat, such as (a+)+.`
    : `it took too long over ${title}.`;
  return new Failure('input', `Step ${step + 1} of “${recipe.name}” was stopped: ${cause} Nothing was changed.`);
}
