import type { Catalog } from '#main/catalog/catalog.ts';
import type { DisplayValue, Hit, RelatedRecord, Suggestion } from '#shared/api/search.ts';
import type { Kind, StoredEntry } from '#shared/catalog/entry.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import type { Spec } from '#shared/marc/spec.ts';
import type { FieldRow, FieldTable } from '#shared/search/field-table.ts';

/** What a folder of main/ adds to searching. Each `main/FOLDER/search.ts` exports one as `search`. */
export interface SearchExtension {
  /** Raise it when records would be indexed differently. Tables need no such care. */
  version?: number;
  /** One for a kind and schema that has a shipped table takes its place. */
  tables?: readonly FieldTable[];
  /** Rows for a table that is somebody else's, such as a search field that only a filter fills. */
  rows?: readonly FieldTable[];
  /** Rows that follow from a setting, for every table of a kind. They are not edited with the tables. */
  settingRows?(catalog: Catalog, kind: Kind): readonly FieldRow[];
  /** What a row's `from` can name. */
  functions?: Record<string, ValueFunction>;
  /** The same, but they read only the record and the settings. Where a name is in both, this one is asked second. */
  recordFunctions?: Record<string, ValueFunction>;
  /** Says what is wrong with a row that the user edited, such as the `argument` of its function. */
  checkRow?(row: FieldRow): string | undefined;
  filters?: readonly RecordFilter[];
  /** Records whose indexed text depends on this one, such as an item's title. They are indexed again with it. */
  dependents?(catalog: Catalog, before: StoredEntry | null, after: StoredEntry | null): Iterable<number>;
  prefixes?: readonly QueryPrefix[];
  suggest?(request: SuggestionRequest): Suggestion[] | Promise<Suggestion[]>;
  /** Keys to add to a hit or to replace in it, such as its `title`. */
  hit?(catalog: Catalog, entry: StoredEntry, hit: Hit): Partial<Hit> | undefined;
  /** Links for a record's display, beside its parent and children. */
  related?(catalog: Catalog, entry: StoredEntry): RelatedRecord[];
  /** Keeps some records of a kind out of the results, though not out of an export of the kind. */
  restrict?(catalog: Catalog, kind: Kind): Restriction | undefined;
}

/** A `language` is a MARC code, by which `text_lang()` finds the text. */
export type Value = string | Pick<DisplayValue, 'text' | 'language' | 'fieldIndex'>;

/**
 * Called once for each batch of records or request, where it reads its settings, and returns what is called for each record.
 * For a sort row the first value is the key, and is compared as it is.
 */
export type ValueFunction = (source: { catalog: Catalog; row: FieldRow; spec: Spec | undefined }) => ValueReader;

export interface ValueReader {
  (entry: StoredEntry): readonly Value[];
  /** The fields that it reads besides its row's. Indexing is quicker where it says, and shows it no others. */
  alsoReads?(tag: string): boolean;
}

export function reading(tags: readonly string[] | ((tag: string) => boolean), valuesOf: ValueReader): ValueReader {
  return Object.assign(valuesOf, {
    alsoReads: typeof tags === 'function' ? tags : (tag: string) => tags.includes(tag),
  });
}

/** Text that finds a record without being in it. It reaches no display, facet or export. */
export interface Addition {
  /** The name of a search field, whose row in the table gives its type and weight. */
  field: string;
  text: string;
  language?: string;
  /** False keeps it from words with no prefix. */
  keyword?: boolean;
}

/** Called once for each batch of records, and returns what is called for each record just before it is indexed. */
export type RecordFilter = (catalog: Catalog) => (entry: StoredEntry) => readonly Addition[] | undefined;

/** A prefix that stands for another query. */
export interface QueryPrefix {
  name: string;
  label: string;
  /** The kinds in whose advanced search it is offered. */
  kinds: readonly Kind[];
  /** `added` are the terms that the query has beside the one that was typed. */
  rewrite(catalog: Catalog, term: string, kind: Kind): { query: string; added: string[] };
}

export interface SuggestionRequest {
  catalog: Catalog;
  criteria: Criteria;
  /** The query without its operators and prefixes. */
  words: string;
  /** The number of hits of another query, under the same type and filters. */
  count(query: string): number;
}

export interface Restriction {
  /** What is hidden, in the plural: "unused authorities". */
  what: string;
  /** The records that may be shown. */
  shown: Iterable<number>;
}
