import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Expansion } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import { signOf } from '#shared/search/analysis.ts';
import { KEYWORD } from '#shared/search/field-table.ts';
import { foldCode } from '#shared/search/fold.ts';
import { parseQuery, type Query, wordsOfQuery } from '#shared/search/query.ts';
import { queryFault } from '#shared/search/query-tokens.ts';
import { synonymsSetting } from '#shared/search/settings.ts';
import { splitWord } from '#shared/search/split.ts';
import { synonymTable } from '#shared/search/synonyms.ts';
import {
  combined,
  exactWord,
  isIsbn,
  isStopWord,
  type Vocabulary,
  type Wording,
  wordingOf,
} from '#shared/search/wording.ts';
import { analyzerOf } from './analyzer.ts';
import { type Condition, EVERYTHING, NOTHING } from './condition.ts';
import { languageCode, Prefixes, type Scope } from './prefixes.ts';

export interface CompiledQuery {
  condition: Condition;
  expansions: Expansion[];
  /** Set by `text_lang()`: only text in these languages is searched. */
  languages: string[];
  /** The query without its operators and prefixes. */
  words: string;
}

const MOST_WORDS = 1000;
const MOST_WILDCARDS = 50;

export function compileQuery(catalog: Catalog, criteria: Criteria): CompiledQuery {
  return new Compiler(catalog, criteria).whole(criteria.query);
}

type Mode = Criteria['mode'];

class Compiler {
  readonly #catalog: Catalog;
  readonly #criteria: Criteria;
  readonly #prefixes: Prefixes;
  readonly #vocabulary: Vocabulary;
  readonly #expansions: Expansion[] = [];
  readonly #languages: string[] = [];

  constructor(catalog: Catalog, criteria: Criteria) {
    this.#catalog = catalog;
    this.#criteria = criteria;
    this.#prefixes = new Prefixes(catalog, criteria);
    this.#vocabulary = { analyze: analyzerOf(catalog), synonyms: synonymTable(catalog.setting(synonymsSetting)) };
  }

  whole(text: string): CompiledQuery {
    const query = this.#parse(text);
    const words = wordsOfQuery(query).trim();
    requireModest(words);
    if (query.type === 'word' && /^[*?]+\p{L}[\p{L}*?]*$/u.test(query.text)) {
      throw queryFault('a wildcard cannot be the first letter of a word.', query.at);
    }
    const condition = this.#compile(query, this.#prefixes.scope(KEYWORD), this.#criteria.mode) ?? EVERYTHING;
    return { condition, expansions: this.#expansions, languages: this.#languages, words };
  }

  #parse(text: string): Query {
    return parseQuery(text, (name) => this.#prefixes.has(name));
  }

  /** Undefined for a part that asks nothing, such as an empty phrase. */
  #compile(query: Query, scope: Scope, mode: Mode): Condition | undefined {
    switch (query.type) {
      case 'word':
      case 'phrase':
        return this.#text(query.text, query.at, scope) ?? this.#sign(query.text, scope);
      case 'near': {
        if (!scope.target) throw queryFault('NEAR works only in fields of words.', query.at);
        const wording = this.#wording(query, query.at);
        return wording && { type: 'words', target: scope.target, wording };
      }
      case 'run':
        return this.#run(query.parts, scope, mode);
      case 'and':
      case 'or':
        return joined(
          query.type,
          query.parts.map((part) => this.#compile(part, scope, mode)),
        );
      case 'not':
        return { type: 'not', part: this.#compile(query.part, scope, mode) ?? NOTHING };
      case 'field':
        return this.#field(query, scope, mode);
      case 'call':
        if (query.name === 'item_lang') {
          return joined(
            'or',
            query.values.map((value) => this.#text(value, query.at, this.#prefixes.scope('lang'))),
          );
        }
        this.#languages.push(...query.values.map(languageCode));
        return undefined;
    }
  }

  #field(query: Query & { type: 'field' }, outer: Scope, mode: Mode): Condition | undefined {
    const inField = (): Condition | undefined => this.#compile(query.part, this.#prefixes.scope(query.name), mode);
    if (!query.spaced) return inField();
    const name: Query = { type: 'word', text: query.name, at: query.at };
    if (query.part.type !== 'word' && query.part.type !== 'phrase') {
      return query.part.type === 'field' ? this.#run([name, query.part], outer, mode) : inField();
    }
    // "Subject: a novel" may be a pasted title, so it is searched both ways.
    const asText = this.#run([name, query.part], outer, mode);
    try {
      return joined('or', [inField(), asText]);
    } catch (error) {
      if (error instanceof Failure && error.code === 'usage') return asText;
      throw error;
    }
  }

  #run(given: Query[], scope: Scope, mode: Mode): Condition | undefined {
    const parts = flattened(given);
    const loose = parts.filter((part) => part.type === 'word');
    const text = loose.map(({ text }) => text).join(' ');
    const others = parts.filter((part) => part.type !== 'word');
    const compile = (part: Query): Condition | undefined => this.#compile(part, scope, mode);
    // What is left out, and limits such as a language or a date, hold whatever the mode.
    const limits = others.filter((part) => this.#isLimit(part));
    const required = (found: Condition | undefined): Condition | undefined =>
      joined('and', [found, ...limits.map(compile)]);
    const sought = others.filter((part) => !limits.includes(part));

    if (loose[0] && (mode === 'phrase' || scope.rewrite || isIsbn(text))) {
      const phrase = this.#text(text, loose[0].at, scope) ?? this.#sign(text, scope);
      return required(joined(mode === 'any' ? 'or' : 'and', [phrase, ...sought.map(compile)]));
    }
    const meaningful = loose.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
    const telling = scope.target ? meaningful.filter(({ text }) => !isStopWord(text, this.#vocabulary)) : meaningful;
    const beside = telling.length > 0 || sought.some(({ type }) => type !== 'field');
    const kept = beside ? telling : meaningful.length > 0 || sought.length > 0 ? meaningful : loose;
    const words = joined(mode === 'any' ? 'or' : 'and', [...kept, ...sought].map(compile));
    // A synonym of several words stands for them when they are all that was typed.
    const synonym =
      loose[0] && loose.length > 1 && sought.length === 0 && this.#vocabulary.synonyms.has(foldCode(text));
    return required(synonym ? joined('or', [words, this.#text(text, 0, scope)]) : words);
  }

  #isLimit(query: Query): boolean {
    if (query.type === 'not' || query.type === 'call') return true;
    return query.type === 'field' && !query.spaced && this.#prefixes.scope(query.name).limit;
  }

  #text(text: string, at: number, scope: Scope): Condition | undefined {
    if (scope.rewrite) {
      const { query, added } = scope.rewrite.rewrite(this.#catalog, text, this.#criteria.type);
      this.#expansions.push({ label: scope.rewrite.label, term: text, added });
      return this.#compile(this.#parse(query), this.#prefixes.scope(KEYWORD), 'all') ?? NOTHING;
    }
    const wording = scope.target && wordingOf(text, this.#vocabulary);
    const words: Condition | undefined = scope.target && wording && { type: 'words', target: scope.target, wording };
    return joined('or', [words, scope.value?.(text, at)]);
  }

  #sign(text: string, { target }: Scope): Condition | undefined {
    const bare = text.trim();
    if (!target || bare === '') return undefined;
    if (bare === '*') {
      const anywhere = 'field' in target && target.field === KEYWORD;
      return anywhere ? EVERYTHING : { type: 'words', target, wording: { type: 'pattern', pattern: '*' } };
    }
    const sign = signOf(bare);
    return sign ? { type: 'words', target, wording: exactWord(sign) } : NOTHING;
  }

  #wording(query: Query, at: number): Wording | undefined {
    if (query.type === 'word' || query.type === 'phrase') return wordingOf(query.text, this.#vocabulary);
    if (query.type === 'or')
      return combined(
        'either',
        query.parts.map((part) => this.#wording(part, at)),
      );
    if (query.type !== 'near') throw queryFault('NEAR joins words, phrases, or words joined by OR.', at);
    const left = this.#wording(query.left, query.at);
    const right = this.#wording(query.right, query.at);
    return left && right ? { type: 'near', left, right, within: query.within } : (left ?? right);
  }
}

/** Every other search waits while one runs. */
function requireModest(words: string): void {
  const runs = words.split(/\s+/);
  if (runs.length > MOST_WORDS || runs.flatMap(splitWord).filter(({ span }) => span === 1).length > MOST_WORDS) {
    throw queryFault(`it has more than ${MOST_WORDS} words.`, 0);
  }
  if ((words.match(/[*?]+/g)?.length ?? 0) > MOST_WILDCARDS) {
    throw queryFault(`it has more than ${MOST_WILDCARDS} wildcards.`, 0);
  }
}

function joined(type: 'and' | 'or', parts: (Condition | undefined)[]): Condition | undefined {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 1 ? { type, parts: given } : given[0];
}

/** Parentheses around plain words, as in a pasted title, change nothing. */
function flattened(parts: Query[]): Query[] {
  return parts.flatMap((part) =>
    part.type === 'run' && part.parts.every(({ type }) => type === 'word' || type === 'run')
      ? flattened(part.parts)
      : part,
  );
}
