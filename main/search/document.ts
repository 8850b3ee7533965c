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
import type { FacetWriter } from './index/facet-writer.ts';
import type { PackedText } from './index/packed-text.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { TextTable } from './index/text-table.ts';
import { fieldText, type RowReader, rowReader, rowSpec, sharingFunctions } from './row-values.ts';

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

/** A facet that takes a value from each of some fields. Headings recur, so the value is kept by the field's bytes. */
interface FieldFacet {
  row: FieldRow;
  spec: Spec;
  facet: FacetWriter;
  known: TextTable;
}

interface Computed {
  row: FieldRow;
  use: FieldRow['use'];
  name: string;
  supplied: boolean;
  read: RowReader;
  facet: FacetWriter | undefined;
}

const NO_VALUE = -1;

interface TagPlan {
  tags: string[];
  fixed: boolean;
  facets: FieldFacet[];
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
  readonly #fieldFacets: FieldFacet[] = [];
  readonly #computed: Computed[] = [];
  readonly #searchRows = new Map<string, FieldRow>();
  readonly #numberedPlans = new Array<TagPlan | undefined>(1001);
  readonly #plans = new Map<string, TagPlan>();
  readonly #addedContexts = new Map<string, number>();

  constructor(catalog: Catalog, rows: readonly FieldRow[], segment: SegmentWriter) {
    this.#segment = segment;
    const supplied = suppliedRows(catalog, rows);
    const functionOf = sharingFunctions();
    for (const row of rows) {
      const spec = rowSpec(row);
      const text = row.use === 'search' && (row.type ?? 'text') === 'text';
      if (row.use === 'search' && !this.#searchRows.has(row.name)) this.#searchRows.set(row.name, row);
      const facet = row.use === 'facet' ? segment.facet(row.name) : undefined;
      const plain = spec && !row.from && !spec.includes.some(({ tag, positions }) => positions || FIXED_TAGS.has(tag));
      if (plain && text) {
        this.#inPlace.push({ row, spec });
      } else if (plain && facet) {
        this.#fieldFacets.push({ row, spec, facet, known: new TextTable() });
      } else if (row.use !== 'display') {
        const read = rowReader(catalog, row, functionOf);
        this.#computed.push({ row, use: row.use, name: row.name, supplied: supplied.includes(row), read, facet });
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
    for (const field of entry.record.fields) this.#writeField(segment, field, entry);
    let next = 0;
    for (const { row, use, name, read, facet, supplied: isSupplied } of this.#computed) {
      const given = isSupplied ? supplied[next++] : undefined;
      for (const { text, language } of given?.length ? given : read(entry)) {
        if (facet) facet.add(facet.numberOf(text));
        else if (use === 'sort') segment.setSortKey(name, text);
        else this.#writeAdded(segment, { field: name, text, language, keyword: row.keyword === true }, row);
      }
    }
    for (const addition of additions) this.#writeAdded(segment, addition, this.#searchRows.get(addition.field));
  }

  #writeField(segment: SegmentWriter, field: Field, entry: StoredEntry): void {
    const { text } = segment;
    const start = text.at;
    const plan = this.#plan(field);
    text.skipUnit();
    if (isDataField(field)) {
      segment.startField();
      text.skipUnit();
      text.skipUnit();
      for (const { code } of field.subfields) {
        text.skipUnit();
        const known = code.length === 1 ? (plan.byCode[code.charCodeAt(0)] ?? -1) : -1;
        text.writeUnit(known >= 0 ? known : this.#keptContext(plan, field, code));
      }
    } else if (plan.fixed) {
      text.skipUnit();
      segment.addValue(field.tag, field.value.toLowerCase());
    } else {
      segment.startField();
      text.writeUnit(this.#keptContext(plan, field, ''));
    }
    for (const facet of plan.facets) this.#writeFacet(facet, text.unitsSince(start), field, entry);
  }

  #writeFacet({ row, spec, facet, known }: FieldFacet, key: PackedText, field: Field, entry: StoredEntry): void {
    let at = known.find(key);
    if (at < 0) {
      const text = fieldText(spec, field, entry, row);
      known.add(key);
      at = known.append(text === '' ? NO_VALUE : facet.numberOf(text));
    }
    const number = known.numbers[at] as number;
    if (number !== NO_VALUE) facet.add(number);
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
    const number = tagNumber(field.tag);
    const usual = number >= 0 && number !== 880;
    return (usual && this.#numberedPlans[number]) || this.#otherPlan(field, usual ? number : undefined);
  }

  #otherPlan(field: Field, number: number | undefined): TagPlan {
    const tag = governingTag(field);
    const key = `${field.tag} ${tag}`;
    let plan = this.#plans.get(key);
    if (!plan) {
      const tags = [...new Set([tag, field.tag])];
      const rows = this.#inPlace.filter(({ spec }) => tags.some(spec.names));
      const parts = rows.flatMap(({ spec }) => [...spec.includes, ...spec.excludes]);
      plan = {
        tags,
        fixed: FIXED_TAGS.has(field.tag),
        facets: this.#fieldFacets.filter(({ spec }) => spec.names(field.tag)),
        rows,
        byIndicators: parts.some((part) => part.indicators !== undefined && tags.some(part.matchesTag)),
        byKey: new Map(),
        byCode: new Int32Array(128).fill(-1),
      };
      this.#plans.set(key, plan);
      if (number !== undefined) this.#numberedPlans[number] = plan;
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
