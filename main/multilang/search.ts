import { reading, type SearchExtension } from '#main/search/extension.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { ownLanguage } from '#shared/dublin-core/record.ts';
import { type MultilangField, tagIn, valuesIn } from '#shared/multilang/field.ts';
import { byPriority, priorityOf } from '#shared/multilang/languages.ts';
import { displayLanguagesSetting, multilangFieldsSetting } from '#shared/multilang/settings.ts';
import { TITLE_TAGS, TRANSLATED_TITLES, titleLanguage } from '#shared/multilang/titles.ts';
import { cleanText } from '#shared/search/clean.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import { type Marked, shownValues } from './values.ts';

/** A MARC title and then its translations. Nothing for a title that has none. */
function titlesOf(entry: StoredEntry): Marked[] {
  const { kind, schema, record } = entry;
  if (kind !== 'bib' || !isMarcSchema(schema)) return [];
  const { tag, codes, language, proper } = TRANSLATED_TITLES[schema];
  const translations = valuesIn(record, tag, codes, language);
  if (translations.length === 0) return [];
  const [title = { texts: [], fieldIndex: undefined }] = valuesIn(record, proper, codes);
  return [{ ...title, language: titleLanguage(entry) }, ...translations].map(({ texts, ...value }) => ({
    ...value,
    text: cleanText(texts.join(schema === 'marc21' ? ' ' : ' : ')),
  }));
}

function preferredTranslation(entry: StoredEntry, priority: () => string): Marked | undefined {
  const titles = titlesOf(entry);
  const [best] = titles.length > 0 ? byPriority(titles, priorityOf(priority())) : [];
  return best === titles[0] ? undefined : best;
}

const rowsByFields = new WeakMap<readonly MultilangField[], FieldRow[]>();

function rowsOfFields(fields: readonly MultilangField[]): FieldRow[] {
  const rows =
    rowsByFields.get(fields) ??
    fields.flatMap(({ name, label }): FieldRow[] => [
      { use: 'search', name, label, from: 'multilang', argument: name, keyword: true },
      { use: 'display', name, label, from: 'multilang', argument: name },
    ]);
  rowsByFields.set(fields, rows);
  return rows;
}

export const search: SearchExtension = {
  version: 1,
  recordFunctions: {
    /** The title proper is searched here too, so that it has its language. A sort has only a preferred translation. */
    translatedTitle: ({ catalog, row }) => {
      const shown = shownValues(catalog, row);
      const priority = catalog.setting(displayLanguagesSetting);
      return reading(TITLE_TAGS, (entry) => {
        const titles = titlesOf(entry);
        if (titles.length === 0) return titles;
        if (row.use === 'sort') return shown([preferredTranslation(entry, () => priority) ?? []].flat());
        if (row.use === 'search') return shown(titles);
        const proper = titles[0]?.fieldIndex;
        return shown(titles, titles[0]?.language).filter(
          (value) => typeof value === 'string' || value.fieldIndex !== proper,
        );
      });
    },

    /** The library's own field that the argument names. */
    multilang: ({ catalog, row }) => {
      const field = catalog.setting(multilangFieldsSetting).find(({ name }) => name === (row.argument ?? row.name));
      if (!field) return () => [];
      const shown = shownValues(catalog, row);
      const codes = field.parts.map(({ code }) => code);
      return (entry) => {
        const values = valuesIn(entry.record, tagIn(entry.schema, field), codes);
        if (values.length === 0) return [];
        const own = isMarcSchema(entry.schema) ? titleLanguage(entry) : ownLanguage(entry.record);
        return shown(
          values.map(({ texts, ...value }) => ({ ...value, text: texts.join(' — ') })),
          own,
        );
      };
    },
  },
  settingRows: (catalog, kind) => (kind === 'bib' ? rowsOfFields(catalog.setting(multilangFieldsSetting)) : []),
  hit(catalog, entry) {
    const translation = preferredTranslation(entry, () => catalog.setting(displayLanguagesSetting));
    return translation && { title: translation.text };
  },
};
