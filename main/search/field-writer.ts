import type { StoredEntry } from '#shared/catalog/entry.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { type Spec, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import { tagNumber } from '#shared/marc/tags.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import type { FacetWriter } from './index/facet-writer.ts';
import type { PackedText } from './index/packed-text.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { TextTable } from './index/text-table.ts';
import { fieldText, rowSpec } from './row-values.ts';

/** Fields that are read by position. They are indexed whole, and not as words. */
export const FIXED_TAGS = new Set(['LDR', '005', '006', '007', '008']);

/** A facet that takes a value from each of some fields. Headings recur, so the value is kept by the field's bytes. */
interface FieldFacet {
  row: FieldRow;
  spec: Spec;
  facet: FacetWriter;
  known: TextTable;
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

/** Writes the words of every field, and serves on the way the rows that take whole subfields. */
export class FieldWriter {
  readonly #segment: SegmentWriter;
  /** Text rows cost nothing, since they only name the context of words. */
  readonly #inPlace: { row: FieldRow; spec: Spec }[] = [];
  readonly #fieldFacets: FieldFacet[] = [];
  readonly #numberedPlans = new Array<TagPlan | undefined>(1001);
  readonly #plans = new Map<string, TagPlan>();

  constructor(segment: SegmentWriter) {
    this.#segment = segment;
  }

  /** False for a row that is not of that kind. */
  serve(row: FieldRow): boolean {
    const spec = rowSpec(row);
    if (!spec || row.from || spec.includes.some(({ tag, positions }) => positions || FIXED_TAGS.has(tag))) return false;
    if (row.use === 'facet') {
      this.#fieldFacets.push({ row, spec, facet: this.#segment.facet(row.name), known: new TextTable() });
      return true;
    }
    const text = row.use === 'search' && (row.type ?? 'text') === 'text';
    if (text) this.#inPlace.push({ row, spec });
    return text;
  }

  /** The words are taken from `body`, the record as it is stored, whose units are passed in step with its fields. */
  write(entry: StoredEntry, body: Uint8Array): void {
    const segment = this.#segment;
    segment.text.open(body);
    segment.text.skipUnit();
    // The record's length is no part of what the leader says, and would make each one a term of its own.
    const { leader } = entry.record;
    if (leader) segment.addValue('LDR', `00000${leader.slice(5, 12)}00000${leader.slice(17)}`.toLowerCase());
    for (const field of entry.record.fields) this.#writeField(segment, field, entry);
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
}
