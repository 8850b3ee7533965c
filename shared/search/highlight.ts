import type { Marks } from '#shared/api/search.ts';
import type { Analyzer } from './analysis.ts';
import { fitsPattern } from './wildcard.ts';

export interface Stretch {
  text: string;
  marked: boolean;
}

/** Divides a text into the words that a search matched and what lies between. Together they are the text. */
export function highlight(text: string, { stems, patterns }: Marks, analyze: Analyzer): Stretch[] {
  if (stems.length + patterns.length === 0) return [{ text, marked: false }];
  const marked = new Uint8Array(text.length);
  for (const { 0: run, index } of text.matchAll(/\S+/g)) {
    for (const word of analyze(run)) {
      if (stems.includes(word.stem) || patterns.some((pattern) => fitsPattern(pattern, word.text))) {
        marked.fill(1, index + word.start, index + word.end);
      }
    }
  }
  const stretches: Stretch[] = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (marked[end] === marked[start]) continue;
    stretches.push({ text: text.slice(start, end), marked: marked[start] === 1 });
    start = end;
  }
  return stretches;
}
