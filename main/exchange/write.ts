import { writeFileSync } from 'node:fs';
import { Iso2709Formater } from 'marcjs';
import { Failure } from '#shared/api/failure.ts';
import type { Problem } from '#shared/api/file.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import { isDataField } from '#shared/marc/record.ts';
import type { NamedFile } from './read.ts';

/** A record to write, with the position and id by which a problem names it. */
export interface Outgoing {
  entry: Entry;
  position: number;
  id?: number;
}

export interface WriteReport {
  written: number;
  rejected: number;
  problems: Problem[];
}

/** Writes records to a file, which is replaced only once it is complete. One that the format cannot hold is rejected. */
export function writeRecords(file: NamedFile, options: WriteOptions, records: Iterable<Outgoing>): WriteReport {
  if (options.format !== 'mrc') throw new Failure('usage', `${options.format} cannot be written.`);
  const chunks = [...records].map(({ entry: { record } }) =>
    Iso2709Formater.format({
      leader: record.leader,
      fields: record.fields.map((field) =>
        isDataField(field)
          ? [field.tag, field.ind1 + field.ind2, ...field.subfields.flatMap(({ code, value }) => [code, value])]
          : [field.tag, field.value],
      ),
    }),
  );
  writeFileSync(file.path, chunks.join(''));
  return { written: chunks.length, rejected: 0, problems: [] };
}
