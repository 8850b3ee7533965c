import { z } from 'zod';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { CustomTables } from '#shared/api/search.ts';
import { KINDS, type Kind, SCHEMAS, type Schema } from '#shared/catalog/entry.ts';
import { defineSetting } from '#shared/catalog/setting.ts';
import {
  type FieldRow,
  type FieldTable,
  fieldRowInput,
  KEYWORD,
  rowFault,
  tableKey,
} from '#shared/search/field-table.ts';
import { SEARCH_INDEX } from '#shared/search/settings.ts';
import { CATALOG_FIELDS } from './catalog-fields.ts';
import { searchExtensions } from './extensions.ts';
import { functionNames } from './functions.ts';

const FILES = import.meta.glob<FieldTable>('../../resources/search/fields/*.json', { eager: true, import: 'default' });

/** For a kind and schema with no table, so that every record can be found. */
const PLAIN_ROWS: readonly FieldRow[] = [
  { use: 'search', name: KEYWORD, label: 'Any field', include: '*' },
  { use: 'search', name: 'title', label: 'Title', from: 'name' },
  { use: 'display', name: 'title', label: 'Title', from: 'name' },
  { use: 'sort', name: 'title', label: 'Title', from: 'name' },
];

export const fieldTablesSetting = defineSetting<CustomTables>({
  key: 'fieldTables',
  description: 'The tables of searched, displayed, faceted and sorted fields that differ from the shipped ones.',
  schema: z.record(z.string(), z.array(fieldRowInput).max(500)).superRefine((tables, context) => {
    for (const [key, rows] of Object.entries(tables)) {
      const schema = shippedTables().get(key)?.schema;
      if (!schema)
        context.addIssue({
          code: 'custom',
          path: [key],
          message: `The tables are ${[...shippedTables().keys()].join(', ')}.`,
        });
      for (const [at, row] of rows.entries()) {
        const fault = schema && faultOfRow(row, schema);
        if (fault) context.addIssue({ code: 'custom', path: [key], message: `Row ${at + 1} (${row.label}): ${fault}` });
      }
    }
  }),
  fallback: {},
  rebuilds: [SEARCH_INDEX],
});

export function faultOfRow(row: FieldRow, schema: Schema): string | undefined {
  const fault = rowFault(row, schema);
  if (fault) return `${fault.column}: ${fault.message}`;
  if (row.from && !functionNames().includes(row.from)) return `There is no function named ${row.from}.`;
  if (row.use === 'search' && CATALOG_FIELDS.some(({ name, own }) => name === row.name && !own)) {
    return `name: Every record already has a field named ${row.name}.`;
  }
  return searchExtensions()
    .map(({ checkRow }) => checkRow?.(row))
    .find(Boolean);
}

let shipped: Map<string, FieldTable> | undefined;

export function shippedTables(): Map<string, FieldTable> {
  if (shipped) return shipped;
  const extensions = searchExtensions();
  const tables = [...Object.values(FILES), ...extensions.flatMap(({ tables }) => tables ?? [])];
  shipped = new Map(tables.map((table) => [tableKey(table), table]));
  for (const { kind, schema, rows } of extensions.flatMap(({ rows }) => rows ?? [])) {
    const key = tableKey({ kind, schema });
    shipped.set(key, { kind, schema, rows: [...(shipped.get(key)?.rows ?? PLAIN_ROWS), ...rows] });
  }
  return shipped;
}

/** The same array is returned until the table changes. */
export function rowsOf(catalog: Catalog, of: { kind: Kind; schema: Schema }): readonly FieldRow[] {
  const key = tableKey(of);
  return catalog.setting(fieldTablesSetting)[key] ?? shippedTables().get(key)?.rows ?? PLAIN_ROWS;
}

function settingRows(catalog: Catalog, kind: Kind): FieldRow[] {
  return searchExtensions().flatMap((extension) => extension.settingRows?.(catalog, kind) ?? []);
}

/** A table's rows, and then those that follow from settings. */
export function allRowsOf(catalog: Catalog, of: { kind: Kind; schema: Schema }): readonly FieldRow[] {
  return [...rowsOf(catalog, of), ...settingRows(catalog, of.kind)];
}

/** The rows of one use for a kind, or for all kinds, with each name once. */
export function namedRows(catalog: Catalog, use: FieldRow['use'], kind?: Kind, schema?: Schema): Map<string, FieldRow> {
  const custom = catalog.setting(fieldTablesSetting);
  const named = new Map<string, FieldRow>();
  const add = (rows: readonly FieldRow[] = []): void => {
    for (const row of rows) if (row.use === use && !named.has(row.name)) named.set(row.name, row);
  };
  let tables = 0;
  for (const eachKind of kind ? [kind] : KINDS) {
    for (const eachSchema of schema ? [schema] : SCHEMAS) {
      const key = tableKey({ kind: eachKind, schema: eachSchema });
      const rows = custom[key] ?? shippedTables().get(key)?.rows;
      if (rows) tables++;
      add(rows);
    }
    add(settingRows(catalog, eachKind));
  }
  if (tables === 0) add(PLAIN_ROWS);
  return named;
}
