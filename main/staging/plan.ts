import type { Catalog } from '#main/catalog/catalog.ts';
import { recipeNamed } from '#main/recipes/run.ts';
import { Failure } from '#shared/api/failure.ts';
import type { ImportInput } from '#shared/api/import.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { BY_IDENTIFIERS, findNamed, type ImportOptions, layered, NO_MATCHING } from '#shared/staging/options.ts';
import type { OverlayRule } from '#shared/staging/overlay-rules.ts';
import { importProfilesSetting, matchRulesSetting, overlayRulesSetting } from '#shared/staging/settings.ts';
import { type Finder, finderFor, ownRule } from './candidates.ts';
import { EXTRACTORS, type Extraction } from './extractor.ts';

/** An import's options, set to work on a catalog. */
export interface Plan {
  options: ImportOptions;
  /** Undefined where nothing is matched. */
  finder: Finder | undefined;
  rules: readonly OverlayRule[];
  /** The extractions for a file, each named by its option and choice: `items koha`. */
  extractionsFor(spreadsheet: boolean): string[];
  extraction(name: string): Extraction;
}

/**
 * The options that were given, over those of the profile. A name that stands for nothing fails here, before a
 * catalog is created or a file is read.
 */
export function resolveOptions(
  catalog: Catalog | undefined,
  given: Pick<ImportInput, 'profile' | 'options'>,
): { options: ImportOptions; reading: ReadOptions | undefined } {
  const profiles = catalog?.setting(importProfilesSetting) ?? [];
  const profile = given.profile === undefined ? undefined : findNamed(profiles, given.profile);
  if (given.profile !== undefined && !profile) {
    const known =
      profiles.length > 0 ? `The profiles are: ${profiles.map(({ name }) => name).join(', ')}.` : 'None is saved yet.';
    throw new Failure('usage', `There is no import profile named “${given.profile}”. ${known}`);
  }
  const options = layered(profile?.options, given.options);
  options.extract = { ...profile?.options.extract, ...given.options.extract };
  const { match = BY_IDENTIFIERS, recipe } = options;
  if (match !== BY_IDENTIFIERS && match !== NO_MATCHING) ownRule(catalog, match);
  if (recipe !== undefined) recipeNamed(catalog, recipe);
  for (const [option, value] of Object.entries(options.extract)) {
    const choices = EXTRACTORS.find((extractor) => extractor.option === option)?.choices(catalog) ?? [];
    const choice = choices.find((each) => each.value === value);
    if (!choice) {
      const known = choices.map((each) => each.value).join(', ') || 'none';
      throw new Failure('usage', `“${value}” is not a choice for ${option}. The choices are: ${known}.`);
    }
    options.source ??= choice.source;
  }
  return { options, reading: profile?.reading };
}

export function planFor(catalog: Catalog, options: ImportOptions): Plan {
  const { match = BY_IDENTIFIERS, extract = {} } = options;
  // A batch outlives the rule that it was staged with, and is then looked at again by the default one.
  const known = match === NO_MATCHING || findNamed(catalog.setting(matchRulesSetting), match);
  const [forRecords, forSheets] = [false, true].map((spreadsheet) =>
    EXTRACTORS.flatMap(({ option, spreadsheetChoice }) => {
      const choice = extract[option] ?? (spreadsheet ? spreadsheetChoice : undefined);
      return choice === undefined ? [] : `${option} ${choice}`;
    }),
  );
  const begun = new Map<string, Extraction>();
  return {
    options,
    finder: finderFor(catalog, known ? match : BY_IDENTIFIERS),
    rules: options.overlay ?? catalog.setting(overlayRulesSetting),
    extractionsFor: (spreadsheet) => (spreadsheet ? forSheets : forRecords) ?? [],
    extraction(name) {
      const extractor = EXTRACTORS.find(({ option }) => name.startsWith(`${option} `));
      if (!extractor) throw new Failure('refused', `This MarcDesk has no import option “${name}”.`);
      const extraction = begun.get(name) ?? extractor.begin(catalog, name.slice(extractor.option.length + 1));
      begun.set(name, extraction);
      return extraction;
    },
  };
}
