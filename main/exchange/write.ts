import { Failure } from '#shared/api/failure.ts';
import type { Problem } from '#shared/api/file.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import { quoted } from '#shared/exchange/repair.ts';
import { controlValue } from '#shared/marc/record.ts';
import { Unfit, type Writer } from './format.ts';
import { WRITERS } from './formats.ts';
import { ProblemLog } from './problems.ts';
import type { NamedFile } from './read.ts';
import { type Put, replaceFile } from './replace.ts';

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

function writerFor(options: WriteOptions): Writer {
  const open = WRITERS[options.format];
  if (!open)
    throw new Failure(
      'usage',
      `MarcDesk cannot write ${options.format} yet. Choose one of: ${Object.keys(WRITERS).join(', ')}.`,
    );
  if (options.encoding === 'marc8' && options.format !== 'mrc') {
    throw new Failure('usage', `Only mrc can be written in MARC-8; ${options.format} is always UTF-8.`);
  }
  return open(options);
}

function nameOf(entry: Entry): string {
  const number = controlValue(entry.record, '001')?.trim();
  return `${quoted(titleOf(entry))}${number ? ` (${number})` : ''}`;
}

function writeAll(writer: Writer, records: Iterable<Outgoing>, put: Put, log: ProblemLog): WriteReport {
  let [written, rejected] = [0, 0];
  if (writer.start) put(writer.start);
  for (const { entry, position, id } of records) {
    const report = (severity: Problem['severity'], message: string): void =>
      log.add(id === undefined ? { record: position, severity, message } : { record: position, id, severity, message });
    const warnings = new Set<string>();
    try {
      put(writer.record(entry, (message) => warnings.add(message)));
      written++;
      for (const message of warnings) report('warning', message);
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      rejected++;
      report('error', `${nameOf(entry)} was not written: ${error.message}.`);
    }
  }
  if (writer.end) put(writer.end());
  return { written, rejected, problems: log.list() };
}

/**
 * Writes records to a file, which is replaced only once it is complete. One that the format cannot hold is rejected.
 * The caller can keep its own problems in `log`, to have them all in order.
 */
export function writeRecords(
  file: NamedFile,
  options: WriteOptions,
  records: Iterable<Outgoing>,
  log: ProblemLog = new ProblemLog(),
): WriteReport {
  const writer = writerFor(options);
  return replaceFile(file, (put) => writeAll(writer, records, put, log));
}

/** The file that `writeRecords` would write, in memory. */
export function writeBytes(options: WriteOptions, records: Iterable<Outgoing>): WriteReport & { bytes: Buffer } {
  const pieces: Uint8Array[] = [];
  const report = writeAll(writerFor(options), records, (piece) => pieces.push(Buffer.from(piece)), new ProblemLog());
  return { ...report, bytes: Buffer.concat(pieces) };
}
