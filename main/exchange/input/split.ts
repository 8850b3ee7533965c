import { checkRecordSize, type Frame } from '../format.ts';
import type { Input } from './input.ts';

/** The input cut after each `terminator`. Only the last piece can lack it. */
export function* split(input: Input, terminator: number): Generator<Frame> {
  let held: Buffer[] = [];
  let size = 0;
  let offset = 0;
  for (const chunk of input.chunks()) {
    let start = 0;
    for (let end = chunk.indexOf(terminator); end >= 0; end = chunk.indexOf(terminator, start)) {
      const piece = chunk.subarray(start, end + 1);
      const bytes = size > 0 ? Buffer.concat([...held, piece]) : piece;
      checkRecordSize(input, bytes.length);
      yield { offset, bytes };
      offset += bytes.length;
      start = end + 1;
      held = [];
      size = 0;
    }
    held.push(chunk.subarray(start));
    size += chunk.length - start;
    checkRecordSize(input, size);
  }
  if (size > 0) yield { offset, bytes: Buffer.concat(held) };
}
