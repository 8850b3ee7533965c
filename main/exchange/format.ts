import { Failure } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { LIMITS, sizeText } from '#shared/exchange/limits.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { someText } from '#shared/exchange/repair.ts';
import type { SheetLayout } from '#shared/exchange/summary.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Decoder } from './encoding/decoder.ts';
import type { Input } from './input/input.ts';

/** A record that could not be read, set aside. */
export interface Rejection {
  reason: string;
  /** Where it starts in the file, in bytes. In a packed or UTF-16 file, where it starts in the unpacked UTF-8. */
  offset: number;
  bytes: Uint8Array;
  /** For a spreadsheet's row: the row of headings, without which it could not be read again. */
  heading?: Uint8Array;
}

/** A stretch of the input that should hold one record. */
export interface Frame {
  offset: number;
  bytes: Buffer;
}

export interface FoundRecord {
  record: MarcRecord;
  warnings: string[];
  original?: Uint8Array;
  /** Its text was converted to Unicode. */
  recoded?: boolean;
  /** Its text is known to be plain ASCII, so it need not be searched for anything else. */
  ascii?: boolean;
  /** We made it ourselves, as MARC 21, from a spreadsheet's row. */
  made?: boolean;
}

/** What a reader finds. A MARC `record` still has to be told its kind and schema; an `entry` has them. */
export type Found =
  | FoundRecord
  | { entry: Entry; warnings: string[] }
  | { rejection: Rejection }
  /** Something about the file, between records. It becomes a warning on the record next to it. */
  | { note: string };

export interface Reader {
  input: Input;
  options: ReadOptions;
  decoder: Decoder;
}

/** A format that can be read: one line of `INPUT_FORMATS`. */
export interface InputFormat {
  id: string;
  label: string;
  /** `head` is the start of the input, one character a byte, without a byte-order mark. */
  recognizes(head: string, input: Input): boolean;
  read(reader: Reader): Iterable<Found>;
  /** For a spreadsheet: its columns, and what each is taken for. */
  layout?(reader: Reader): SheetLayout;
}

/** One file being written. `record` throws `Unfit` for a record that the format cannot hold. */
export interface Writer {
  record(entry: Entry, warn: Warn): string | Uint8Array;
  start?: string | Uint8Array;
  end?(): string | Uint8Array;
}

/** Says why one record cannot be read or written, as the end of a sentence. The others go on. */
export class Unfit extends Error {}

/** A file that has no records for us, which for one member of an archive is only worth a note. */
export class NotRecords extends Failure {
  constructor(message: string) {
    super('input', message);
  }
}

/** Normalizing a pile of accents takes the square of its height. A record of ordinary length cannot hold a slow one. */
export const ACCENT_PILE = /(?<!\p{M})\p{M}{1001}/u;
export const TOO_MANY_ACCENTS = 'it has more than the limit of 1,000 accents on one letter';
const LONG_RECORD = 20_000;

function checkAccents(found: Found): void {
  const record = 'entry' in found ? found.entry.record : 'record' in found && found.record;
  if (record && someText(record, ACCENT_PILE)) throw new Unfit(TOO_MANY_ACCENTS);
}

/** Every byte of a record can be a fault, and only the first few are ever shown. */
export function warnInto(warnings: string[]): Warn {
  return (message) => void (warnings.length < LIMITS.problems && warnings.push(message));
}

/** What `read` makes of a frame, or the frame set aside if it is `Unfit`. */
export function attempt(frame: Frame, read: (warn: Warn, warnings: string[]) => Found): Found {
  const warnings: string[] = [];
  try {
    checkMarks(frame.bytes);
    const found = read(warnInto(warnings), warnings);
    if (frame.bytes.length > LONG_RECORD) checkAccents(found);
    return found;
  } catch (error) {
    if (error instanceof Unfit) return setAside(frame, error.message);
    throw error;
  }
}

export function setAside({ offset, bytes }: Frame, cause: string): Found {
  const reason = `The record at byte ${offset.toLocaleString('en-US')} was set aside: ${cause}.`;
  return { rejection: { reason, offset, bytes } };
}

/** What begins a field, a subfield, an element or an escape in one format or another. */
const MARKS = Buffer.from('\x1b\x1e\x1f$<{[&');

/** Each part of a record takes some hundred bytes of memory, however short it is in the file. */
export function checkMarks(bytes: Buffer): void {
  if (bytes.length <= LIMITS.marks) return;
  let count = 0;
  for (const mark of MARKS) {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1)) {
      if (++count > LIMITS.marks)
        throw new Unfit(
          `it has more than the limit of ${LIMITS.marks.toLocaleString('en-US')} delimiters, tags and escapes`,
        );
    }
  }
}

export function checkRecordSize(input: Input, size: number): void {
  if (size <= LIMITS.record) return;
  throw new Failure(
    'input',
    `${input.name} was refused: it has a record larger than the limit of ${sizeText(LIMITS.record)}.`,
  );
}

export function checkNesting(input: Input, depth: number): void {
  if (depth <= LIMITS.nesting) return;
  throw new Failure(
    'input',
    `${input.name} was refused: it is nested deeper than the limit of ${LIMITS.nesting} levels.`,
  );
}
