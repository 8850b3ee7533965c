import { Failure } from '#shared/api/failure.ts';
import { type Field, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { DAMAGED } from './faults.ts';

/**
 * How a record is stored: a JSON array of the leader and then the fields, each `[tag, value]` or
 * `[tag, ind1, ind2, code, value, code, value...]`. Unlike ISO 2709 it has no size limit and holds any character.
 */
export function encodeBody(record: MarcRecord): string {
  const rows: (string | string[])[] = [record.leader];
  for (const field of record.fields) {
    if (isDataField(field)) {
      const row = [field.tag, field.ind1, field.ind2];
      for (const { code, value } of field.subfields) row.push(code, value);
      rows.push(row);
    } else {
      rows.push([field.tag, field.value]);
    }
  }
  return JSON.stringify(rows);
}

export function decodeBody(body: string): MarcRecord {
  const rows = rowsOf(body);
  const fields: Field[] = [];
  for (let at = 1; at < rows.length; at++) fields.push(decodeField(rows[at] as string[]));
  return { leader: rows[0], fields };
}

/** SQLite does not notice when the last page of a long value is wiped. */
function rowsOf(body: string): [string, ...string[][]] {
  try {
    return JSON.parse(body);
  } catch {
    throw new Failure('storage', DAMAGED);
  }
}

function decodeField(row: string[]): Field {
  const tag = row[0] as string;
  if (row.length === 2) return { tag, value: row[1] as string };
  // An array that is pushed to takes room for 17, and most fields have two or three subfields.
  const subfields = new Array<Subfield>((row.length - 3) / 2);
  for (let at = 3; at < row.length; at += 2)
    subfields[(at - 3) / 2] = { code: row[at] as string, value: row[at + 1] as string };
  return { tag, ind1: row[1] as string, ind2: row[2] as string, subfields };
}
