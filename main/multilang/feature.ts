import { CATALOG_FIELDS } from '#main/search/catalog-fields.ts';
import { shippedTables } from '#main/search/tables.ts';
import type { Feature } from '#main/service/handler.ts';
import { displayLanguagesSetting, languagesSetting, multilangFieldsSetting } from '#shared/multilang/settings.ts';

function isTaken(name: string): boolean {
  const rows = [...shippedTables().values()].flatMap((table) => (table.kind === 'bib' ? table.rows : []));
  return [...rows, ...CATALOG_FIELDS].some((row) => row.name === name);
}

/** A field's name is its search prefix, so it cannot be one that titles already have. */
const schema = multilangFieldsSetting.schema.superRefine((fields, context) => {
  const taken = fields.find(({ name }) => isTaken(name));
  if (taken) context.addIssue({ code: 'custom', message: `Titles already have a field named ${taken.name}.` });
});

export const feature: Feature = {
  handlers: [],
  settings: [displayLanguagesSetting, languagesSetting, { ...multilangFieldsSetting, schema }],
};
