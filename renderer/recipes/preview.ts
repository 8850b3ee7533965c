import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useState } from 'react';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import type { Failure } from '#shared/api/failure.ts';
import { type RecipePreview, recipesApi } from '#shared/api/recipes.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';

const TYPING_PAUSE_MS = 350;
/** Up to this many records, the preview follows the form by itself. */
const LIVE_RECORDS = 10_000;

export interface Trial {
  /** Names the recipe's steps and the scope. */
  key: string;
  /** Undefined until the preview for the form as it stands has been asked for. */
  answer: UseQueryResult<RecipePreview, Failure> | undefined;
  /** The recipe that `answer` is for. */
  recipe: Recipe;
  /** Tells one preview of the same form from the next. */
  round: number;
  live: boolean;
  start(): void;
  forget(): void;
}

interface Asked {
  key: string;
  recipe: Recipe;
  scope: Scope;
  lastChange: number | undefined;
  round: number;
}

let rounds = 0;

/** `size` is the most records that the scope can have. Nothing is asked for while the recipe is not `ready`. */
export function useTrial(recipe: Recipe, scope: Scope, size: number, ready: boolean, follow: boolean): Trial {
  const key = trialKey(recipe, scope);
  const lastChange = useCatalogStatus()?.lastChange;
  const [asked, setAsked] = useState<Asked>();
  const start = (): void => {
    if (ready) setAsked({ key, recipe, scope, lastChange, round: ++rounds });
  };
  const forget = (): void => setAsked(undefined);
  const live = size <= LIVE_RECORDS;
  const current = asked?.key === key ? asked : undefined;
  const due = live && ready && follow && (!current || current.lastChange !== lastChange);
  const startIfStill = useEffectEvent((typed: string) => typed === key && start());
  useEffect(() => {
    if (!due) return;
    const timer = setTimeout(() => startIfStill(key), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [due, key]);
  // The round is no part of the call: it only keeps an earlier answer from being reused.
  const input = { recipe: current?.recipe ?? recipe, scope: current?.scope ?? scope, round: current?.round };
  const answer = useApi(recipesApi.preview, input, { enabled: current !== undefined });
  return { key, answer: current && answer, recipe: input.recipe, round: input.round ?? 0, live, start, forget };
}

export function trialKey({ kind, schema, steps }: Recipe, scope: Scope): string {
  return JSON.stringify([kind, schema, steps, scope]);
}
