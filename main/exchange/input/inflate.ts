import { crc32 } from 'node:zlib';
import { Gunzip, Inflate } from 'fflate';
import { Failure } from '#shared/api/failure.ts';
import { LIMITS, sizeText } from '#shared/exchange/limits.ts';
import type { Input } from './input.ts';

/** Deflate expands at most about 1,000 times, so this bounds what one step can hold in memory. */
const STEP = 2 ** 13;

/** Counts what one file unpacks to, through every archive inside it. */
export class Allowance {
  readonly #name: string;
  readonly #most: number;
  readonly #spent = new Map<Input, number>();
  #total = 0;

  constructor(name: string, size: number) {
    this.#name = name;
    this.#most = Math.min(LIMITS.unpacked, Math.max(LIMITS.ratioFrom, size * LIMITS.ratio));
  }

  /** An input that is read again is counted once. */
  reach(input: Input, size: number): void {
    const before = this.#spent.get(input) ?? 0;
    if (size <= before) return;
    this.#spent.set(input, size);
    this.#total += size - before;
    if (this.#total <= this.#most) return;
    const limit = this.#most === LIMITS.unpacked ? sizeText(LIMITS.unpacked) : `${LIMITS.ratio} times its size`;
    throw new Failure('input', `${this.#name} was refused: it unpacks to more than the limit of ${limit}.`);
  }
}

/** Gives what can be unpacked, and notes in `damage` why the rest cannot. */
function* unpack(
  into: Input,
  packed: Iterable<Buffer>,
  stream: Gunzip | Inflate,
  allowance: Allowance,
  seen: (bytes: Uint8Array) => void,
): Generator<Buffer, boolean> {
  const ready: Buffer[] = [];
  let size = 0;
  stream.ondata = (bytes: Uint8Array): void => {
    seen(bytes);
    size += bytes.length;
    if (bytes.length > 0) ready.push(Buffer.from(bytes));
  };
  const push = (bytes: Uint8Array, last: boolean): boolean => {
    try {
      stream.push(bytes, last);
      return true;
    } catch {
      into.damage = last ? 'the packed data is cut short' : 'the packed data is damaged';
      return false;
    }
  };
  for (const chunk of packed) {
    for (let at = 0; at < chunk.length; at += STEP) {
      const sound = push(chunk.subarray(at, at + STEP), false);
      allowance.reach(into, size);
      yield* ready.splice(0);
      if (!sound) return false;
    }
  }
  const whole = push(new Uint8Array(0), true);
  yield* ready;
  return whole;
}

const BAD_CHECKSUM = 'the packed data fails its checksum, so it is cut short or some of its text may be wrong';

export function gunzipped(packed: Input, allowance: Allowance): Input {
  const input: Input = {
    name: packed.name,
    *chunks() {
      let checksum = 0;
      let tail: Buffer = Buffer.alloc(0);
      function* watched(): Generator<Buffer> {
        for (const chunk of packed.chunks()) {
          tail = Buffer.concat([tail.subarray(-8), chunk]);
          yield chunk;
        }
      }
      const stream = new Gunzip();
      stream.onmember = (): void => {
        checksum = 0;
      };
      const whole = yield* unpack(input, watched(), stream, allowance, (bytes) => {
        if (bytes.length > 0) checksum = crc32(bytes, checksum);
      });
      const stated = Buffer.alloc(4);
      stated.writeUInt32LE(checksum);
      // Padding may follow the trailer, so the checksum is looked for and not read from a fixed place.
      if (tail.lastIndexOf(stated) >= 0 && (whole || checksum !== 0)) input.damage = packed.damage;
      else input.damage ??= BAD_CHECKSUM;
    },
  };
  return input;
}

/** An entry of a zip archive. Without `checksum`, none is checked. */
export function unzipped(
  name: string,
  entry: { packed(): Iterable<Buffer>; deflated: boolean; checksum?: number },
  allowance: Allowance,
): Input {
  const input: Input = {
    name,
    *chunks() {
      let checksum = 0;
      const seen = (bytes: Uint8Array): void => {
        if (bytes.length > 0) checksum = crc32(bytes, checksum);
      };
      if (entry.deflated) {
        yield* unpack(input, entry.packed(), new Inflate(), allowance, seen);
      } else {
        let size = 0;
        for (const chunk of entry.packed()) {
          seen(chunk);
          size += chunk.length;
          allowance.reach(input, size);
          yield chunk;
        }
      }
      if (entry.checksum !== undefined && entry.checksum !== checksum) input.damage ??= BAD_CHECKSUM;
    },
  };
  return input;
}
