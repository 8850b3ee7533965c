import { DATA_AT, DELIMITER, subfieldSpans } from './notation.ts';

export interface Match {
  from: number;
  to: number;
}

/** Finds the text whether its accents are composed or not, and never half of an accented letter. */
export function patternFor(text: string, matchCase: boolean): RegExp | undefined {
  const literal = (part: string): string => part.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&');
  const letters = text.replaceAll('ǂ', DELIMITER).match(/\P{M}\p{M}*|\p{M}+/gu);
  const source = letters?.map(
    (letter) => `(?:${literal(letter.normalize('NFC'))}|${literal(letter.normalize('NFD'))})`,
  );
  return source && new RegExp(`${source.join('')}(?!\\p{M})`, matchCase ? 'gu' : 'giu');
}

/** The matches in a line of the MARC view. A subfield's code is matched only together with its delimiter. */
export function matchesIn(line: string, pattern: RegExp): Match[] {
  const codes = subfieldSpans(line).flatMap(({ from, valueAt }) => (valueAt > from + 1 ? from + 1 : []));
  const matches: Match[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(line); found; found = pattern.exec(line)) {
    if (codes.includes(found.index)) pattern.lastIndex = found.index + 1;
    else matches.push({ from: found.index, to: pattern.lastIndex });
  }
  return matches;
}

/** Tags and indicators can be found, but only data is replaced. */
export function replacedIn(line: string, matches: readonly Match[], text: string): { line: string; count: number } {
  const inData = matches.filter(({ from }) => from >= DATA_AT);
  const result = inData.reduceRight((edited, { from, to }) => edited.slice(0, from) + text + edited.slice(to), line);
  return { line: result, count: inData.length };
}
