import { Failure } from '#shared/api/failure.ts';

export interface QueryToken {
  type: 'word' | 'phrase' | 'prefix' | 'call' | '(' | ')' | 'AND' | 'OR' | 'NOT' | 'NEAR';
  /** A word, the inside of a phrase, a prefix without its colon, the distance of NEAR, or the inside of a call. */
  text: string;
  at: number;
  /** The name of a call such as `item_lang(...)`. */
  name?: string;
  /** For a prefix with a space after its colon, which may as well be a word of a pasted title. */
  spaced?: boolean;
}

const LONGEST_QUERY = 20_000;
const PREFIX = /([A-Za-z\d][\w-]*(?:\$[a-z\d$]+|\[\d{1,2}(?:-\d{1,2})?\])?):/y;
const CALL = /(item_lang|text_lang)\(/iy;
const WORD = /[^\s()"“]+/y;

export function queryFault(message: string, position: number): Failure {
  return new Failure('usage', `The query is malformed at character ${position + 1}: ${message}`, position);
}

export function tokenize(query: string, isPrefix: (name: string) => boolean): QueryToken[] {
  if (query.length > LONGEST_QUERY) throw queryFault('it is too long.', LONGEST_QUERY);
  const tokens: QueryToken[] = [];
  const read = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(query);
  };
  for (let at = 0; at < query.length; ) {
    const character = query[at] as string;
    const afterPrefix = tokens.at(-1)?.type === 'prefix' && query[at - 1] === ':';
    const call = read(CALL, at);
    const prefix = afterPrefix ? null : read(PREFIX, at);
    if (/\s/.test(character)) {
      at++;
    } else if (character === '(' || character === ')') {
      tokens.push({ type: character, text: character, at: at++ });
    } else if (character === '"' || character === '“') {
      const end = query.indexOf(character === '"' ? '"' : '”', at + 1);
      // Inches, as in 12" singles, and a curly quote without its partner are punctuation.
      const inches = /\d/.test(query[at - 1] ?? '');
      if (end >= 0 && !inches) tokens.push({ type: 'phrase', text: query.slice(at + 1, end), at });
      else if (character === '"' && !inches) throw queryFault('this quotation mark is never closed.', at);
      at = end >= 0 && !inches ? end + 1 : at + 1;
    } else if (call) {
      const end = query.indexOf(')', at);
      if (end < 0) throw queryFault('this parenthesis is never closed.', at + call[0].length - 1);
      tokens.push({ type: 'call', name: call[1]?.toLowerCase(), text: query.slice(at + call[0].length, end), at });
      at = end + 1;
    } else if (prefix?.[1] && isPrefix(prefix[1].toLowerCase()) && !endsTitle(query, prefix)) {
      const end = at + prefix[0].length;
      tokens.push({ type: 'prefix', text: prefix[1].toLowerCase(), at, spaced: /\s/.test(query[end] ?? '') });
      at = end;
    } else {
      const text = read(WORD, at)?.[0] ?? character;
      tokens.push(afterPrefix ? { type: 'word', text, at } : wordOrOperator(text, at));
      at += text.length;
    }
  }
  return tokens;
}

/** A pasted title proper may end in its ISBD colon, as in "The Author:". */
function endsTitle(query: string, prefix: RegExpExecArray): boolean {
  return /^[A-Z]/.test(prefix[0]) && query.slice(prefix.index + prefix[0].length).trim() === '';
}

function wordOrOperator(text: string, at: number): QueryToken {
  if (text === 'AND' || text === 'OR' || text === 'NOT') return { type: text, text, at };
  if (text === 'NEAR' || text.startsWith('NEAR/')) return { type: 'NEAR', text: text.slice(4), at };
  return { type: 'word', text, at };
}
