import { z } from 'zod';
import words from '#resources/search/words.json' with { type: 'json' };
import { SORTS } from '#shared/api/search.ts';
import { criteriaInput } from '#shared/catalog/scope.ts';
import { defineSetting } from '#shared/catalog/setting.ts';
import { specFault } from '#shared/marc/spec.ts';
import { FORMAT_SET_NAMES, type FormatSetName } from './formats.ts';
import { synonymFault } from './synonyms.ts';

/** The name of the index among the catalog's derivations. */
export const SEARCH_INDEX = 'search';
const rebuilds = [SEARCH_INDEX];

function checkedText(faultOf: (text: string) => string | undefined): z.ZodType<string> {
  return z
    .string()
    .max(500)
    .superRefine((text, context) => {
      const message = faultOf(text);
      if (message) context.addIssue({ code: 'custom', message });
    });
}

const wordList = z.array(checkedText((word) => (/\s/.test(word) ? `“${word}” is more than one word.` : undefined)));

export const languageSubfieldsSetting = defineSetting({
  key: 'languageSubfields',
  description: 'The subfields of 041 that count as languages of a record, beside 008/35-37.',
  schema: z.string().regex(/^[a-z]{0,26}$/, 'Give subfield codes as small letters with nothing between, such as abd.'),
  fallback: 'abdefgm',
  rebuilds,
});

export const formatRulesSetting = defineSetting<FormatSetName>({
  key: 'formatRules',
  description: 'The rules that give each record its format: standard, ole or gub.',
  schema: z.enum(FORMAT_SET_NAMES),
  fallback: 'standard',
  rebuilds,
});

export const formatFieldSetting = defineSetting({
  key: 'formatField',
  description: 'A subfield, such as 996$f, in which staff can give a format that wins over the rules.',
  schema: checkedText((text) => (text === '' ? undefined : specFault(text, { marc: true })?.message)),
  fallback: '',
  rebuilds,
});

export const formatLabelsSetting = defineSetting<'eng' | 'swe'>({
  key: 'formatLabels',
  description: 'The language of format labels, where the rules have both: eng or swe.',
  schema: z.enum(['eng', 'swe']),
  fallback: 'eng',
});

export const stopWordsSetting = defineSetting({
  key: 'stopWords',
  description: 'Words that a search ignores when they stand loose beside others.',
  schema: wordList,
  fallback: words.stopWords,
  rebuilds,
});

export const protectedWordsSetting = defineSetting<string[]>({
  key: 'protectedWords',
  description: 'Words that are never reduced to their stem.',
  schema: wordList,
  fallback: words.protectedWords,
  rebuilds,
});

export const synonymsSetting = defineSetting({
  key: 'synonyms',
  description: 'Lines such as "TV, television" or "pixima => pixma", applied to what is searched for.',
  schema: z.array(checkedText(synonymFault)),
  fallback: words.synonyms,
});

const savedSearchInput = criteriaInput.extend({
  name: z.string().min(1).max(100),
  sort: z.enum(SORTS).default('title'),
});
export type SavedSearch = z.output<typeof savedSearchInput>;

export const savedSearchesSetting = defineSetting<SavedSearch[]>({
  key: 'savedSearches',
  description: 'The searches that were saved by name.',
  schema: z.array(savedSearchInput),
  fallback: [],
});
