import { foldCode } from './fold.ts';

/**
 * For each word, what is searched in its place. `tv, television` makes each stand for both;
 * `pixima => pixma` replaces the left side with the right.
 */
export function synonymTable(lines: readonly string[]): Map<string, string[]> {
  const table = new Map<string, string[]>();
  const list = (text: string): string[] => text.split(',').flatMap((entry) => entry.trim() || []);
  for (const line of lines) {
    if (line.trimStart().startsWith('#')) continue;
    const [left = '', right = left] = line.split('=>');
    for (const word of list(left)) table.set(foldCode(word), [...(table.get(foldCode(word)) ?? []), ...list(right)]);
  }
  return table;
}

export function synonymFault(line: string): string | undefined {
  if (line.trimStart().startsWith('#')) return undefined;
  const sides = line.split('=>');
  if (sides.length > 2) return `“${line}” has more than one =>.`;
  if (sides.some((side) => foldCode(side) === '')) return `“${line}” needs a word on each side.`;
  if (sides.length === 1 && !line.includes(',')) return `“${line}” needs a second word, after a comma or =>.`;
  return undefined;
}
