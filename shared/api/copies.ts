import { z } from 'zod';
import { attributesInput, idInput, type Schema } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { type CopyValues, copyValuesInput } from '#shared/copies/copy.ts';
import type { CopyKind } from '#shared/copies/fields.ts';
import type { ListName } from '#shared/copies/lists.ts';
import { method } from './method.ts';

/** An item or holdings record as lists show it. */
export interface CopyRow {
  id: number;
  kind: CopyKind;
  schema: Schema;
  titleId: number | null;
  holdingsId: number | null;
  title: string;
  author: string;
  /** With what it takes from its holdings and title. */
  values: CopyValues;
}

export interface Orphan extends CopyRow {
  controlNumber: string | null;
  /** Its 004. */
  wants: string | null;
}

export interface Page<Row> {
  total: number;
  rows: Row[];
}

export interface Written {
  change: number | null;
  ids: number[];
}

/** A stretch of the shelves. `to` takes in every call number that begins with it. */
const shelfInput = z.object({
  library: z.string().optional(),
  location: z.string().optional(),
  itemType: z.string().optional(),
  scheme: z.string().optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  /** Copies that entered the catalog at this moment or later. */
  addedSince: z.iso.datetime().optional(),
});
export type Shelf = z.output<typeof shelfInput>;

/** Titles and holdings in a scope stand for their copies. */
export const selectionInput = z.union([z.object({ shelf: shelfInput }), scopeInput]);
export type Selection = z.input<typeof selectionInput>;
export type ParsedSelection = z.output<typeof selectionInput>;

export const MOST_AT_ONCE = 500;
const paging = { offset: z.number().int().min(0).default(0), limit: z.number().int().min(0).max(1000).default(100) };

export const copiesApi = {
  /** The holdings and items under a title or a holdings record, in shelf order. */
  under: method('copies.under', 'read', z.object({ id: idInput, ...paging })).returns<Page<CopyRow>>(),
  get: method('copies.get', 'read', z.object({ id: idInput })).returns<CopyRow>(),
  /** What a new copy starts from: the place and type of the newest one, and the scheme that recent ones use most. */
  usual: method('copies.usual', 'read', z.object({})).returns<CopyValues>(),
  /** The copy that has a barcode. */
  withBarcode: method('copies.withBarcode', 'read', z.object({ barcode: z.string() })).returns<CopyRow | null>(),
  /** `taken` are barcodes that were scanned and are not saved yet. */
  freeBarcodes: method(
    'copies.freeBarcodes',
    'read',
    z.object({ count: z.number().int().min(1).max(MOST_AT_ONCE), taken: z.array(z.string()).default([]) }),
  ).returns<string[]>(),
  add: method(
    'copies.add',
    'write',
    z.object({
      parentId: idInput,
      kind: z.enum(['item', 'holdings']).default('item'),
      copies: z.array(copyValuesInput).min(1).max(MOST_AT_ONCE),
      attributes: attributesInput.optional(),
    }),
  ).returns<Written>(),
  /** Sets these values in each copy, or with an empty one clears it. MARC holdings are left as they are. */
  change: method(
    'copies.change',
    'write',
    z.object({ selection: selectionInput, values: copyValuesInput }),
  ).returns<Written>(),
  move: method('copies.move', 'write', z.object({ ids: z.array(idInput), parentId: idInput })).returns<Written>(),
  /** Turns the copy fields that records were imported with into items. */
  convert: method('copies.convert', 'write', z.object({ scope: scopeInput, ils: z.string() })).returns<
    Written & { problems: string[] }
  >(),
  orphans: method('copies.orphans', 'read', z.object(paging)).returns<Page<Orphan>>(),
  /** The codes that copies have, whether or not they are in the user's lists. */
  codesInUse: method('copies.codesInUse', 'read', z.object({})).returns<
    Record<ListName, { code: string; count: number }[]>
  >(),
  /** The items in shelf order, and the holdings that have none. */
  shelf: method('copies.shelf', 'read', z.object({ shelf: shelfInput, ...paging })).returns<
    Page<CopyRow> & { holdings: number }
  >(),
  /** Where on a shelf a barcode stands, or a call number stands or would stand, from 0. */
  locate: method('copies.locate', 'read', z.object({ shelf: shelfInput, text: z.string() })).returns<number>(),
  /** What labels and a shelf list are printed from, in shelf order. `asOf` tells one asking from the next. */
  selected: method(
    'copies.selected',
    'task',
    z.object({ selection: selectionInput, asOf: z.number().optional() }),
  ).returns<CopyRow[]>(),
};
