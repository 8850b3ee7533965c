import { extractIsbn, isbn10, normalizeIsbn } from '#shared/marc/identifiers.ts';
import type { Analyzer, Word } from './analysis.ts';
import { foldCode } from './fold.ts';
import { UNSPACED } from './split.ts';

/** Words to be found within one field. */
export type Wording =
  /** Any form of the stem, or with `exact` only the word as written. */
  | { type: 'word'; stem: string; text: string; exact: boolean }
  | { type: 'pattern'; pattern: string }
  | { type: 'either' | 'phrase'; parts: Wording[] }
  | { type: 'near'; left: Wording; right: Wording; within: number };

export interface Vocabulary {
  analyze: Analyzer;
  synonyms: ReadonlyMap<string, readonly string[]>;
}

const NO_SYNONYMS = new Map<string, string[]>();

export function exactWord(text: string): Wording {
  return { type: 'word', stem: text, text, exact: true };
}

export function combined(type: 'either' | 'phrase', parts: (Wording | undefined)[]): Wording | undefined {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 1 ? { type, parts: given } : given[0];
}

/** The words of a text one after the other. Undefined if it has none. */
export function wordingOf(text: string, vocabulary: Vocabulary): Wording | undefined {
  const runs = text.split(/[\s\0-\x1f]+/).filter(Boolean);
  const phrase = combined(
    'phrase',
    runs.map((run) => runWording(run, vocabulary)),
  );
  const synonyms = vocabulary.synonyms.get(foldCode(text));
  if (runs.length > 1 && synonyms) return combined('either', [phrase, ...synonymWordings(synonyms, vocabulary)]);
  return combined('either', [phrase, ...isbnForms(text).map(exactWord)]);
}

export function isStopWord(text: string, { analyze }: Vocabulary): boolean {
  const words = analyze(text);
  return words.length === 1 && words[0]?.stop === true && !text.includes('*');
}

/** Whether a text is an ISBN and nothing else, however it is divided. */
export function isIsbn(text: string): boolean {
  return (
    /^(?:isbn[:\s]*)?[\d\s\p{Pd}]{9,20}x?$/iu.test(text) &&
    foldCode(text).replace('isbn', '').length === extractIsbn(text)?.length
  );
}

function isbnForms(text: string): string[] {
  if (!isIsbn(text)) return [];
  return [...new Set([extractIsbn(text), normalizeIsbn(text), isbn10(text)])].flatMap(
    (form) => form?.toLowerCase() ?? [],
  );
}

function runWording(run: string, vocabulary: Vocabulary): Wording | undefined {
  const words = vocabulary.analyze(run);
  const literal = stretch(words, 0, Math.max(0, ...words.map(({ position, span }) => position + span)), vocabulary);
  const bare = run.replace(/^[^\p{L}\p{N}]+/u, '');
  if (!/[*?]/.test(bare) || UNSPACED.test(bare)) return literal;
  const pieces = bare.split(/[^\p{L}\p{N}\p{M}*?]+/u).map((piece) => foldCode(piece).replace(/^[*?]+/, ''));
  const pattern = (text: string): Wording | undefined =>
    /[*?]/.test(text) ? { type: 'pattern', pattern: text } : runWording(text, vocabulary);
  const wild = [pattern(foldCode(bare)), pieces.length > 1 ? combined('phrase', pieces.map(pattern)) : undefined];
  // A question mark at the end may be a wildcard, or the end of a pasted title.
  const question = /^[^*?]*\?[^\p{L}\p{N}*]*$/u.test(bare) || /^[^*]*\?\p{P}/u.test(bare.replace(/\?+/g, '?'));
  return combined('either', question ? [literal, ...wild] : wild);
}

/** The parts from `first` up to `end` in a row, or any word that is several of them taken whole. */
function stretch(words: Word[], first: number, end: number, vocabulary: Vocabulary): Wording | undefined {
  const parts: (Wording | undefined)[] = [];
  for (let at = first; at < end; ) {
    const here = words.filter(({ position, span }) => position === at && at + span <= end);
    const widest = here.reduce<Word | undefined>((a, b) => (a && a.span >= b.span ? a : b), undefined);
    const span = widest?.span ?? 1;
    const inside =
      span > 1
        ? stretch(
            words.filter((word) => word !== widest && word.position >= at && word.position < at + span),
            at,
            at + span,
            vocabulary,
          )
        : undefined;
    parts.push(combined('either', [inside, widest && oneWord(widest, vocabulary)]));
    at += span;
  }
  return combined('phrase', parts);
}

function oneWord({ stem, text, stop }: Word, vocabulary: Vocabulary): Wording | undefined {
  const synonyms = vocabulary.synonyms.get(text);
  if (synonyms) return combined('either', synonymWordings(synonyms, vocabulary));
  return { type: 'word', stem, text, exact: stop };
}

function synonymWordings(synonyms: readonly string[], { analyze }: Vocabulary): (Wording | undefined)[] {
  return synonyms.map((synonym) => wordingOf(synonym, { analyze, synonyms: NO_SYNONYMS }));
}
