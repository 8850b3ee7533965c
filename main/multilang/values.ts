import type { Catalog } from '#main/catalog/catalog.ts';
import type { Value } from '#main/search/extension.ts';
import { nonFilingCount } from '#shared/marc/articles.ts';
import { filingKey, skipNonFiling } from '#shared/marc/filing.ts';
import { baseLanguage, byPriority, languageLabel, priorityOf } from '#shared/multilang/languages.ts';
import { displayLanguagesSetting, languagesSetting } from '#shared/multilang/settings.ts';
import { cleanText } from '#shared/search/clean.ts';
import type { FieldRow } from '#shared/search/field-table.ts';

/** A text with its language as the record has it. */
export interface Marked {
  text: string;
  language?: string;
  fieldIndex?: number;
}

/**
 * What a row makes of a field's values: all are searched, each under its language; a display has the preferred one
 * first, and names languages only where they tell values apart; a sort files the preferred one.
 */
export function shownValues(catalog: Catalog, { use, name }: FieldRow): (values: Marked[], own?: string) => Value[] {
  if (use === 'search' || use === 'facet')
    return (values) => values.map((value) => ({ ...value, language: baseLanguage(value.language) }));
  const priority = priorityOf(catalog.setting(displayLanguagesSetting));
  const languages = catalog.setting(languagesSetting);
  return (values, own) => {
    const ordered = byPriority(values, priority, own);
    if (use === 'sort') {
      return ordered.slice(0, 1).map(({ text, language }) => {
        const article =
          name === 'title' ? nonFilingCount(text, baseLanguage(language) ?? baseLanguage(own) ?? 'eng') : 0;
        return filingKey(skipNonFiling(text, article));
      });
    }
    const labels = ordered.map(({ language = '' }) =>
      baseLanguage(language) ? languageLabel(language, languages) : undefined,
    );
    const several = new Set(labels.filter(Boolean)).size > 1;
    const foreign = ({ language }: Marked): boolean =>
      own !== undefined && baseLanguage(language) !== baseLanguage(own);
    return ordered.map((value, at) => ({
      text: /title|author|contributor|subject|publisher/.test(name) ? cleanText(value.text) : value.text,
      fieldIndex: value.fieldIndex,
      language: several || (foreign(value) && values.length > 1) ? labels[at] : undefined,
    }));
  };
}
