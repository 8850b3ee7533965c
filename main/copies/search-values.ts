import type { Catalog } from '#main/catalog/catalog.ts';
import type { ValueFunction } from '#main/search/extension.ts';
import { reading } from '#main/search/extension.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import {
  CALL_NUMBER_TAGS,
  type CallNumber,
  parseCallNumber,
  recordCallNumbers,
  SCHEME_LABELS,
} from '#shared/copies/call-number.ts';
import { type CopyValues, copyOf, fullCallNumber, isCopyKind, joinWords } from '#shared/copies/copy.ts';
import { mainAuthor, shelfMark } from '#shared/copies/describe.ts';
import { isCopyField } from '#shared/copies/fields.ts';
import { isoDate } from '#shared/copies/forms.ts';
import { LIST_SETTINGS, type ListName, nameOfCode } from '#shared/copies/lists.ts';
import { callNumberKey, shelfKey, shelvingOrder } from '#shared/copies/shelf-order.ts';
import { filedTitle } from '#shared/copies/suggestions.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { lineageOf, valuesInLineage } from './family.ts';

export interface CopyFacts {
  entry: StoredEntry;
  title: StoredEntry | undefined;
  values: CopyValues;
  parsed: CallNumber | undefined;
}

// Some twenty rows read each copy, so the last one is remembered.
let last: CopyFacts | undefined;

export function factsOf(catalog: Catalog, entry: StoredEntry): CopyFacts {
  if (last?.entry === entry) return last;
  const lineage = lineageOf(entry, (id) => catalog.find(id));
  const values = valuesInLineage(entry, lineage);
  const parsed = values.callNumber ? parseCallNumber(values.callNumber, values.scheme) : undefined;
  last = { entry, title: lineage.title, values, parsed };
  return last;
}

type Reader = (facts: CopyFacts, catalog: Catalog) => string | undefined | (string | undefined)[];

function named(list: ListName): Reader {
  return ({ values }, catalog) => nameOfCode(catalog.setting(LIST_SETTINGS[list]), values[list]);
}

/** What the function `copy` gives, beside the copy's own fields. */
const DERIVED: Record<string, Reader> = {
  title: ({ title }) => title && titleOf(title),
  titleKey: ({ title }) => title && filingKey(filedTitle(title)),
  author: ({ title }) => title && mainAuthor(title),
  authorKey: ({ title }) => title && filingKey(mainAuthor(title)),
  orphan: ({ title }) => (title ? 'no' : 'yes'),
  fullCallNumber: ({ values }) => fullCallNumber(values),
  shelfMark: ({ values }) => shelfMark(values),
  prefix: ({ values, parsed }) => joinWords(values.callNumberPrefix, parsed?.prefix),
  classification: ({ parsed }) => parsed?.classification,
  itemPart: ({ parsed }) => parsed?.itemPart,
  schemeCode: ({ parsed }) => parsed?.scheme,
  schemeName: ({ parsed }) => parsed && `${SCHEME_LABELS[parsed.scheme]} (${parsed.scheme})`,
  shelvingOrder: ({ parsed }) => parsed && shelvingOrder(parsed),
  places: ({ values }) => [
    values.library,
    values.collection,
    values.location,
    values.currentLibrary,
    values.currentLocation,
  ],
  libraryName: named('library'),
  locationName: named('location'),
  itemTypeName: named('itemType'),
  acquiredDay: ({ values }) => values.acquired && isoDate(values.acquired),
  dueDay: ({ values }) => values.dueDate && isoDate(values.dueDate),
  claimDay: ({ values }) => values.claimsReturnedDate && isoDate(values.claimsReturnedDate),
  kept: ({ entry }) =>
    copyOf(entry)
      .kept?.subfields.map(({ code, value }) => `‡${code} ${value}`)
      .join(' '),
};

export function isCopyArgument(argument = ''): boolean {
  return isCopyField(argument) || Object.hasOwn(DERIVED, argument);
}

export const copyValue: ValueFunction = ({ catalog, row: { argument = '' } }) => {
  const read: Reader = isCopyField(argument) ? ({ values }) => values[argument] : (DERIVED[argument] ?? (() => []));
  return (entry) => {
    const found = isCopyKind(entry.kind) ? read(factsOf(catalog, entry), catalog) : undefined;
    return Array.isArray(found) ? found.filter((text) => text !== undefined) : found ? [found] : [];
  };
};

/** A title stands where the first of its copies does. */
export const shelfOrder: ValueFunction = ({ catalog }) => {
  const none = catalog.isEmpty('copy');
  const firstCopy = catalog
    .sql<string | null>("SELECT min(shelf_key) FROM copy WHERE title_id = ? AND call_number != ''")
    .pluck();
  return (entry) => {
    if (isCopyKind(entry.kind)) return [shelfKey(factsOf(catalog, entry).values)];
    const key = none ? undefined : firstCopy.get(entry.id);
    return key ? [key] : [];
  };
};

/** With no copy on a shelf, a title stands by its own call number. */
export const ownShelfOrder: ValueFunction = () =>
  reading(CALL_NUMBER_TAGS, (entry) => {
    const [first] = isCopyKind(entry.kind) ? [] : recordCallNumbers(entry, 1);
    return first ? [callNumberKey(first.callNumber, first.scheme)] : [];
  });
