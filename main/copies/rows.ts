import type { Catalog } from '#main/catalog/catalog.ts';
import type { CopyRow } from '#shared/api/copies.ts';
import { Failure } from '#shared/api/failure.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isCopyKind } from '#shared/copies/copy.ts';
import { mainAuthor } from '#shared/copies/describe.ts';
import { lineageOf, valuesInLineage } from './family.ts';

export function copyRow(catalog: Catalog, id: number): CopyRow {
  const entry = catalog.get(id);
  const { kind, schema } = entry;
  if (!isCopyKind(kind)) throw new Failure('usage', `“${titleOf(entry)}” is not an item or a holdings record.`);
  const { title, holdings } = lineageOf(entry, (parent) => catalog.find(parent));
  return {
    id,
    kind,
    schema,
    titleId: title?.id ?? null,
    holdingsId: holdings?.id ?? null,
    title: title ? titleOf(title) : '',
    author: title ? mainAuthor(title) : '',
    values: valuesInLineage(entry, { title, holdings }),
  };
}
