import { readFileSync } from 'node:fs';
import { Iso2709Parser } from 'marcjs';
import { fileFailure } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import type { Field } from '#shared/marc/record.ts';

export interface NamedFile {
  path: string;
  /** What messages call it. */
  name: string;
}

/** A record that could not be read, set aside. */
export interface Rejection {
  reason: string;
  /** Where it starts in the file, in bytes. */
  offset: number;
  bytes: Uint8Array;
}

/** One record of a file. `position` counts from 1, and each warning is a repair or a doubt. */
export type Reading = { position: number; warnings: string[] } & (
  | { entry: Entry; rejection?: undefined }
  | { entry?: undefined; rejection: Rejection }
);

/** The records of a file, one at a time. A file in no known format is a `Failure` that names it. */
export function* readRecords(file: NamedFile, options: ReadOptions, job: Job): Generator<Reading> {
  let data: Buffer;
  try {
    data = readFileSync(file.path);
  } catch (error) {
    throw fileFailure(error, `${file.name} cannot be read`);
  }
  if (!/^\d{5}/.test(data.toString('latin1', 0, 5))) throw new Failure('input', `${file.name} is not a MARC file.`);
  for (let start = 0, position = 1, end = data.indexOf(0x1d); end >= 0; end = data.indexOf(0x1d, start)) {
    job.progress(`Reading ${file.name}`, start, data.length);
    const parsed = Iso2709Parser.parse(data.subarray(start, end + 1));
    const fields = parsed.fields.map(([tag = '', head = '', ...rest]): Field => {
      if (tag < '010') return { tag, value: head };
      const subfields = rest.flatMap((code, at) => (at % 2 ? [] : [{ code, value: rest[at + 1] ?? '' }]));
      return { tag, ind1: head.charAt(0), ind2: head.charAt(1), subfields };
    });
    const type = parsed.leader.charAt(6);
    const kind = type === 'z' ? 'authority' : 'uvxy'.includes(type) ? 'holdings' : 'bib';
    const entry: Entry = { kind, schema: options.schema ?? 'marc21', record: { leader: parsed.leader, fields } };
    yield { position: position++, warnings: [], entry };
    start = end + 1;
  }
}
