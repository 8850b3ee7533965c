import { replaceSubfield } from './fixes.ts';
import { type Inspection, placeOf } from './inspection.ts';

interface Mark {
  pattern: RegExp;
  name: string;
  /** What to add, where there is no choice. */
  only?: string;
}

const FULL_STOP: Mark = { pattern: /[.?!]["”’'\])]*$/, name: 'a full stop', only: '.' };

/** The mark before a subfield of 245. `np` is `$p` after `$n`. A full stop before `$b` leads to another work's title. */
const MARKS: Record<string, Mark> = {
  b: { pattern: /(\s[:;=؛]|\.)$/, name: 'a space and a colon, semicolon or equals sign' },
  c: { pattern: /\s\/$/, name: 'a space and a slash', only: ' /' },
  n: FULL_STOP,
  p: FULL_STOP,
  np: { pattern: /,$/, name: 'a comma', only: ',' },
};

function punctuated(text: string, mark: Mark): string | undefined {
  const spaced = text.replace(/(?<=[^\s:;=/])[:;=/]$/, ' $&');
  if (mark.pattern.test(spaced)) return spaced;
  return mark.only && /[\p{L}\p{M}\p{N})\]?!]$/u.test(text) ? text + mark.only : undefined;
}

/** The ISBD order and marks of 245, where Leader/18 says that the record has them. */
export function checkPunctuation({ entry, defined, report }: Inspection): void {
  const title = defined.find(({ field }) => field.tag === '245');
  if (!title || entry.schema !== 'marc21' || entry.kind !== 'bib' || !/[ai]/.test(entry.record.leader.charAt(18)))
    return;
  const parts = [...title.field.subfields.entries()].filter(
    ([, { code, value }]) => /[a-y]/.test(code) && value.trim() !== '',
  );
  const start = parts.findIndex(([, { code }]) => code === 'a' || code === 'k');
  if (start > 0) {
    report('punctuation', placeOf(title, { subfieldIndex: parts[0]?.[0] }), 'The title in $a should come first.');
    return;
  }
  for (const [order, [at, before]] of parts.entries()) {
    const code = parts[order + 1]?.[1].code ?? '';
    const mark = code && (MARKS[before.code + code] ?? MARKS[code]);
    const text = before.value.replace(/[\s\p{Cf}]+$/u, '');
    if (!mark || mark.pattern.test(text)) continue;
    const value = punctuated(text, mark);
    const fix =
      value === undefined ? undefined : replaceSubfield('Punctuate it', title.index, at, { ...before, value });
    report(
      'punctuation',
      placeOf(title, { subfieldIndex: at }),
      `The text before $${code} should end with ${mark.name}.`,
      fix,
    );
  }
}
