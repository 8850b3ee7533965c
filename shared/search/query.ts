import { type QueryToken, queryFault, tokenize } from './query-tokens.ts';

/** A query as it was typed. `at` is a place in its text, from 0. */
export type Query =
  | { type: 'word'; text: string; at: number }
  | { type: 'phrase'; text: string; at: number }
  | { type: 'near'; left: Query; right: Query; within: number; at: number }
  /** Side by side with no operator: the mode says how they join. */
  | { type: 'run'; parts: Query[] }
  | { type: 'and' | 'or'; parts: Query[] }
  | { type: 'not'; part: Query }
  | { type: 'field'; name: string; part: Query; at: number; spaced: boolean }
  | { type: 'call'; name: string; values: string[]; at: number };

const DEEPEST_QUERY = 100;
export const FARTHEST_NEAR = 100;
const USUAL_NEAR = 10;

/** NEAR binds tightest, then words side by side, then NOT and AND, then OR. Throws a failure with the place of a fault. */
export function parseQuery(text: string, isPrefix: (name: string) => boolean): Query {
  const tokens = tokenize(text, isPrefix);
  return tokens.length === 0 ? { type: 'run', parts: [] } : new Parser(tokens).whole();
}

/** The words of a query without its operators. */
export function wordsOfQuery(query: Query): string {
  if (query.type === 'call') return '';
  if ('text' in query) return query.text;
  if (query.type === 'near') return `${wordsOfQuery(query.left)} ${wordsOfQuery(query.right)}`;
  return 'parts' in query ? query.parts.map(wordsOfQuery).join(' ') : wordsOfQuery(query.part);
}

/** Text as a phrase of a query. */
export function quoted(text: string): string {
  return `"${text.replace(/["*?]/g, ' ').trim()}"`;
}

/** Text with nothing left in it that a query would take for an operator. */
export function plainWords(text: string): string {
  return text
    .replace(/["“()]|:/g, ' ')
    .replace(/(?<!\S)(AND|OR|NOT|NEAR\S*)(?!\S)/g, (operator) => operator.toLowerCase())
    .replace(/\s+/g, ' ')
    .trim();
}

class Parser {
  readonly #tokens: QueryToken[];
  #next = 0;
  #depth = 0;

  constructor(tokens: QueryToken[]) {
    this.#tokens = tokens;
  }

  whole(): Query {
    const query = this.#or();
    const extra = this.#peek();
    if (extra) throw queryFault('this parenthesis closes nothing.', extra.at);
    return query;
  }

  #or(): Query {
    const parts = [this.#and()];
    while (this.#take('OR')) parts.push(this.#and());
    return parts.length === 1 ? (parts[0] as Query) : { type: 'or', parts };
  }

  #and(): Query {
    const parts = [this.#run()];
    while (this.#take('AND')) parts.push(this.#run());
    return parts.length === 1 ? (parts[0] as Query) : { type: 'and', parts };
  }

  #run(): Query {
    const parts = [this.#not()];
    while (!['AND', 'OR', ')', undefined].includes(this.#peek()?.type)) parts.push(this.#not());
    return parts.length === 1 ? (parts[0] as Query) : { type: 'run', parts };
  }

  #not(): Query {
    const not = this.#take('NOT');
    return not ? { type: 'not', part: this.#deeper(not, () => this.#not()) } : this.#field();
  }

  #field(): Query {
    const prefix = this.#take('prefix');
    if (!prefix) return this.#near(this.#unit());
    const part = this.#deeper(prefix, () => this.#field());
    return { type: 'field', name: prefix.text, part, at: prefix.at, spaced: prefix.spaced === true };
  }

  #near(left: Query): Query {
    const near = this.#take('NEAR');
    if (!near) return left;
    const within = near.text === '' ? USUAL_NEAR : /^\/\d+$/.test(near.text) ? Number(near.text.slice(1)) : -1;
    if (within < 0 || within > FARTHEST_NEAR) {
      throw queryFault(`NEAR takes a distance of up to ${FARTHEST_NEAR} words, as in NEAR/3.`, near.at);
    }
    const right = this.#unit();
    return this.#deeper(near, () => this.#near({ type: 'near', left, right, within: within || 1, at: near.at }));
  }

  #unit(): Query {
    const before = this.#tokens[this.#next - 1];
    const token = this.#tokens[this.#next++];
    if (token?.type === 'word' || token?.type === 'phrase') return { type: token.type, text: token.text, at: token.at };
    if (token?.type === 'call') {
      const values = token.text.split(/[\s,]+/).filter(Boolean);
      if (values.length === 0) throw queryFault(`${token.name} needs a language, such as eng.`, token.at);
      return { type: 'call', name: token.name ?? '', values, at: token.at };
    }
    if (token?.type === '(') {
      if (this.#take(')')) return { type: 'run', parts: [] };
      const inside = this.#peek() && this.#deeper(token, () => this.#or());
      if (!inside || !this.#take(')')) throw queryFault('this parenthesis is never closed.', token.at);
      return inside;
    }
    if (before && before.type !== '(') {
      throw queryFault(
        `${before.type === 'prefix' ? `${before.text}:` : before.type} needs a word after it.`,
        before.at,
      );
    }
    if (token?.type === ')') throw queryFault('this parenthesis closes nothing.', token.at);
    throw queryFault(`${token?.type} needs a word before it.`, token?.at ?? 0);
  }

  #deeper(token: QueryToken, parse: () => Query): Query {
    if (++this.#depth > DEEPEST_QUERY) throw queryFault(`it is nested deeper than ${DEEPEST_QUERY} levels.`, token.at);
    const query = parse();
    this.#depth--;
    return query;
  }

  #peek(): QueryToken | undefined {
    return this.#tokens[this.#next];
  }

  #take(type: QueryToken['type']): QueryToken | undefined {
    return this.#peek()?.type === type ? this.#tokens[this.#next++] : undefined;
  }
}
