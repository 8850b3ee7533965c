import { checkRecordSize, type Frame } from '../format.ts';
import { headOf, type Input } from '../input/input.ts';
import { split } from '../input/split.ts';

/** Gathers lines into records. `begins` sees each line, one character a byte, and says whether it starts a new one. */
export function* lineGroups(input: Input, begins: (line: string) => boolean): Generator<Frame> {
  const head = headOf(input, 2 ** 16);
  let lines: Buffer[] = [];
  let [offset, size] = [0, 0];
  for (const line of split(input, head.includes(0x0d) && !head.includes(0x0a) ? 0x0d : 0x0a)) {
    if (begins(line.bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '')) && size > 0) {
      yield { offset, bytes: Buffer.concat(lines) };
      [lines, offset, size] = [[], line.offset, 0];
    }
    lines.push(line.bytes);
    // Each line costs memory of its own, however short it is.
    size += Math.max(32, line.bytes.length);
    checkRecordSize(input, size);
  }
  if (size > 0) yield { offset, bytes: Buffer.concat(lines) };
}

/** Without a byte-order mark, which files that were joined have in the middle too, or the end-of-file byte of DOS. */
export function unmarked(bytes: Buffer): Buffer {
  return bytes.subarray(
    bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 3 : 0,
    bytes.at(-1) === 0x1a ? -1 : undefined,
  );
}
