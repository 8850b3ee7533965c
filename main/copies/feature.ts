import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Context, type Feature, handle } from '#main/service/handler.ts';
import { copiesApi, type Written } from '#shared/api/copies.ts';
import { counted } from '#shared/catalog/count.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { labelSheetsSetting } from '#shared/copies/labels/sheets.ts';
import { LIST_SETTINGS } from '#shared/copies/lists.ts';
import { copyMapping } from '#shared/copies/mapping.ts';
import { barcodeCheckSetting, copyMappingsSetting, firstBarcodeSetting } from '#shared/copies/settings.ts';
import { addHoldings, addItems } from './add.ts';
import { holdingsFindTitles, holdingsKeepTitleNumber } from './adoption.ts';
import { barcodeHolder, freeBarcodes, uniqueBarcodes } from './barcodes.ts';
import { changeCopies, convertCopyFields, moveCopies } from './edit.ts';
import { mappingsOf } from './extractor.ts';
import { lineageOf } from './family.ts';
import { copyRow } from './rows.ts';
import { copiesUnder, locate, selectedIds, shelfPage } from './shelf.ts';
import { shelfIndex } from './shelf-index.ts';
import { codesInUse, orphans, usualValues } from './survey.ts';

/** `summary` is given the number of copies, as words. */
function writeCopies(
  { catalog, job }: Context,
  summary: (copies: string) => string,
  work: (change: ChangeSet) => number[],
): Written {
  const { change, result } = writeChange(catalog, job, { action: 'copies', summary: '' }, (change) => {
    const ids = work(change);
    change.summarize(summary(counted(ids.length, 'copy', 'copies')));
    return ids;
  });
  return { change, ids: result };
}

function titleAbove({ catalog }: Context, parentId: number): string {
  const parent = catalog.get(parentId);
  return titleOf(lineageOf(parent, (id) => catalog.find(id)).title ?? parent);
}

const writes = [
  handle(copiesApi.add, (context, { parentId, kind, copies, attributes }) => {
    const add = kind === 'item' ? addItems : addHoldings;
    const given = copies.map((values) => ({ values }));
    return writeCopies(
      context,
      (count) => `Added ${kind === 'item' ? count : 'holdings'} to “${titleAbove(context, parentId)}”`,
      (change) => add(change, parentId, given, attributes).map(({ id }) => id),
    );
  }),
  handle(copiesApi.change, (context, { selection, values }) =>
    writeCopies(
      context,
      (count) => `Changed ${count}`,
      (change) => changeCopies(change, selectedIds(change.catalog, selection), values),
    ),
  ),
  handle(copiesApi.move, (context, { ids, parentId }) =>
    writeCopies(
      context,
      (count) => `Moved ${count} to “${titleAbove(context, parentId)}”`,
      (change) => moveCopies(change, ids, parentId),
    ),
  ),
  handle(copiesApi.convert, (context, { scope, ils }) => {
    const mapping = copyMapping(ils, mappingsOf(context.catalog));
    let problems: string[] = [];
    const written = writeCopies(
      context,
      (count) => `Made ${count} from copy fields (${mapping.name})`,
      (change) => {
        const outcome = convertCopyFields(change, resolveScope(change.catalog, scope), mapping);
        problems = outcome.problems;
        return outcome.ids;
      },
    );
    return { ...written, problems };
  }),
];

const reads = [
  handle(copiesApi.under, ({ catalog }, { id, offset, limit }) => copiesUnder(catalog, id, offset, limit)),
  handle(copiesApi.get, ({ catalog }, { id }) => copyRow(catalog, id)),
  handle(copiesApi.usual, ({ catalog }) => usualValues(catalog)),
  handle(copiesApi.withBarcode, ({ catalog }, { barcode }) => {
    const holder = barcodeHolder(catalog, barcode);
    return holder ? copyRow(catalog, holder.id) : null;
  }),
  handle(copiesApi.freeBarcodes, ({ catalog }, { count, taken }) => freeBarcodes(catalog, count, taken)),
  handle(copiesApi.orphans, ({ catalog }, { offset, limit }) => orphans(catalog, offset, limit)),
  handle(copiesApi.codesInUse, ({ catalog }) => codesInUse(catalog)),
  handle(copiesApi.shelf, ({ catalog }, { shelf, offset, limit }) => shelfPage(catalog, shelf, offset, limit)),
  handle(copiesApi.locate, ({ catalog }, { shelf, text }) => locate(catalog, shelf, text)),
  handle(copiesApi.selected, ({ catalog, job }, { selection }) =>
    catalog.snapshot(() =>
      selectedIds(catalog, selection).map((id, done, ids) => {
        job.progress('Gathering copies', done, ids.length);
        return copyRow(catalog, id);
      }),
    ),
  ),
];

export const feature: Feature = {
  handlers: [...reads, ...writes],
  settings: [
    ...Object.values(LIST_SETTINGS),
    firstBarcodeSetting,
    barcodeCheckSetting,
    copyMappingsSetting,
    labelSheetsSetting,
  ],
  derivations: [shelfIndex],
  constraints: [uniqueBarcodes],
  reactions: [holdingsFindTitles, holdingsKeepTitleNumber],
};
