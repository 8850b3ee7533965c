import type { BodyCursor } from '#main/catalog/body-cursor.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type ControlField, type DataField, type Field, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { type Spec, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import { tagNumber } from '#shared/marc/tags.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import type { FacetWriter } from './index/facet-writer.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { TextTable } from './index/text-table.ts';
import { type Format, fieldText, rowSpec } from './row-values.ts';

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
  /** Whether a row that is served elsewhere reads such fields. */
  read: boolean;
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
  readonly #format: Format;
  readonly #isRead: (tag: string) => boolean;
  /** Text rows cost nothing, since they only name the context of words. */
  readonly #inPlace: { row: FieldRow; spec: Spec }[] = [];
  readonly #fieldFacets: FieldFacet[] = [];
  readonly #numberedPlans = new Array<TagPlan | undefined>(1001).fill(undefined);
  readonly #plans = new Map<string, TagPlan>();

  constructor(segment: SegmentWriter, format: Format, isRead: (tag: string) => boolean) {
    this.#segment = segment;
    this.#format = format;
    this.#isRead = isRead;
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

  /** Answers with the record, less the fields that no other row reads. Those are never decoded. */
  write(body: BodyCursor): MarcRecord {
    const segment = this.#segment;
    segment.text.open(body.bytes);
    // The record's length is no part of what the leader says, and would make each one a term of its own.
    const { leader } = body;
    if (leader) segment.addValue('LDR', `00000${leader.slice(5, 12)}00000${leader.slice(17)}`.toLowerCase());
    const fields: Field[] = [];
    while (body.nextRow()) {
      const number = body.tagNumber;
      const plan = (number >= 0 && this.#numberedPlans[number]) || this.#plan(body.field);
      body.skip();
      if (body.atLastUnit) this.#writeControl(plan, body);
      else this.#writeSubfields(plan, body);
      for (const facet of plan.facets) this.#writeFacet(facet, body);
      if (plan.read) fields.push(body.field);
    }
    return { leader, fields };
  }

  #writeControl(plan: TagPlan, body: BodyCursor): void {
    const segment = this.#segment;
    const field = body.field as ControlField;
    if (plan.fixed) {
      body.skip();
      segment.addValue(field.tag, field.value.toLowerCase());
    } else {
      segment.startField();
      body.at = segment.text.writeUnit(body.at, this.#keptContext(plan, field, ''));
    }
  }

  #writeSubfields(plan: TagPlan, body: BodyCursor): void {
    const segment = this.#segment;
    segment.startField();
    body.skip();
    body.skip();
    for (let at = 0; body.inRow; at++) {
      let context = plan.byCode[body.skip()] as number;
      if (context < 0)
        context = this.#keptContext(plan, body.field, (body.field as DataField).subfields[at]?.code ?? '');
      body.at = segment.text.writeUnit(body.at, context);
    }
  }

  #writeFacet({ row, spec, facet, known }: FieldFacet, body: BodyCursor): void {
    const key = this.#segment.text.key(body.row, body.at - 1);
    let at = known.find(key);
    if (at < 0) {
      const text = fieldText(spec, body.field, this.#format, row);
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
      if (!plan.byIndicators && /^[ -~]$/.test(code)) plan.byCode[code.charCodeAt(0)] = context;
    }
    return context;
  }

  #plan(field: Field): TagPlan {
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
        read: tags.some(this.#isRead),
        facets: this.#fieldFacets.filter(({ spec }) => spec.names(field.tag)),
        rows,
        byIndicators: parts.some((part) => part.indicators !== undefined && tags.some(part.matchesTag)),
        byKey: new Map(),
        byCode: new Int32Array(128).fill(-1),
      };
      this.#plans.set(key, plan);
      if (field.tag !== '880' && tagNumber(field.tag) >= 0) this.#numberedPlans[tagNumber(field.tag)] = plan;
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
