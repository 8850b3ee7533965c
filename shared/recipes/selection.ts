import { linkageOf, partnersOf } from '#shared/marc/linkage.ts';
import { type DataField, type Field, isDataField, type MarcRecord, sameField, withField } from '#shared/marc/record.ts';
import { type Spec, specCoversTag, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import { fieldTest } from './condition.ts';
import { StepFault, specAt } from './fault.ts';
import type { FieldCondition, StepOf } from './recipe.ts';

/** One step, ready to run. It gives back the same object if it has nothing to do. */
export type Edit = (record: MarcRecord) => MarcRecord;

export interface Selection {
  spec: Spec;
  /** Whether the step applies to this field. */
  has(field: Field): boolean;
  /** Whether it applies to this subfield of such a field. */
  takes(field: DataField, code: string): boolean;
}

/** What a step works on: whole fields, named subfields, any text, or positions of the leader and control fields. */
export type Level = 'fields' | 'subfields' | 'text' | 'positions';

export function selectionOf(step: { fields: string; where: FieldCondition[] }, level: Level): Selection {
  const spec = specAt('fields', step.fields);
  const fault = levelFault(spec, level);
  if (fault) throw new StepFault('fields', fault);
  const passes = fieldTest(step.where);
  const namesLinkage = spec.includes.some(({ codes }) => codes?.includes('6'));
  const covers = (field: Field): boolean => {
    if (!isDataField(field))
      return field.value === '' || specFieldValues(spec, field).length > 0 || level === 'positions';
    return field.subfields.length === 0
      ? specTakesSubfield(spec, field, '')
      : field.subfields.some(({ code }) => specTakesSubfield(spec, field, code));
  };
  return {
    spec,
    has: (field) => specCoversTag(spec, field.tag) && covers(field) && passes(field),
    // $6 ties a field to its 880, and is no part of its text.
    takes: (field, code) => (code !== '6' || namesLinkage) && specTakesSubfield(spec, field, code),
  };
}

function levelFault({ includes }: Spec, level: Level): string | undefined {
  if (level === 'positions') {
    return includes.length === 1 && includes[0]?.positions ? undefined : 'Name one position or range, such as 008[23].';
  }
  if (includes.some(({ tag, positions }) => positions || tag === 'LDR')) {
    return 'The leader and single positions are changed by the step that sets a fixed-field position.';
  }
  if (level === 'subfields' && includes.some(({ codes, without }) => !codes && !without)) {
    return 'Name the subfields too, such as 856$z.';
  }
  return undefined;
}

/**
 * Puts each chosen field through `change`, where null deletes it. Pairs stay whole: an 880 goes with its field and
 * follows its tag, and a field loses its `$6` with its last 880.
 */
export function changeFields(
  record: MarcRecord,
  chosen: Selection,
  change: (field: Field) => Field | null,
): MarcRecord {
  const next = record.fields.map((field) => {
    const changed = chosen.has(field) ? change(field) : field;
    return changed && changed !== field && sameField(changed, field) ? field : changed;
  });
  if (next.every((field, at) => field === record.fields[at])) return record;
  if (record.fields.some(({ tag }) => tag === '880')) keepPairs(record, next);
  const kept: Field[] = [];
  const moved: Field[] = [];
  next.forEach((field, at) => {
    if (field) (field.tag === record.fields[at]?.tag ? kept : moved).push(field);
  });
  return moved.reduce(withField, { ...record, fields: kept });
}

function keepPairs(record: MarcRecord, next: (Field | null)[]): void {
  for (const [at, alternates] of partnersOf(record)) {
    const [before, after] = [record.fields[at], next[at]];
    if (!before || before.tag === '880') continue;
    for (const index of alternates) {
      const alternate = next[index];
      if (!after) next[index] = null;
      else if (alternate?.tag === '880' && isDataField(alternate)) next[index] = following(alternate, after);
      else if (alternate) next[index] = withoutLinkage(alternate);
    }
    if (after && !alternates.some((index) => next[index]?.tag === '880')) next[at] = withoutLinkage(after);
  }
}

/** An 880 whose field no longer points to it stands alone, under the number 00. */
function following(alternate: DataField, regular: Field): DataField {
  const paired = linkageOf(regular)?.tag === '880';
  const subfields = alternate.subfields.map(({ code, value }) => ({
    code,
    value: code === '6' ? value.replace(/\w{3}-(\d+)/, `${regular.tag}-${paired ? '$1' : '00'}`) : value,
  }));
  return { ...alternate, subfields };
}

export function withoutLinkage(field: Field): Field {
  return isDataField(field) ? { ...field, subfields: field.subfields.filter(({ code }) => code !== '6') } : field;
}

export function withNewField(record: MarcRecord, field: Field, unless: StepOf<'addField'>['unless']): MarcRecord {
  const blocks = (other: Field): boolean => (unless === 'tag' ? other.tag === field.tag : equivalent(other, field));
  return unless !== 'never' && record.fields.some(blocks) ? record : withField(record, field);
}

/** The same field, whether or not its accents are composed. */
export function equivalent(a: Field, b: Field): boolean {
  return a.tag === b.tag && sameField(normalized(a, 'NFC'), normalized(b, 'NFC'));
}

export function normalized(field: Field, form: 'NFC' | 'NFD'): Field {
  // Positions count in a control field, and decomposing a letter would shift them.
  if (!isDataField(field)) return field;
  if (field.subfields.every(({ value }) => value === value.normalize(form))) return field;
  return { ...field, subfields: field.subfields.map(({ code, value }) => ({ code, value: value.normalize(form) })) };
}
