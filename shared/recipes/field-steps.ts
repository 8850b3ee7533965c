import { type Field, isControlTag, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { indicatorsAt, required, StepFault, tagAt } from './fault.ts';
import type { StepOf } from './recipe.ts';
import {
  changeFields,
  type Edit,
  equivalent,
  normalized,
  selectionOf,
  withNewField,
  withoutLinkage,
} from './selection.ts';
import { fieldTemplate } from './template.ts';

export function addField(step: StepOf<'addField'>): Edit {
  const make = fieldTemplate(step);
  return (record) => {
    const field = make(record);
    return field ? withNewField(record, field, step.unless) : record;
  };
}

/** With `fields`, one field is built from each of those. */
export function buildField(step: StepOf<'buildField'>): Edit {
  const sources = step.fields.trim() || step.where.length > 0 ? selectionOf(step, 'fields') : undefined;
  const make = fieldTemplate({ ...step, indicators: step.indicators || '__' });
  return (record) => {
    if (step.unless === 'tag' && record.fields.some(({ tag }) => tag === step.tag)) return record;
    const built = sources ? record.fields.filter(sources.has).map((source) => make(record, source)) : [make(record)];
    const unless = step.unless === 'never' ? 'never' : 'identical';
    return built.reduce((result, field) => (field ? withNewField(result, field, unless) : result), record);
  };
}

export function deleteField(step: StepOf<'deleteField'>): Edit {
  const chosen = selectionOf(step, 'fields');
  return (record) => changeFields(record, chosen, () => null);
}

export function copyField(step: StepOf<'copyField'>): Edit {
  const chosen = selectionOf(step, 'fields');
  const retag = retagging(step);
  return (record) =>
    record.fields
      .filter(chosen.has)
      .reduce((result, field) => withNewField(result, withoutLinkage(retag(field)), 'identical'), record);
}

export function moveField(step: StepOf<'moveField'>): Edit {
  const chosen = selectionOf(step, 'fields');
  const retag = retagging(step);
  return (record) => changeFields(record, chosen, retag);
}

/** A control field's value becomes `$a`, and a data field's subfields become one value. */
function retagging({ tag, indicators }: { tag: string; indicators: string }): (field: Field) => Field {
  tagAt('tag', tag);
  const indicatorsFrom = indicatorsAt('indicators', indicators);
  return (field) => {
    if (!isDataField(field)) {
      const { value } = field;
      return isControlTag(tag) ? { tag, value } : { tag, ...indicatorsFrom(), subfields: [{ code: 'a', value }] };
    }
    if (!isControlTag(tag)) return { ...field, tag, ...indicatorsFrom(field) };
    return { tag, value: field.subfields.flatMap(({ code, value }) => (code === '6' ? [] : value)).join(' ') };
  };
}

export function replaceField(step: StepOf<'replaceField'>): Edit {
  const chosen = selectionOf(step, 'fields');
  const make = fieldTemplate(step);
  return (record) => {
    const made: Field[] = [];
    return changeFields(record, chosen, (old) => {
      const field = make(record, old);
      if (!field) return old;
      // Several fields that are replaced by the same one leave one.
      if (made.some((other) => equivalent(other, field))) return null;
      made.push(field);
      return field;
    });
  };
}

export function setIndicators(step: StepOf<'setIndicators'>): Edit {
  const chosen = selectionOf(step, 'fields');
  const indicators = required('indicators', step.indicators, 'Give two characters: _ is blank, ? keeps it.');
  const indicatorsFrom = indicatorsAt('indicators', indicators);
  return (record) =>
    changeFields(record, chosen, (field) => (isDataField(field) ? { ...field, ...indicatorsFrom(field) } : field));
}

export function setPosition(step: StepOf<'setPosition'>): Edit {
  const chosen = selectionOf(step, 'positions');
  const { tag, positions: [first, last] = [0, 0] } = chosen.spec.includes[0] ?? {};
  const text = required('text', step.text, 'Give the value. A blank is written _.').replace(/[_#\\]/g, ' ');
  const length = last - first + 1;
  if (!/^[ -~]+$/.test(text)) throw new StepFault('text', 'A fixed field holds only ASCII characters.');
  if (text.length !== length) throw new StepFault('text', `Give exactly ${length}, one for each position.`);
  // A field that is too short to have the positions is left for a cataloger to repair.
  const set = (value: string): string =>
    value.length > last ? value.slice(0, first) + text + value.slice(last + 1) : value;
  if (tag !== 'LDR') {
    return (record) =>
      changeFields(record, chosen, (field) => (isDataField(field) ? field : { ...field, value: set(field.value) }));
  }
  if (first < 5 || last > 19 || (first <= 16 && last >= 10)) {
    throw new StepFault('fields', 'Leader/00-04, 10-16 and 20-23 are worked out when a record is written.');
  }
  return (record) => {
    const leader = chosen.has({ tag, value: record.leader }) ? set(record.leader) : record.leader;
    return leader === record.leader ? record : { ...record, leader };
  };
}

export function deleteRepeats(step: StepOf<'deleteRepeats'>): Edit {
  const chosen = selectionOf(step, 'fields');
  return (record) => {
    const seen = new Set<string>();
    return changeFields(record, chosen, (field) => {
      const plain = normalized(field, 'NFC');
      const parts = isDataField(plain)
        ? [plain.ind1, plain.ind2, ...plain.subfields.map(({ code, value }) => code + value)]
        : [plain.value];
      const key = JSON.stringify([field.tag, parts]);
      if (seen.has(key)) return null;
      seen.add(key);
      return field;
    });
  };
}

/** By the tag's first digit only in 4XX to 7XX, where the cataloger's order of notes and headings has a meaning. */
export function sortFields(): Edit {
  const key = ({ tag }: Field): string => (/^[4-7]\d\d$/.test(tag) ? tag.charAt(0) : tag);
  return (record) =>
    withFields(
      record,
      record.fields.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b))),
    );
}

export function normalizeUnicode({ form }: StepOf<'normalizeUnicode'>): Edit {
  return (record) =>
    withFields(
      record,
      record.fields.map((field) => normalized(field, form)),
    );
}

function withFields(record: MarcRecord, fields: Field[]): MarcRecord {
  return fields.every((field, at) => field === record.fields[at]) ? record : { ...record, fields };
}
