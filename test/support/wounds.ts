import fc from 'fast-check';
import { Failure } from '#shared/api/failure.ts';

const MARKS = [...'\0\t\n\r\x1b\x1d\x1e\x1f "$&\'()*,-./09:;<=>?[\\]^_{|}'];
const WORDS = ['__proto__', 'constructor', 'null', '-1', '99999999999999999999', '<!--', '<![CDATA[', '&#0;', '\x1b$1'];

/** Damage as a disk, a transfer or a hand does it: some is cut out, put in, or copied from elsewhere in the text. */
export function wounds(units, most = 4) {
  const put = fc.array(fc.oneof(units, fc.constantFrom(...MARKS), fc.constantFrom(...WORDS)), { maxLength: 3 });
  const wound = fc.record({
    at: fc.noBias(fc.nat()),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 12, 60, 1e6),
    put: fc.oneof({ arbitrary: put.map((pieces) => pieces.join('')), weight: 4 }, fc.noBias(fc.nat())),
  });
  return fc.array(wound, { minLength: 1, maxLength: most });
}

export const BYTES = fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte));
export const LETTERS = fc.constantFrom(
  ...'aXé‡ǂİßﬃ²٣紅𠮷“”\u0301\u200f\uf001\u2028',
  '\ud800',
  ' OR ',
  ' NOT ',
  ' NEAR/',
);

export function wounded(text, list) {
  return list.reduce((hurt, { at, cut, put }) => {
    const place = at % (hurt.length + 1);
    const from = typeof put === 'number' ? put % (hurt.length + 1) : undefined;
    return hurt.slice(0, place) + (from === undefined ? put : hurt.slice(from, from + 30)) + hurt.slice(place + cut);
  }, text);
}

export function woundedBytes(bytes, list) {
  return Buffer.from(wounded(Buffer.from(bytes).toString('latin1'), list), 'latin1');
}

/** The result, or undefined after a refusal in the user's words. Any other error is thrown. */
export async function unlessRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Failure && error.code !== 'internal') return undefined;
    throw error;
  }
}

/** `FUZZ_SEED=7 FUZZ_TIMES=50 npm test -- fuzz` makes a longer run with other damage. */
export function fuzzing(runs) {
  return { seed: Number(process.env.FUZZ_SEED ?? 2709), numRuns: runs * Number(process.env.FUZZ_TIMES ?? 1) };
}
