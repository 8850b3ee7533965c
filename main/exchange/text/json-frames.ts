import { checkNesting, checkRecordSize, type Frame } from '../format.ts';
import type { Input } from '../input/input.ts';

const [QUOTE, BACKSLASH, NEWLINE] = [0x22, 0x5c, 0x0a];
const RECORD_START = /^\{\s*"(leader|fields)"\s*:/;
const LOOKAHEAD = 200;

/**
 * Cuts JSON into the objects that begin as a record does, wherever they stand, and other outermost objects that hold
 * no record. A new record ends one that was left open, so damage does not spread. Returns whether all was closed.
 */
export function* jsonFrames(input: Input): Generator<Frame, boolean> {
  let data: Buffer = Buffer.alloc(0);
  let [base, at, depth] = [0, 0, 0];
  let inString = false;
  let open: { start: number; depth: number; record: boolean } | undefined;
  /** Where text that is part of no value began. */
  let stray: number | undefined;
  let enveloped = false;
  const cut = (start: number, end: number): Frame => ({
    offset: start,
    bytes: data.subarray(start - base, end - base),
  });

  function* scan(end: number): Generator<Frame> {
    for (; at < end; at++) {
      const byte = data[at - base] as number;
      if (inString) {
        if (byte === BACKSLASH) at++;
        // No JSON string spans lines, so a line end shows that the closing quote was lost.
        else if (byte === QUOTE || byte === NEWLINE) inString = false;
      } else if (byte === 0x7b) {
        const record =
          data[at - base + 2] !== 0x30 && RECORD_START.test(data.toString('latin1', at - base, at - base + LOOKAHEAD));
        if (stray !== undefined) yield cut(stray, at);
        stray = undefined;
        const newLine = open && open.depth === 0 && data[at - base - 1] === NEWLINE && lineWise(open.start);
        if (open && (newLine || (record && open.record))) {
          yield cut(open.start, at);
          [depth, open] = [open.depth, undefined];
        }
        enveloped ||= record && open !== undefined;
        if (record || (!open && !enveloped)) open = { start: at, depth, record };
        checkNesting(input, ++depth);
      } else if (byte === 0x5b) {
        checkNesting(input, ++depth);
      } else if (byte === 0x7d || byte === 0x5d) {
        depth = Math.max(0, depth - 1);
        enveloped &&= depth > 0;
        if (open && depth <= open.depth) {
          yield cut(open.start, at + 1);
          open = undefined;
        }
      } else {
        inString = byte === QUOTE;
        if (!open && !enveloped && byte > 0x20 && byte < 0x80 && byte !== 0x2c) stray ??= at;
      }
    }
  }

  /** Whether the open value has kept to one line, as each does in a file of one record a line. */
  function lineWise(start: number): boolean {
    return (
      at - start > 12 &&
      data.indexOf(NEWLINE, start - base) === at - base - 1 &&
      !/[[,:]\s*$/.test(data.toString('latin1', at - base - 4, at - base))
    );
  }

  for (const chunk of input.chunks()) {
    const keep = Math.min(open?.start ?? stray ?? at, base + data.length);
    checkRecordSize(input, at - keep);
    data = Buffer.concat([data.subarray(keep - base), chunk]);
    base = keep;
    yield* scan(base + data.length - LOOKAHEAD);
  }
  yield* scan(base + data.length);
  const rest = open?.start ?? stray;
  if (rest !== undefined) yield cut(rest, base + data.length);
  return rest !== undefined || depth === 0;
}
