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
    return parseRecipe(decode(readFileSync(path), name), name);
  } catch (error) {
    throw fileFailure(error, `${name} cannot be read`);
  }
}

/** Notepad may have saved it as UTF-16. A code page is not guessed: a wrong letter would go into every record. */
function decode(bytes: Buffer, name: string): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Failure('input', `${name} is not a usable recipe: it is not Unicode text. Save it again as UTF-8.`);
  }
}
