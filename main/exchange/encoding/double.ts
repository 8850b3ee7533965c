import { isUtf8 } from 'node:buffer';
import { upperHalf } from './code-pages.ts';

/** What Windows-1252 shows for bytes 80 to 9F. */
const WINDOWS = '€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ';
const FOLLOWER = `[\\x80-\\xbf${WINDOWS}]`;
const SEQUENCES = new RegExp(
  `(?:[\\xc2-\\xdf]${FOLLOWER}|[\\xe0-\\xef]${FOLLOWER}{2}|[\\xf0-\\xf4]${FOLLOWER}{3})+`,
  'g',
);

/** A quick first look, which every doubly encoded text passes. */
export const MAYBE_DOUBLE = new RegExp(`[\\xc2-\\xf4]${FOLLOWER}`);

/** An accented capital before a closing quote or a no-break space, as in `CAFÉ»`, is real text. */
const INNOCENT = /^[\xc4-\xdf][»«”“’‘›‹…–—\xa0®™]$|^[\xe0-\xef][\xa0…][»«”“–—]$/;

function undoneOnce(text: string): string {
  const runs = text.match(SEQUENCES) ?? [];
  if (runs.every((run) => INNOCENT.test(run))) return text;
  // Where other Latin-1 letters stand as they should, the pairs are chance, as Czech `Úž` is.
  if (/[\xc0-\xff]/.test(text.replace(SEQUENCES, '')) || runs.every((run) => /^[\xc9\xcd\xda\xdd][šžŠŽ]$/.test(run)))
    return text;
  const windows = upperHalf('windows-1252');
  return text.replace(SEQUENCES, (run) => {
    const bytes = Buffer.from(
      [...run].map((shown) => (shown > '\xff' ? 128 + windows.indexOf(shown) : shown.charCodeAt(0))),
    );
    return isUtf8(bytes) ? bytes.toString() : run;
  });
}

/** Text whose UTF-8 was taken for Latin-1 or Windows-1252 and encoded again, as it was before. Other text is unchanged. */
export function undoDoubleEncoding(text: string): string {
  if (!MAYBE_DOUBLE.test(text)) return text;
  const once = undoneOnce(text);
  return once === text ? text : undoDoubleEncoding(once);
}
