import { parseCallNumber, withoutSegmentation } from '../call-number.ts';
import type { CopyValues } from '../copy.ts';
import { shelfMark } from '../describe.ts';

/** The width of a character of the label's font, and the height of a line, as parts of the font's size. */
const ADVANCE = 0.6;
export const LEADING = 1.12;
const MM_PER_POINT = 25.4 / 72;
/** Smaller type cannot be read on a shelf. */
export const LEGIBLE_POINTS = 6;

/** A call number as it stands on a spine: the class, each cutter, the date, the volume and the copy on a line each. */
export function spineLines(values: CopyValues): string[] {
  if (!values.callNumber) return [];
  const { scheme, prefix, classification, itemPart } = parseCallNumber(values.callNumber, values.scheme);
  const isLc = scheme === 'lc' || scheme === 'nlm';
  const classLines = isLc
    ? classification.split(/(?<=^[a-z]+) ?(?=\d)/i)
    : [scheme === 'dewey' ? withoutSegmentation(classification) : classification];
  const cutters = isLc ? itemPart.replace(/(?<=\d)(?=\.?[A-Z]\d)/g, ' ').replace(/^\. /, '.') : itemPart;
  const after = shelfMark({ ...values, callNumberPrefix: undefined }).slice(values.callNumber.length);
  // `v. 2` stays on one line.
  const words = (text = ''): string[] => text.replace(/(?<=(?:^| )[a-z]{1,5}\.) (?=\d)/g, '').split(/\s+/);
  return [
    ...words(values.callNumberPrefix),
    ...words(prefix),
    ...classLines,
    ...words(cutters),
    ...words(after),
  ].filter(Boolean);
}

function lengthOf(line: string): number {
  // Marks take no room, and Chinese, Japanese and Korean characters take that of nearly two letters.
  return [...line.replace(/\p{M}/gu, '').replace(/[\u2e80-\ud7af]/g, 'xx')].length;
}

/** The largest type, up to `points`, in which the lines fit a box that is measured in millimetres. */
export function pointsToFit(lines: string[], width: number, height: number, points: number): number {
  const widest = Math.max(1, ...lines.map(lengthOf));
  return Math.min(points, width / (widest * ADVANCE * MM_PER_POINT), height / (lines.length * LEADING * MM_PER_POINT));
}

/** Nothing is cut off: the type shrinks a little, and on a low label the shortest neighbouring lines are joined. */
export function fitLines(
  given: string[],
  width: number,
  height: number,
  points: number,
): { lines: string[]; points: number } {
  let lines = given;
  let best = { lines, points: pointsToFit(lines, width, height, points) };
  while (lines.length > 1 && best.points < points * 0.8) {
    const pairs = lines.slice(1).map((line, at) => `${lines[at]} ${line}`);
    const shortest = pairs.reduce((found, pair, at) => (pair.length < (pairs[found]?.length ?? 0) ? at : found), 0);
    lines = lines.toSpliced(shortest, 2, pairs[shortest] ?? '');
    const size = pointsToFit(lines, width, height, points);
    if (size > best.points) best = { lines, points: size };
  }
  return best;
}
