import { quoted } from '#shared/exchange/repair.ts';
import type { Frame } from '../format.ts';
import type { Input } from '../input/input.ts';
import { split } from '../input/split.ts';

export const RECORD_END = 0x1d;
export const FIELD_END = 0x1e;

/** A leader and the first entry of a directory. */
export const RECORD_START = /\d{5}[^\d\x1d-\x1f]{2}[^\x1d-\x1f]{3}22\d{5}[^\x1d-\x1f]{3}45[^\x1d-\x1f]{2}[\w ]{3}\d{9}/;
/** What line-oriented tools, tapes and editors leave between records. */
const FILLER = /^[\0\t\n\r \x1a\x1d]*(?:\xef\xbb\xbf[\0\t\n\r ]*)?/;

/** The number written at a place, or NaN. */
export function digits(bytes: Buffer, start: number, length: number): number {
  let value = 0;
  for (let at = start; at < start + length; at++) {
    const digit = (bytes[at] ?? 0) - 0x30;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** Pieces that end at a record terminator, but for one that stands inside a record by the length in its leader. */
function* terminated(input: Input): Generator<Frame> {
  let held: Frame | undefined;
  for (const frame of split(input, RECORD_END)) {
    if (held) {
      const joined = held.bytes.length + frame.bytes.length;
      if (digits(held.bytes, 0, 5) === joined && !RECORD_START.test(frame.bytes.toString('latin1'))) {
        yield { offset: held.offset, bytes: Buffer.concat([held.bytes, frame.bytes]) };
        held = undefined;
        continue;
      }
      yield held;
    }
    held = digits(frame.bytes, 0, 5) > frame.bytes.length + 1 ? frame : undefined;
    if (!held) yield frame;
  }
  if (held) yield held;
}

/** A piece cut before each leader in it, since a record may have lost its end or have rubbish before it. */
function* parted({ offset, bytes }: Frame): Generator<Frame> {
  let start = 0;
  for (const { index } of bytes.toString('latin1').matchAll(new RegExp(RECORD_START, 'g'))) {
    // A note may quote a leader, but then no directory ends where its base address says.
    if (index === 0 || bytes[index + digits(bytes, index + 12, 5) - 1] !== FIELD_END) continue;
    yield { offset: offset + start, bytes: bytes.subarray(start, index) };
    start = index;
  }
  yield { offset: offset + start, bytes: bytes.subarray(start) };
}

/** The records of an ISO 2709 file, found by their terminators, and notes on what lies between them. */
export function* recordFrames(input: Input): Generator<Frame | { note: string }> {
  let fillerSeen = false;
  for (const piece of terminated(input)) {
    if (digits(piece.bytes, 0, 5) === piece.bytes.length && piece.bytes.length > 24) {
      yield piece;
      continue;
    }
    for (const { offset, bytes } of parted(piece)) {
      const text = bytes.toString('latin1');
      let skipped = FILLER.exec(text)?.[0].length ?? 0;
      // Some systems leave the record's length blank.
      if (skipped >= 5 && /^ {5}[a-z]/.test(text.slice(skipped - 5, skipped + 1))) skipped -= 5;
      if (skipped > 0 && !fillerSeen && text.slice(0, skipped) !== '\xef\xbb\xbf') {
        fillerSeen = true;
        yield { note: 'Filler between records (line ends, blanks or null bytes) was skipped.' };
      }
      const rest = text.slice(skipped);
      if (rest.length >= 24 || /^\d{5}/.test(rest)) yield { offset: offset + skipped, bytes: bytes.subarray(skipped) };
      else if (rest)
        yield {
          note: `At byte ${(offset + skipped).toLocaleString('en-US')}, ${quoted(rest)} is part of no record, and was skipped.`,
        };
    }
  }
}
