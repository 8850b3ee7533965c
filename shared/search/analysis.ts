import lunr from 'lunr';
import { fold, foldCode } from './fold.ts';
import { type Piece, splitWord } from './split.ts';

/** A piece of text as the index knows it. `text` is folded, and otherwise as written. */
export interface Word extends Piece {
  stem: string;
  stop: boolean;
  /** Kept from the stemmer. */
  kept: boolean;
}

export interface WordLists {
  stopWords: readonly string[];
  protectedWords: readonly string[];
}

/** The one way from text to words, for indexing, querying and highlighting. */
export interface Analyzer {
  /** The words of one run of characters between spaces. */
  (run: string): Word[];
  /** What the pipeline makes of one word from `foldWord`. */
  stem(text: string): string;
}

export const LONGEST_WORD = 64;
/** The punctuation of ISBD stands alone in nearly every record, and means nothing to a search. */
const SEPARATORS = /^[\p{Cc}\p{Cf}\p{Pd}/:;=.,+()[\]"'|]*$/u;

export function createAnalyzer({ stopWords, protectedWords }: WordLists): Analyzer {
  const stop = new Set(stopWords.map(foldCode));
  const kept = new Set(protectedWords.map(foldCode));
  const isKept = (text: string): boolean => stop.has(text) || kept.has(text) || !/^[a-z]{3,}$/.test(text);

  const steps: Record<string, lunr.PipelineFunction> = {
    fold: (token) => {
      const word = wordOf(token);
      word.text = word.stem = foldWord(word.text);
      return word.text === '' ? null : token.update(() => word.text);
    },
    // Stop words are marked and not dropped, because a title can be made of them.
    stop: (token) => {
      wordOf(token).stop = stop.has(token.toString());
      return token;
    },
    protect: (token) => {
      const word = wordOf(token);
      word.kept = isKept(word.text);
      return token;
    },
    stem: (token) => {
      const word = wordOf(token);
      if (!word.kept) word.stem = lunr.stemmer(token).toString();
      return token;
    },
  };
  const pipeline = new lunr.Pipeline();
  for (const [name, step] of Object.entries(steps)) {
    lunr.Pipeline.registerFunction(step, name);
    pipeline.add(step);
    // A step closes over one catalog's lists, so it does not stay in Lunr's global register.
    delete registered()[name];
  }
  const run = (text: string): Word[] =>
    pipeline.run(splitWord(text).map((piece) => new lunr.Token(piece.text, asWord(piece)))).map(wordOf);
  const stem = (text: string): string => (isKept(text) ? text : lunr.stemmer(new lunr.Token(text, {})).toString());
  return Object.assign(run, { stem });
}

/** A sign that stands alone, such as `&`. It is found when asked for by itself, and takes no place in a phrase. */
export function signOf(text: string): string | undefined {
  return SEPARATORS.test(text) ? undefined : fold(text).replace(/\s/g, '').slice(0, LONGEST_WORD).toWellFormed();
}

export function foldWord(text: string): string {
  const folded = /^\w*$/.test(text) ? text.toLowerCase() : foldCode(text);
  return folded.length > LONGEST_WORD ? folded.slice(0, LONGEST_WORD).toWellFormed() : folded;
}

function asWord({ text, start, end, position, span }: Piece): Word {
  return { text, start, end, position, span, stem: text, stop: false, kept: false };
}

function wordOf(token: lunr.Token): Word {
  return (token as lunr.Token & { metadata: Word }).metadata;
}

function registered(): Record<string, unknown> {
  return (lunr.Pipeline as unknown as { registeredFunctions: Record<string, unknown> }).registeredFunctions;
}
