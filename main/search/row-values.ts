import type { Catalog } from '#main/catalog/catalog.ts';
import type { DisplayValue } from '#shared/api/search.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { filingKey, nonFilingIndicator, skipNonFiling } from '#shared/marc/filing.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { parseSpec, type Spec, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import { cleanFacetValue, cleanText } from '#shared/search/clean.ts';
import { type FieldRow, specOfRow } from '#shared/search/field-table.ts';
import type { Value, ValueFunction } from './extension.ts';
import { functionNamed, type Reach } from './functions.ts';

export type RowReader = (entry: StoredEntry) => DisplayValue[];

export type Format = Pick<Entry, 'kind' | 'schema'>;

const SAME_FOR_EVERY_USE = new Set<string | undefined>(['year', 'languages', 'formats']);
const specs = new WeakMap<FieldRow, Spec | undefined>();

export function rowSpec(row: FieldRow): Spec | undefined {
  if (!specs.has(row)) {
    const text = specOfRow(row);
    specs.set(row, text === undefined ? undefined : parseSpec(text));
  }
  return specs.get(row);
}

type Values = ReturnType<ValueFunction>;

/** The functions that a row names, each asked if those before it gave nothing. A name that is not known gives nothing. */
export function rowFunction(
  catalog: Catalog,
  row: FieldRow,
  reaches: readonly Reach[] = ['catalog', 'record'],
): Values {
  const [first, second] = reaches.flatMap(
    (reach) => functionNamed(catalog, row.from ?? '', reach)?.({ catalog, row, spec: rowSpec(row) }) ?? [],
  );
  if (!first || !second) return first ?? (() => []);
  return (entry) => {
    const values = first(entry);
    return values.length > 0 ? values : second(entry);
  };
}

/** Whether a row's values can depend on the fields with a tag, when they are taken from the record alone. */
export function tagsRead(catalog: Catalog, row: FieldRow): (tag: string) => boolean {
  const spec = rowSpec(row);
  const valuesOf = functionNamed(catalog, row.from ?? '', 'record')?.({ catalog, row, spec });
  if (valuesOf && !valuesOf.alsoReads) return () => true;
  return (tag) => spec?.names(tag) === true || valuesOf?.alsoReads?.(tag) === true;
}

/** For the rows of one index table, from the record alone: a year, language or format is worked out once, for its search, facet and sort. */
export function sharingFunctions(): typeof rowFunction {
  const shared = new Map<string, Values>();
  return (catalog, row) => {
    const valuesOf = rowFunction(catalog, row, ['record']);
    if (!SAME_FOR_EVERY_USE.has(row.from)) return valuesOf;
    const key = `${row.from} ${specOfRow(row)}`;
    let last: { entry: StoredEntry; values: readonly Value[] } | undefined;
    const remembering = (entry: StoredEntry): readonly Value[] => {
      if (last?.entry !== entry) last = { entry, values: valuesOf(entry) };
      return last.values;
    };
    if (!shared.has(key)) shared.set(key, remembering);
    return shared.get(key) ?? remembering;
  };
}

/** What a row of a field table takes from a record, ready for its use: clean for a facet, a key for a sort. */
export function rowReader(catalog: Catalog, row: FieldRow, functionOf = rowFunction): RowReader {
  const spec = rowSpec(row);
  const clean = row.use === 'facet' ? cleanFacetValue : (text: string): string => text;
  if (row.from) {
    const valuesOf = functionOf(catalog, row);
    const read = (value: Value): DisplayValue =>
      typeof value === 'string' ? { text: clean(value) } : { ...value, text: clean(value.text) };
    return (entry) => {
      const values: DisplayValue[] = [];
      for (const given of valuesOf(entry)) {
        const value = read(given);
        if (value.text !== '') values.push(value);
      }
      return values;
    };
  }
  if (!spec) return () => [];
  const read = (entry: StoredEntry, alternates: boolean): DisplayValue[] => {
    const values: DisplayValue[] = [];
    const { leader, fields } = entry.record;
    if (spec.names('LDR')) values.push({ text: specFieldValues(spec, { tag: 'LDR', value: leader }).join('') });
    for (let fieldIndex = 0; fieldIndex < fields.length; fieldIndex++) {
      let field = fields[fieldIndex] as Field;
      if (alternates && field.tag === '880') field = { ...field, tag: governingTag(field) };
      if (!spec.names(field.tag)) continue;
      const text = row.use === 'sort' ? sortKey(spec, field, entry) : fieldText(spec, field, entry, row);
      if (text === '') continue;
      values.push({ text, fieldIndex });
      if (row.use === 'sort') break;
    }
    return values;
  };
  if (row.use !== 'sort') return (entry) => read(entry, row.use !== 'facet');
  // A title or name that is given only in its own script files under that.
  return (entry) => {
    const values = read(entry, false);
    return values.length > 0 ? values : read(entry, true);
  };
}

function sortKey(spec: Spec, field: Field, { kind, schema }: StoredEntry): string {
  const [first = '', ...rest] = specFieldValues(spec, field);
  const nonFiling = schema === 'marc21' ? nonFilingIndicator(field, kind === 'authority') : 0;
  return filingKey([skipNonFiling(first, nonFiling), ...rest].join(' '));
}

export function fieldText(spec: Spec, field: Field, entry: Format, row: FieldRow): string {
  const clean = row.use === 'facet' ? cleanFacetValue : cleanText;
  if (!isDataField(field)) return clean(specFieldValues(spec, field).join(''));
  let text = '';
  for (const { code, value } of field.subfields) {
    if (code === '6' || value.trim() === '' || !specTakesSubfield(spec, field, code)) continue;
    if (text === '') text = value;
    else if (isSubdivision(field.tag, code, entry)) text = `${clean(text)} -- ${value}`;
    else text += separator(field.tag, code, text, value, entry) + value;
  }
  // A note is a sentence, and keeps its period.
  return row.use === 'display' && entry.kind === 'bib' && field.tag.startsWith('5') ? text.trim() : clean(text);
}

function isSubdivision(tag: string, code: string, { kind, schema }: Format): boolean {
  if (kind === 'authority' ? !/^[12457]/.test(tag) : !tag.startsWith('6')) return false;
  return (schema === 'unimarc' ? 'jxyz' : 'vxyz').includes(code) || (tag === '653' && code === 'a');
}

/** MARC 21 has its punctuation in the data. UNIMARC leaves it to the display. */
function separator(tag: string, code: string, before: string, after: string, { schema }: Format): string {
  // Italian records bring their own comma, at the start of the next subfield.
  if (schema === 'unimarc' && after.startsWith(',')) return '';
  if (schema !== 'unimarc' || /[,:;./=]\s*$/.test(before)) return ' ';
  if (tag === '200') return code === 'e' ? ' : ' : code === 'a' || code === 'g' ? ' ; ' : '. ';
  return (tag === '210' || tag === '214') && code === 'c' ? ' : ' : ', ';
}
