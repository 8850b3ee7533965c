import type { MarcjsRecord } from 'marcjs/lib/Record.js';
import { type Field, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';

export function fromMarcjs({ leader, fields }: MarcjsRecord): MarcRecord {
  return { leader, fields: fields.map(fieldOfRow) };
}

function fieldOfRow(row: string[]): Field {
  const tag = row[0] as string;
  const head = row[1] as string;
  if (row.length === 2) return { tag, value: head };
  const subfields: Subfield[] = [];
  for (let at = 2; at < row.length; at += 2) subfields.push({ code: row[at] as string, value: row[at + 1] as string });
  return { tag, ind1: head.charAt(0), ind2: head.charAt(1), subfields };
}

export function rowOfField(field: Field): string[] {
  if (!isDataField(field)) return [field.tag, field.value];
  const row = [field.tag, field.ind1 + field.ind2];
  for (const { code, value } of field.subfields) row.push(code, value);
  return row;
}
