import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { dublinCoreLayout } from '#shared/dublin-core/layout.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import type { Layout } from '#shared/marc/simple/form.ts';
import { layoutOf } from '#shared/marc/simple/simple.ts';
import { type MultilangField, tagIn } from './field.ts';
import { multilangGroup } from './group.ts';

/** The form of a record, with a title's ending in the library's `own` multilang fields. */
export function formLayout(
  { kind, schema }: Pick<Entry, 'kind' | 'schema'>,
  own: readonly MultilangField[],
): Layout | undefined {
  const tags = own.map((field) => tagIn(schema, field));
  const layout = isDublinCore(schema) ? dublinCoreLayout(schema, tags) : layoutOf({ kind, schema });
  if (!layout || kind !== 'bib' || own.length === 0) return layout;
  const groups = own.map((field) =>
    multilangGroup({
      id: `local.${field.name}`,
      label: field.label,
      more: field.multiple ? `Add to “${field.label}”` : undefined,
      texts: field.parts.map(({ code, label, long }, at) => ({
        id: code,
        label: at === 0 && label !== field.label ? `${field.label}: ${label}` : label,
        multiline: long,
        width: 3,
      })),
      language: { label: field.languageLabel, language: 'tag' },
      holds: (tag) => tag === tagIn(schema, field),
      tagOf: () => tagIn(schema, field),
    }),
  );
  // Dublin Core's group for any other element stays the last.
  return { ...layout, groups: layout.groups.toSpliced(isMarcSchema(schema) ? layout.groups.length : -1, 0, ...groups) };
}
