import type { Catalog } from '#main/catalog/catalog.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { type EditableTable, searchApi } from '#shared/api/search.ts';
import { KINDS, type Kind, SCHEMAS, type Schema } from '#shared/catalog/entry.ts';
import { tableKey } from '#shared/search/field-table.ts';
import * as settings from '#shared/search/settings.ts';
import { searchIndex } from './derivation.ts';
import { Displayer } from './display.ts';
import { functionNames } from './functions.ts';
import { eachLive, openIndex } from './index/segment.ts';
import { searchFields } from './prefixes.ts';
import { facetList, runSearch, suggest } from './results.ts';
import { rowReader } from './row-values.ts';
import { faultOfRow, fieldTablesSetting, shippedTables } from './tables.ts';

const EVERY_TABLE = KINDS.flatMap((kind) => SCHEMAS.map((schema) => ({ kind, schema })));

function schemasHeld(catalog: Catalog): { kind: Kind; schema: Schema }[] {
  const held = new Set<string | undefined>();
  for (const shelf of openIndex(catalog).shelves) {
    const { head, tables } = shelf.segment;
    if (shelf.dead.length === 0) for (const key of head.tables) held.add(key);
    else eachLive(shelf, (_, document) => held.add(head.tables[tables[document] as number]));
  }
  return EVERY_TABLE.filter((table) => held.has(tableKey(table)));
}

function editableTables(catalog: Catalog): EditableTable[] {
  const custom = catalog.setting(fieldTablesSetting);
  return EVERY_TABLE.flatMap(({ kind, schema }) => {
    const key = tableKey({ kind, schema });
    const rows = shippedTables().get(key)?.rows;
    return rows ? { kind, schema, key, rows, customRows: custom[key] } : [];
  });
}

export const feature: Feature = {
  derivations: [searchIndex],
  settings: [
    settings.languageSubfieldsSetting,
    settings.formatRulesSetting,
    settings.formatFieldSetting,
    settings.formatLabelsSetting,
    settings.stopWordsSetting,
    settings.protectedWordsSetting,
    settings.synonymsSetting,
    settings.savedSearchesSetting,
    fieldTablesSetting,
  ],
  handlers: [
    handle(searchApi.run, ({ catalog }, request) => runSearch(catalog, request)),
    handle(searchApi.suggest, ({ catalog }, criteria) => suggest(catalog, criteria)),
    handle(searchApi.facet, ({ catalog }, { criteria, facet, containing, offset, limit }) => {
      const values = facetList(catalog, criteria, facet, containing);
      const page = values.slice(offset, offset + limit).map(({ value, label, count }) => ({ value, label, count }));
      return { total: values.length, values: page };
    }),
    handle(searchApi.fields, ({ catalog }, { type, schema }) => searchFields(catalog, type, schema)),
    handle(searchApi.schemas, ({ catalog }) => schemasHeld(catalog)),
    handle(searchApi.display, ({ catalog }, { id }) => new Displayer(catalog).display(catalog.get(id))),
    handle(searchApi.tables, ({ catalog }) => ({
      tables: editableTables(catalog),
      functions: functionNames(),
    })),
    handle(searchApi.tryRows, ({ catalog }, { id, rows }) => {
      const entry = catalog.get(id);
      return rows.map((row) => {
        const fault = faultOfRow(row, entry.schema);
        return fault ? { values: [], fault } : { values: rowReader(catalog, row)(entry).map(({ text }) => text) };
      });
    }),
  ],
};
