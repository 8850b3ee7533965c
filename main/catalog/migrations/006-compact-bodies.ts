import type { Database } from 'better-sqlite3';
import type { Field, MarcRecord } from '#shared/marc/record.ts';
import { encodeBody } from '../body.ts';

/** Format 5 has a JSON array of the leader and then the fields: `[tag, value]` or `[tag, ind1, ind2, code, value...]`. */
function recordOf(json: string): MarcRecord {
  const [leader, ...rows] = JSON.parse(json) as [string, ...string[][]];
  const fields = rows.map(([tag = '', first = '', ind2, ...rest]): Field => {
    if (ind2 === undefined) return { tag, value: first };
    const subfields = rest.flatMap((code, at) => (at % 2 === 0 ? { code, value: rest[at + 1] ?? '' } : []));
    return { tag, ind1: first, ind2, subfields };
  });
  return { leader, fields };
}

export function migrate(database: Database): void {
  database.function('compact_body', (json) => encodeBody(recordOf(String(json))));
  // A damaged body stays as it is, for `check` to report.
  const convert = (table: string, column: string): string =>
    `UPDATE ${table} SET ${column} = CAST(compact_body(${column}) AS TEXT) WHERE json_valid(${column});`;
  database.exec(
    convert('version', 'body') + convert('staged_record', 'body') + convert('staged_record', 'body_as_read'),
  );
}
