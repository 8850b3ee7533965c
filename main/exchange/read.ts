import type { Job } from '#main/catalog/job.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { entryOf } from './entry.ts';
import { type Found, NotRecords, type Rejection } from './format.ts';
import { bytesInput, openFile, type Seekable } from './input/input.ts';
import { type Document, documentsOf } from './open.ts';

export type { Rejection };

export interface NamedFile {
  path: string;
  /** What messages call it. */
  name: string;
}

/** Records that are already in memory, such as a server's reply. */
export interface NamedBytes {
  bytes: Uint8Array;
  name: string;
}

/** One record of a file. `position` counts from 1, and each warning is a repair or a doubt. */
export type Reading = { position: number; warnings: string[] } & (
  | { entry: Entry; rejection?: undefined }
  | { entry?: undefined; rejection: Rejection }
);

type Note = { note: string };

/** One bad byte can recur thousands of times in a record. */
const MOST_WARNINGS = 25;

function distinct(warnings: string[]): string[] {
  if (warnings.length < 2) return warnings;
  const all = [...new Set(warnings)];
  return all.length > MOST_WARNINGS
    ? [...all.slice(0, MOST_WARNINGS), `The record has ${all.length - MOST_WARNINGS} more faults like these.`]
    : all;
}

/** The PDFs in an archive are licences only if it has no other records: beside those, they are the works described. */
function* withPdfsLast(documents: Iterable<Document | Note>, others: () => boolean): Generator<Document | Note> {
  const pdfs: Document[] = [];
  let count = 0;
  for (const document of documents) {
    if ('note' in document || !document.member || document.format.id !== 'pdf') yield document;
    else {
      count++;
      if (!others()) pdfs.push(document);
    }
  }
  if (!others()) yield* pdfs;
  else if (count > 0)
    yield {
      note: `${counted(count, 'PDF beside the records was', 'PDFs beside the records were')} skipped. Import a licence by itself.`,
    };
}

function* findings(file: Seekable, options: ReadOptions, seen?: (document: Document) => void): Generator<Found> {
  let [read, others] = [false, false];
  let skipped: NotRecords | undefined;
  for (const document of withPdfsLast(documentsOf(file, options), () => others)) {
    if ('note' in document) {
      yield document;
      continue;
    }
    seen?.(document);
    try {
      for (const found of document.format.read(document)) {
        if ('rejection' in found && document.member)
          found.rejection.reason = `${document.member}: ${found.rejection.reason}`;
        others ||= !('note' in found) && !('entry' in found && found.entry.kind === 'license');
        yield found;
      }
      read = true;
    } catch (error) {
      if (!(error instanceof NotRecords && document.member)) throw error;
      skipped = error;
      yield { note: `${error.message} It was skipped.` };
    }
    const damage = document.damage();
    if (damage)
      yield {
        rejection: {
          reason: `${document.input.name} was not read whole: ${damage}.`,
          offset: file.size,
          bytes: new Uint8Array(0),
        },
      };
  }
  if (skipped && !read) throw skipped;
}

/**
 * The records of a file, one at a time. A file in no known format, or past a limit, is a `Failure` that names it.
 * `seen` is told of each document in the file before its records.
 */
export function* readRecords(
  source: NamedFile | NamedBytes,
  options: ReadOptions,
  job: Job,
  seen?: (document: Document) => void,
): Generator<Reading> {
  const label = `Reading ${source.name}`;
  let [done, total] = [0, 0];
  const opened =
    'path' in source
      ? openFile(source.path, source.name, (position, size) => {
          [done, total] = [position, size];
          job.progress(label, done, total);
        })
      : undefined;
  try {
    // A reading waits for the next, so that a note about the end of the file has a record to go with.
    let waiting: Reading | undefined;
    let notes: string[] = [];
    let position = 0;
    for (const found of findings(opened ?? bytesInput(source.name, (source as NamedBytes).bytes), options, seen)) {
      job.progress(label, done, total);
      if ('note' in found) {
        if (notes.length < 1000) notes.push(found.note);
        continue;
      }
      if (waiting) yield waiting;
      position++;
      if ('rejection' in found) waiting = { position, warnings: distinct(notes), rejection: found.rejection };
      else {
        const entry = 'entry' in found ? found.entry : entryOf(found, options);
        waiting = { position, warnings: distinct([...notes, ...found.warnings]), entry };
      }
      notes = [];
    }
    if (waiting) yield { ...waiting, warnings: [...waiting.warnings, ...distinct(notes)] };
  } finally {
    opened?.close();
  }
}
