import type { Catalog } from '#main/catalog/catalog.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { type Spec, specFieldValues, specTakesSubfield, tagNumber } from '#shared/marc/spec.ts';
import { dayOf } from '#shared/search/dates.ts';
import { type FieldRow, KEYWORD } from '#shared/search/field-table.ts';
import { foldCode } from '#shared/search/fold.ts';
import type { Addition } from './extension.ts';
import type { Context } from './index/layout.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { type RowReader, rowReader, rowSpec } from './row-values.ts';

/** Fields that are read by position. They are indexed whole, and not as words. */
export const FIXED_TAGS = new Set(['LDR', '005', '006', '007', '008']);

interface TagPlan {
  tags: string[];
  rows: { row: FieldRow; spec: Spec }[];
  byIndicators: boolean;
  /** By subfield code, after the indicators where they matter. */
  contexts: Map<string | number, Context>;
}

/** Writes the records of one field table to the index. */
export class DocumentWriter {
  /** Text rows that take whole subfields. They cost nothing, since they only name the context of words. */
  readonly #inPlace: { row: FieldRow; spec: Spec }[] = [];
  readonly #computed: { row: FieldRow; read: RowReader }[] = [];
  readonly #searchRows = new Map<string, FieldRow>();
  readonly #plans = new Map<string | number, TagPlan>();
  readonly #addedContexts = new Map<string, Context>();

  constructor(catalog: Catalog, rows: readonly FieldRow[]) {
    for (const row of rows) {
      const spec = rowSpec(row);
      const text = row.use === 'search' && (row.type ?? 'text') === 'text';
      if (row.use === 'search' && !this.#searchRows.has(row.name)) this.#searchRows.set(row.name, row);
      if (text && spec && !row.from && !spec.includes.some(({ tag, positions }) => positions || FIXED_TAGS.has(tag))) {
        this.#inPlace.push({ row, spec });
      } else if (row.use !== 'display') {
        this.#computed.push({ row, read: rowReader(catalog, row) });
      }
    }
  }

  write(segment: SegmentWriter, entry: StoredEntry, additions: readonly Addition[]): void {
    // The record's length is no part of what the leader says, and would make each one a term of its own.
    const { leader } = entry.record;
    if (leader) segment.addValue('LDR', `00000${leader.slice(5, 12)}00000${leader.slice(17)}`.toLowerCase());
    for (const field of entry.record.fields) this.#writeField(segment, field);
    for (const { row, read } of this.#computed) {
      for (const { text, language } of read(entry)) {
        if (row.use === 'facet') segment.addFacet(row.name, text);
        else if (row.use === 'sort') segment.setSortKey(row.name, text);
        else this.#writeAdded(segment, { field: row.name, text, language, keyword: row.keyword === true }, row);
      }
    }
    for (const addition of additions) this.#writeAdded(segment, addition, this.#searchRows.get(addition.field));
  }

  #writeField(segment: SegmentWriter, field: Field): void {
    if (!isDataField(field) && FIXED_TAGS.has(field.tag)) {
      segment.addValue(field.tag, field.value.toLowerCase());
      return;
    }
    const plan = this.#plan(field);
    segment.startField();
    if (!isDataField(field)) {
      segment.addText(field.value, plan.contexts.get('control') ?? this.#context(plan, 'control', field, ''));
      return;
    }
    for (const { code, value } of field.subfields) {
      const key = plan.byIndicators || code.length !== 1 ? field.ind1 + field.ind2 + code : code.charCodeAt(0);
      segment.addText(value, plan.contexts.get(key) ?? this.#context(plan, key, field, code));
    }
  }

  #plan(field: Field): TagPlan {
    const tag = governingTag(field);
    const number = tag === field.tag ? tagNumber(tag) : -1;
    const key = number < 0 ? `${field.tag} ${tag}` : number;
    let plan = this.#plans.get(key);
    if (!plan) {
      const tags = [...new Set([tag, field.tag])];
      const rows = this.#inPlace.filter(({ spec }) => tags.some(spec.names));
      const parts = rows.flatMap(({ spec }) => [...spec.includes, ...spec.excludes]);
      const byIndicators = parts.some((part) => part.indicators !== undefined && tags.some(part.matchesTag));
      plan = { tags, rows, byIndicators, contexts: new Map() };
      this.#plans.set(key, plan);
    }
    return plan;
  }

  #context(plan: TagPlan, key: string | number, field: Field, code: string): Context {
    const takes = (spec: Spec, tag: string): boolean =>
      isDataField(field)
        ? specTakesSubfield(spec, { ...field, tag }, code)
        : specFieldValues(spec, { tag, value: 'x' }).length > 0;
    const rows = plan.rows.filter(({ spec }) => plan.tags.some((tag) => takes(spec, tag))).map(({ row }) => row);
    const fields = [...new Set(rows.map(({ name }) => name))];
    const context = { tags: plan.tags, code, fields, weight: Math.max(1, ...rows.map(({ weight }) => weight ?? 1)) };
    plan.contexts.set(key, context);
    return context;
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
    if (!context) {
      context = { tags: [], code: '', fields: keyword ? [field, KEYWORD] : [field], weight, language };
      this.#addedContexts.set(key, context);
    }
    segment.startField();
    segment.addText(text, context);
  }
}
