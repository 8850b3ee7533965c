import type { z } from 'zod';
import { Failure, messageOf } from '#shared/api/failure.ts';
import { blankStep, RECIPE_FORMAT, type Recipe, recipeInput, stepInput } from './recipe.ts';

export const RECIPE_EXTENSION = '.recipe.json';

/** A recipe's file: JSON with one step to a line, and without what is the default anyway. */
export function formatRecipe({ steps, ...head }: Recipe): string {
  const lines = steps.map((step) => {
    const blank: Record<string, unknown> = blankStep(step.do);
    const said = Object.entries(step).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(blank[key]));
    const conditionsLast = said.toSorted(([, a], [, b]) => Number(Array.isArray(a)) - Number(Array.isArray(b)));
    const brief = (key: string, value: unknown): unknown => (key === 'matchCase' && !value ? undefined : value);
    return `    ${JSON.stringify({ do: step.do, ...Object.fromEntries(conditionsLast) }, brief)}`;
  });
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "steps": [\n${lines.join(',\n')}\n  ]\n}\n`;
}

/** A key that is not known is refused: a misspelt condition would otherwise widen a step to every record. */
export function parseRecipe(text: string, fileName: string): Recipe {
  const refuse = (reason: string): Failure => new Failure('input', `${fileName} is not a usable recipe: ${reason}`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw refuse(text.trim() ? `it is not JSON (${messageOf(error)}).` : 'it is empty.');
  }
  if (typeof data !== 'object' || data === null || !('steps' in data)) throw refuse('it has no “steps”.');
  if ('recipe' in data && typeof data.recipe === 'number' && data.recipe > RECIPE_FORMAT) {
    throw refuse('it was written by a newer MarcDesk.');
  }
  const name = fileName.replace(/(\.recipe)?\.json$/i, '').slice(0, 100);
  const parsed = recipeInput.safeParse({ name, ...data });
  if (parsed.success) return parsed.data;
  throw refuse(parsed.error.issues.slice(0, 3).map(describe).join(' '));
}

function describe(issue: z.core.$ZodIssue): string {
  const [first, step, ...rest] = issue.path;
  const inStep = first === 'steps' && typeof step === 'number';
  const keys = (inStep ? rest : issue.path).filter((key) => typeof key === 'string').join('.');
  const place = [inStep && `step ${step + 1}`, keys && `“${keys}”`].filter(Boolean).join(', ') || 'the recipe';
  if (inStep && keys === 'do') {
    return `In ${place} must be one of ${stepInput.options.map(({ shape }) => shape.do.value).join(', ')}.`;
  }
  if (issue.code === 'unrecognized_keys') return `In ${place}, “${issue.keys.join('”, “')}” is not known.`;
  return `In ${place}: ${issue.message.replace(/\.$/, '')}.`;
}
