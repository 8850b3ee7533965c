import { showBlanks, withFixedValue } from '../fixed/values.ts';
import { type DataField, isDataField, type Subfield } from '../record.ts';
import type { Fix } from './finding.ts';

export function changeField(label: string, index: number, change: (field: DataField) => DataField): Fix {
  return {
    label,
    apply(record) {
      const field = record.fields[index];
      return field && isDataField(field) ? { ...record, fields: record.fields.with(index, change(field)) } : record;
    },
  };
}

export function removeField(label: string, index: number): Fix {
  return { label, apply: (record) => ({ ...record, fields: record.fields.toSpliced(index, 1) }) };
}

export function replaceSubfield(label: string, index: number, at: number, ...subfields: Subfield[]): Fix {
  return changeField(label, index, (field) => ({
    ...field,
    subfields: field.subfields.toSpliced(at, 1, ...subfields),
  }));
}

export function setIndicator(index: number, indicator: 1 | 2, code: string): Fix {
  const label = code === ' ' ? 'Make it blank' : `Set it to ${code}`;
  return changeField(label, index, (field) => ({ ...field, [`ind${indicator}`]: code }));
}

export function setFixed(label: string, index: number | undefined, value: string): Fix {
  return { label, apply: (record) => withFixedValue(record, index, value) };
}

export function setPositions(index: number | undefined, value: string, start: number, code: string): Fix {
  const label = code.trim() === '' ? 'Make it blank' : `Change it to ${showBlanks(code.trimEnd())}`;
  return setFixed(label, index, value.slice(0, start) + code + value.slice(start + code.length));
}
