import { z } from 'zod';
import { type ReadOptions, readOptionsInput } from '#shared/exchange/options.ts';
import { overlayRulesInput } from './overlay-rules.ts';

export const ON_MATCH = ['replace', 'merge', 'add', 'skip'] as const;
export const NO_MATCH = ['add', 'skip'] as const;
export const BY_IDENTIFIERS = 'identifiers';
export const NO_MATCHING = 'none';

/** The systems that a file can be said to come from. */
export const SOURCES: Record<string, string> = {
  koha: 'Koha',
  evergreen: 'Evergreen',
  sierra: 'Sierra',
  symphony: 'Symphony',
  destiny: 'Destiny',
  folio: 'FOLIO',
};

/** What an import does with the records that it reads. What is left out comes from the profile, or is the default. */
export const importOptionsInput = z.object({
  /** `identifiers`, `none`, or the name of one of the library's match rules. */
  match: z.string().min(1).optional(),
  onMatch: z.enum(ON_MATCH).optional(),
  noMatch: z.enum(NO_MATCH).optional(),
  /** In place of the catalog's overlay rules. */
  overlay: overlayRulesInput.optional(),
  /** The name of a recipe to run on each record before it is matched. */
  recipe: z.string().min(1).optional(),
  /** The choice for each extractor, such as `{ items: 'koha' }`. */
  extract: z.record(z.string(), z.string()).optional(),
  /** The ILS that the files came from. */
  source: z.string().min(1).max(60).optional(),
});
export type ImportOptions = z.output<typeof importOptionsInput>;

export const importProfileInput = z.object({
  name: z.string().trim().min(1, 'Give the profile a name.').max(60),
  options: importOptionsInput.default({}),
  /** How this vendor's files are read, where detection is not enough. */
  reading: readOptionsInput.optional(),
});
export type ImportProfile = z.output<typeof importProfileInput>;

/** `base` with those values of `changes` that are given. */
export function layered<Options extends object>(base: Options | undefined, changes: Options): Options {
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  } as Options;
}

/** A profile's way of reading files, with what was said about one file. */
export function readingOver(base: ReadOptions | undefined, changes: ReadOptions): ReadOptions {
  if (!base?.sheet) return layered(base, changes);
  const columns = { ...base.sheet.columns, ...changes.sheet?.columns };
  return { ...layered(base, changes), sheet: { ...layered(base.sheet, changes.sheet ?? {}), columns } };
}

export function findNamed<Named extends { name: string }>(list: readonly Named[], name: string): Named | undefined {
  const plain = (text: string): string => text.trim().normalize().toLowerCase();
  return list.find((each) => plain(each.name) === plain(name));
}
