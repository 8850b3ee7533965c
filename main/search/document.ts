import type { Catalog } from '#main/catalog/catalog.ts';
import type { DisplayValue } from '#shared/api/search.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { type Spec, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import { tagNumber } from '#shared/marc/tags.ts';
import { dayOf } from '#shared/search/dates.ts';
import { type FieldRow, KEYWORD } from '#shared/search/field-table.ts';
import { foldCode } from '#shared/search/fold.ts';
import type { Addition } from './extension.ts';
import { functionNamed } from './functions.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { type RowReader, rowReader, rowSpec, sharingFunctions } from './row-values.ts';

/** Fields that are read by position. They are indexed whole, and not as words. */
export const FIXED_TAGS = new Set(['LDR', '005', '006', '007', '008']);

/** A record with all that the rest of the catalog adds to it, so that it can be indexed later and elsewhere. */
export interface Document {
  entry: StoredEntry;
  /** The values of each of its table's `suppliedRows`. */
  supplied: DisplayValue[][];
  additions: Addition[];
}

/** The rows whose functions may read other records, which only the writing thread sees. */
export function suppliedRows(catalog: Catalog, rows: readonly FieldRow[]): FieldRow[] {
  return rows.filter(({ use, from }) => use !== 'display' && from && functionNamed(catalog, from, 'catalog'));
}

interface TagPlan {
  tags: string[];
  rows: { row: FieldRow; spec: Spec }[];
  byIndicators: boolean;
  /** Contexts by a subfield's code, with the indicators where those count. */
  byKey: Map<string, number>;
  /** The same by the character of a code that settles it, or -1. */
  byCode: Int32Array;
}

/** Writes the records of one field table to one segment. Of the catalog it reads only settings. */
export class DocumentWriter {
  readonly #segment: SegmentWriter;
  /** Text rows that take whole subfields. They cost nothing, since they only name the context of words. */
  readonly #inPlace: { row: FieldRow; spec: Spec }[] = [];
  readonly #computed: { row: FieldRow; supplied: boolean; read: RowReader }[] = [];
  readonly #searchRows = new Map<string, FieldRow>();
  readonly #numberedPlans = new Array<TagPlan | undefined>(1001);
  readonly #otherPlans = new Map<string, TagPlan>();
  readonly #addedContexts = new Map<string, number>();

  constructor(catalog: Catalog, rows: readonly FieldRow[], segment: SegmentWriter) {
    this.#segment = segment;
    const supplied = suppliedRows(catalog, rows);
    const functionOf = sharingFunctions();
    for (const row of rows) {
      const spec = rowSpec(row);
      const text = row.use === 'search' && (row.type ?? 'text') === 'text';
      if (row.use === 'search' && !this.#searchRows.has(row.name)) this.#searchRows.set(row.name, row);
      if (text && spec && !row.from && !spec.includes.some(({ tag, positions }) => positions || FIXED_TAGS.has(tag))) {
        this.#inPlace.push({ row, spec });
      } else if (row.use !== 'display') {
        this.#computed.push({ row, supplied: supplied.includes(row), read: rowReader(catalog, row, functionOf) });
      }
    }
  }

  /** The words are taken from `body`, the record as it is stored. */
  write({ entry, supplied, additions }: Document, body: Uint8Array): void {
    const segment = this.#segment;
    segment.text.open(body);
    segment.text.skipUnit();
    // The record's length is no part of what the leader says, and would make each one a term of its own.
    const { leader } = entry.record;
    if (leader) segment.addValue('LDR', `00000${leader.slice(5, 12)}00000${leader.slice(17)}`.toLowerCase());
    for (const field of entry.record.fields) this.#writeField(segment, field);
    let next = 0;
    for (const { row, read, supplied: isSupplied } of this.#computed) {
      const given = isSupplied ? supplied[next++] : undefined;
      for (const { text, language } of given?.length ? given : read(entry)) {
        if (row.use === 'facet') segment.addFacet(row.name, text);
        else if (row.use === 'sort') segment.setSortKey(row.name, text);
        else this.#writeAdded(segment, { field: row.name, text, language, keyword: row.keyword === true }, row);
      }
    }
    for (const addition of additions) this.#writeAdded(segment, addition, this.#searchRows.get(addition.field));
  }

  #writeField(segment: SegmentWriter, field: Field): void {
    const { text } = segment;
    text.skipUnit();
    if (!isDataField(field) && FIXED_TAGS.has(field.tag)) {
      text.skipUnit();
      segment.addValue(field.tag, field.value.toLowerCase());
      return;
    }
    const plan = this.#plan(field);
    segment.startField();
    if (!isDataField(field)) {
      text.writeUnit(this.#keptContext(plan, field, ''));
      return;
    }
    text.skipUnit();
    text.skipUnit();
    for (const { code } of field.subfields) {
      text.skipUnit();
      const known = code.length === 1 ? plan.byCode[code.charCodeAt(0)] : undefined;
      text.writeUnit(known !== undefined && known >= 0 ? known : this.#keptContext(plan, field, code));
    }
  }

  #keptContext(plan: TagPlan, field: Field, code: string): number {
    const key = !isDataField(field) ? '' : plan.byIndicators ? `${field.ind1}${field.ind2}$${code}` : `$${code}`;
    let context = plan.byKey.get(key);
    if (context === undefined) {
      context = this.#context(plan, field, code);
      plan.byKey.set(key, context);
      if (!plan.byIndicators && code.length === 1) plan.byCode[code.charCodeAt(0)] = context;
    }
    return context;
  }

  #plan(field: Field): TagPlan {
    const tag = governingTag(field);
    const number = tag === field.tag ? tagNumber(tag) : -1;
    let plan = number < 0 ? this.#otherPlans.get(`${field.tag} ${tag}`) : this.#numberedPlans[number];
    if (!plan) {
      const tags = [...new Set([tag, field.tag])];
      const rows = this.#inPlace.filter(({ spec }) => tags.some(spec.names));
      const parts = rows.flatMap(({ spec }) => [...spec.includes, ...spec.excludes]);
      const byIndicators = parts.some((part) => part.indicators !== undefined && tags.some(part.matchesTag));
      plan = { tags, rows, byIndicators, byCode: new Int32Array(128).fill(-1), byKey: new Map() };
      if (number < 0) this.#otherPlans.set(`${field.tag} ${tag}`, plan);
      else this.#numberedPlans[number] = plan;
    }
    return plan;
  }

  #context(plan: TagPlan, field: Field, code: string): number {
    const takes = (spec: Spec, tag: string): boolean =>
      isDataField(field)
        ? specTakesSubfield(spec, { ...field, tag }, code)
        : specFieldValues(spec, { tag, value: 'x' }).length > 0;
    const rows = plan.rows.filter(({ spec }) => plan.tags.some((tag) => takes(spec, tag))).map(({ row }) => row);
    const fields = [...new Set(rows.map(({ name }) => name))];
    const weight = Math.max(1, ...rows.map((row) => row.weight ?? 1));
    return this.#segment.newContext({ tags: plan.tags, code, fields, weight });
  }

  #writeAdded(segment: SegmentWriter, { field, text, language, keyword = true }: Addition, row?: FieldRow): void {
    if (row?.type === 'code' || row?.type === 'date') {
      const value = row.type === 'code' ? foldCode(text) : dayOf(text);
      if (value) segment.addValue(field, value);
      if (!keyword) return;
    }
    const weight = row?.weight ?? 1;
    const key = `${field} ${keyword} ${language} ${weight}`;
    let context = this.#addedContexts.get(key);
    if (context === undefined) {
      const fields = keyword ? [field, KEYWORD] : [field];
      context = segment.newContext({ tags: [], code: '', fields, weight, language });
      this.#addedContexts.set(key, context);
    }
    segment.startField();
    segment.text.write(text, context);
  }
}
