import type { ChangeSet } from '#main/catalog/change-set.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Attributes, KIND_LABELS, type StoredEntry } from '#shared/catalog/entry.ts';
import { type Copy, copyEntry } from '#shared/copies/copy.ts';

/** Adds items under a title or its holdings. A barcode that is in use fails the change set, naming the title that has it. */
export function addItems(change: ChangeSet, parentId: number, copies: Copy[], attributes?: Attributes): StoredEntry[] {
  const { kind } = change.catalog.get(parentId);
  if (kind !== 'bib' && kind !== 'holdings') {
    throw new Failure('refused', `${KIND_LABELS[kind].many} cannot have copies. Add them to a title or its holdings.`);
  }
  return copies.map((copy) => change.add({ ...copyEntry('item', copy, parentId), attributes }));
}

/** Adds plain holdings, which need no MARC, under a title. */
export function addHoldings(
  change: ChangeSet,
  titleId: number,
  copies: Copy[],
  attributes?: Attributes,
): StoredEntry[] {
  if (change.catalog.get(titleId).kind !== 'bib')
    throw new Failure('refused', 'Holdings can be added only to a title.');
  return copies.map((copy) => change.add({ ...copyEntry('holdings', copy, titleId), attributes }));
}
