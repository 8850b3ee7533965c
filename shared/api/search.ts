import { z } from 'zod';
import { idInput, type Kind, kindInput, type Schema, schemaInput } from '#shared/catalog/entry.ts';
import { type Criteria, criteriaInput } from '#shared/catalog/scope.ts';
import { type FieldRow, type FieldTable, type FieldType, fieldRowInput } from '#shared/search/field-table.ts';
import { method } from './method.ts';

export const SORTS = [
  'title',
  'title-desc',
  'author',
  'author-desc',
  'date',
  'date-desc',
  'relevance',
  'call-number',
] as const;
export type Sort = (typeof SORTS)[number];

/** A feature adds keys of its own by augmenting this interface. */
export interface Hit {
  id: number;
  kind: Kind;
  schema: Schema;
  controlNumber: string | null;
  title: string;
  author: string;
  /** The short display, apart from title and author. */
  details: { name: string; label: string; text: string }[];
  /** Leader/05 says that the record is deleted. */
  markedDeleted?: true;
  staffOnly?: true;
}

export interface FacetValue {
  value: string;
  label: string;
  count: number;
}

export interface Suggestion {
  text: string;
  query: string;
}

/** The terms that a prefix such as `su-na:` searched for beside the one that was typed. */
export interface Expansion {
  label: string;
  term: string;
  added: string[];
}

/** What to highlight: stems, and patterns of words as written. */
export interface Marks {
  stems: string[];
  patterns: string[];
}

export interface SearchResult {
  total: number;
  hits: Hit[];
  facets: Record<string, FacetValue[]>;
  suggestions: Suggestion[];
  expansions: Expansion[];
  /** The label of each facet, and how many values it has among the hits. */
  facetInfo: Record<string, { label: string; values: number }>;
  /** Every year among the hits with its count, in order. */
  years: [year: number, count: number][];
  /** The labels of the filters that were asked for, in their order. */
  filterLabels: string[];
  marks: Marks;
  /** Set when the query found nothing, and these hits are for its last word as a beginning, or for any word. */
  widened?: 'beginning' | 'any';
  /** Matches that the kind keeps out of sight unless `showAll` is set. */
  hidden?: { count: number; what: string };
  /** Finds exactly these hits again, for an export or a deletion. */
  criteria: Criteria;
}

export interface SearchField {
  name: string;
  label: string;
  type: FieldType;
  /** The values to choose from, where there is a short list of them. */
  choices?: { value: string; label: string }[];
}

export interface DisplayValue {
  text: string;
  /** Its field in the record, if it comes from one. */
  fieldIndex?: number;
  language?: string;
  /** Finds the other records that have this value. */
  filter?: { facet: string; value: string };
}

export interface DisplayRow {
  name: string;
  label: string;
  values: DisplayValue[];
}

export interface RelatedRecord {
  id: number;
  kind: Kind;
  title: string;
  relation: string;
}

export interface RecordDisplay {
  title: string;
  rows: DisplayRow[];
  related: RelatedRecord[];
  /** How many more records hang under this one than are listed. */
  moreRelated: number;
}

export interface EditableTable extends FieldTable {
  key: string;
  /** What the user put in place of the shipped rows. */
  customRows?: FieldRow[];
}

const count = z.number().int().nonnegative();
const searchInput = criteriaInput.extend({
  sort: z.enum(SORTS).default('title'),
  limit: count.default(25),
  offset: count.default(0),
  facetLimit: count.default(5),
  /** Tries wider searches when all the words find nothing; see `widened`. */
  widen: z.boolean().default(false),
  showAll: z.boolean().default(false),
  suggest: z.boolean().default(true),
});
export type SearchRequest = z.output<typeof searchInput>;

export const searchApi = {
  run: method('search.run', 'read', searchInput).returns<SearchResult>(),
  suggest: method('search.suggest', 'read', criteriaInput).returns<Suggestion[]>(),
  /** The values of one facet among the hits, in alphabetical order. */
  facet: method(
    'search.facet',
    'read',
    z.object({
      criteria: criteriaInput,
      facet: z.string(),
      containing: z.string().default(''),
      offset: count.default(0),
      limit: count.default(200),
    }),
  ).returns<{ total: number; values: FacetValue[] }>(),
  /** The fields that can be searched in one kind of record. */
  fields: method('search.fields', 'read', z.object({ type: kindInput, schema: schemaInput.optional() })).returns<
    SearchField[]
  >(),
  /** The kinds and schemas that the catalog holds. */
  schemas: method('search.schemas', 'read', z.object({})).returns<{ kind: Kind; schema: Schema }[]>(),
  display: method('search.display', 'read', z.object({ id: idInput })).returns<RecordDisplay>(),
  tables: method('search.tables', 'read', z.object({})).returns<{ tables: EditableTable[]; functions: string[] }>(),
  /** What rows that are not yet saved would take from a record: for each, its values or its fault. */
  tryRows: method('search.tryRows', 'read', z.object({ id: idInput, rows: z.array(fieldRowInput) })).returns<
    { values: string[]; fault?: string }[]
  >(),
};

/** The value of the `fieldTables` setting: the rows of each table that the user changed, by its key. */
export type CustomTables = Record<string, FieldRow[]>;
