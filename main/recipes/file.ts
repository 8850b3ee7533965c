import { readFileSync, statSync } from 'node:fs';
import { fileFailure } from '#main/catalog/faults.ts';
import type { NamedFile } from '#main/exchange/read.ts';
import { Failure } from '#shared/api/failure.ts';
import { parseRecipe } from '#shared/recipes/file.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';

const MAX_BYTES = 2 ** 20;

export function readRecipeFile({ path, name }: NamedFile): Recipe {
  try {
    if (statSync(path).size > MAX_BYTES) throw new Failure('input', `${name} is too large to be a recipe.`);
    return parseRecipe(decode(readFileSync(path)), name);
  } catch (error) {
    throw fileFailure(error, `${name} cannot be read`);
  }
}

/** Notepad may have saved it as UTF-16, or in the Windows code page. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || mark === 'feff')
    return new TextDecoder(mark === 'fffe' ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
