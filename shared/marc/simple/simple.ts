import type { Entry } from '#shared/catalog/entry.ts';
import { isUnfilled } from '#shared/editor/unfilled.ts';
import { type DataField, type Field, type MarcRecord, sameField, withField } from '#shared/marc/record.ts';
import type { Form, Group, Layout, Row, Values } from './form.ts';
import { MARC21_BIB, seriesTracing, successor } from './marc21-bib.ts';
import { MARC21_AUTHORITY, MARC21_HOLDINGS, UNIMARC_AUTHORITY } from './other-kinds.ts';
import { UNIMARC_BIB } from './unimarc-bib.ts';

const LAYOUTS: Record<string, Layout> = {
  'marc21 bib': MARC21_BIB,
  'marc21 authority': MARC21_AUTHORITY,
  'marc21 holdings': MARC21_HOLDINGS,
  'unimarc bib': UNIMARC_BIB,
  'unimarc authority': UNIMARC_AUTHORITY,
};

export function layoutOf({ schema, kind }: Pick<Entry, 'schema' | 'kind'>): Layout | undefined {
  return LAYOUTS[`${schema} ${kind}`];
}

export function readForm(layout: Layout, record: MarcRecord): Form {
  const rowsOf = (group: Group): Row[] =>
    group.find(record).map((source) => ({ source, values: group.read(record.fields[source] as DataField) }));
  return {
    rows: Object.fromEntries(layout.groups.map((group) => [group.id, rowsOf(group)])),
    choices: Object.fromEntries(layout.choices.map((choice) => [choice.id, choice.read(record)])),
  };
}

export interface Written {
  record: MarcRecord;
  /** Where each row's field now is. An empty row has none. */
  places: Map<Row, number>;
}

function sameValues(a: Values, b: Values): boolean {
  return Object.keys({ ...a, ...b }).every((id) => (a[id] ?? '').trim() === (b[id] ?? '').trim());
}

/** Puts one field in the place of another, or at its own place if the block of tags is another. */
function swapped(record: MarcRecord, old: Field | undefined, field: Field | undefined): MarcRecord {
  if (old && field && old.tag.charAt(0) === field.tag.charAt(0)) {
    return { ...record, fields: record.fields.map((each) => (each === old ? field : each)) };
  }
  const rest = { ...record, fields: record.fields.filter((each) => each !== old) };
  if (!field) return rest;
  // Subjects and added names stand in the order of importance, not of tags.
  const last = /^(6[0-5]|7[01])/.exec(field.tag) && rest.fields.findLastIndex(({ tag }) => sameRun(tag, field.tag));
  return last !== null && last >= 0
    ? { ...rest, fields: rest.fields.toSpliced(last + 1, 0, field) }
    : withField(rest, field);
}

function sameRun(a: string, b: string): boolean {
  return [/^6[0-5]/, /^7[01]/].some((run) => run.test(a) && run.test(b));
}

/**
 * Writes a form into the record that it was read from. Only the fields of rows that differ are touched, with what
 * follows from them; a form with no change gives the very same record.
 */
export function writeForm(layout: Layout, base: MarcRecord, form: Form): Written {
  // Fields are followed by identity below, so each gets its own.
  const own = base.fields.map((field) => ({ ...field }));
  let record: MarcRecord = { ...base, fields: own };
  const fieldOf = new Map<Row, Field>();
  const punctuate = layout.punctuates(base);

  for (const group of layout.groups) {
    const rows = form.rows[group.id] ?? [];
    const follow = (source: number, values: Values | undefined): void => {
      const tracing = own[seriesTracing(base, source) ?? -1] as DataField | undefined;
      if (!tracing) return;
      const stated = group.read(own[source] as DataField);
      const changes = Object.entries(values ?? {}).filter(([id, text]) => text !== stated[id]);
      const traced = { ...group.read(tracing), ...Object.fromEntries(changes) };
      record = swapped(record, tracing, values && group.write(tracing, traced, { record, punctuate, first: false }));
    };
    for (const source of group.find(base)) {
      if (rows.some((row) => row.source === source)) continue;
      record = swapped(record, own[source], undefined);
      follow(source, undefined);
    }
    let first = true;
    for (const row of rows) {
      const old = own[row.source ?? -1] as DataField | undefined;
      let field = old;
      if (!old || !sameValues(row.values, group.read(old))) {
        const beside = old !== undefined && group.keeps?.(old) === true;
        field = group.write(beside ? undefined : old, row.values, { record, punctuate, first });
        record = swapped(record, beside && field ? undefined : old, field);
        if (row.source !== undefined) follow(row.source, row.values);
      }
      if (field) fieldOf.set(row, field);
      first &&= !field || isUnfilled(field);
    }
  }

  const heir = layout.settle === MARC21_BIB.settle ? successor(record, base) : undefined;
  if (heir) {
    const main = { ...heir, tag: `1${heir.tag.slice(1)}`, ind2: ' ' };
    record = swapped(record, heir, main);
    for (const [row, field] of fieldOf) if (field === heir) fieldOf.set(row, main);
  }
  for (const choice of layout.choices) {
    const value = form.choices[choice.id] ?? '';
    if (value !== choice.read(base)) record = choice.write(record, value);
  }

  const places = new Map([...fieldOf].map(([row, field]) => [row, record.fields.indexOf(field)]));
  const untouched =
    record.leader === base.leader &&
    record.fields.length === own.length &&
    record.fields.every((field, at) => sameField(field, own[at] as Field));
  return { record: untouched ? base : (layout.settle?.(record, base) ?? record), places };
}

/** The field that an authority controls for a row whose own field is at `index`: a series' tracing, if it has one. */
export function headingIndex(record: MarcRecord, index: number): number {
  return seriesTracing(record, index) ?? index;
}

/** The record with a field that the authority finder can fill for this row, and that field's index. */
export function withHeadingFor(
  layout: Layout,
  group: Group,
  { record, places }: Written,
  row: Row,
): { record: MarcRecord; index: number | undefined } {
  const at = places.get(row);
  const field = record.fields[at === undefined ? -1 : headingIndex(record, at)];
  if (!group.placeholder || (field && field.tag !== '490')) {
    return { record, index: field && record.fields.indexOf(field) };
  }
  const first = group.find(record).length === 0;
  const heading = group.placeholder(row.values, { record, punctuate: layout.punctuates(record), first });
  // A series statement is not itself controlled: it is marked as traced, and the tracing is.
  const traced = field ? swapped(record, field, { ...(field as DataField), ind1: '1' }) : record;
  const result = swapped(traced, undefined, heading);
  return { record: result, index: result.fields.indexOf(heading) };
}

/** The fields that the simple view does not show, the record's own numbers aside. */
export function otherFields(layout: Layout, record: MarcRecord): Field[] {
  const rows = layout.groups.flatMap((group) => group.find(record));
  const shown = new Set([...rows, ...rows.map((index) => headingIndex(record, index))]);
  const spoken = ['001', '003', '005', '008', ...layout.choices.flatMap(({ tags }) => tags)];
  return record.fields.filter((field, at) => !shown.has(at) && !spoken.includes(field.tag) && !isUnfilled(field));
}
