import { Failure } from '#shared/api/failure.ts';
import { extractIsbn, extractIssn, isbn10, normalizeIsbn, normalizeLccn } from '#shared/marc/identifiers.ts';
import { parseQuery, plainWords, type Query, quoted, wordsOfQuery } from '#shared/search/query.ts';
import { INDEXES, type Index } from './target.ts';

export interface Term {
  index: Index;
  text: string;
  phrase?: boolean;
  /** Any ending may follow. */
  truncated?: boolean;
}

/** A search in the shape that both Z39.50 and CQL have. `not` is "and not". */
export type Search = Term | { join: 'and' | 'or' | 'not'; left: Search; right: Search };

const PREFIXES = new Map<string, Index>([...INDEXES.map((index) => [index, index] as const), ['name', 'author']]);
/** The catalog's own prefixes that no target knows. Taken for words, they would quietly find nothing. */
const LOCAL_PREFIXES = ['publisher', 'date', 'lang', 'format', 'barcode', 'heading'];
/** Some servers fail a whole search over one word that they do not index. */
const STOP_WORDS = new Set('a an and by for in not of on or the to with'.split(' '));
const MAX_TERMS = 40;

/**
 * Reads a query as the catalog's own search does. Each word becomes a term of its own, since servers differ on whether
 * several words are a phrase.
 */
export function searchOf(text: string): Search {
  if (/^[\d\s-]+x?$/i.test(text.trim()) && normalizeIsbn(text.trim())) return numberSearch('isbn', text.trim());
  const query = parseQuery(text, (name) => PREFIXES.has(name) || LOCAL_PREFIXES.includes(name));
  const search = convert(query, 'any');
  if (!search) throw new Failure('usage', 'Give a word or a number to search for.');
  return search;
}

/** The query for what was typed into a box for each index. A box whose text is in quotation marks is a phrase. */
export function queryOf(boxes: Partial<Record<Index, string>>): string {
  return INDEXES.flatMap((index) => {
    const text = boxes[index]?.trim();
    if (!text) return [];
    return `${index}:${isNumber(index) || /^".*"$/.test(text) ? quoted(text) : `(${plainWords(text)})`}`;
  }).join(' ');
}

function isNumber(index: Index): boolean {
  return index === 'isbn' || index === 'issn' || index === 'lccn';
}

function convert(query: Query, index: Index): Search | undefined {
  switch (query.type) {
    case 'field': {
      const named = PREFIXES.get(query.name);
      if (!named && query.spaced) return joined('and', [wordSearch(index, query.name), convert(query.part, index)]);
      if (!named) throw unsupported(`${query.name}:`);
      return isNumber(named) && query.part.type === 'run'
        ? numberSearch(named, wordsOfQuery(query.part))
        : convert(query.part, named);
    }
    case 'word':
      return isNumber(index) ? numberSearch(index, query.text) : wordSearch(index, query.text);
    case 'phrase':
      if (isNumber(index)) return numberSearch(index, query.text);
      return query.text.trim() ? spellings({ index, text: query.text.trim(), phrase: true }) : undefined;
    case 'or':
      return joined(
        'or',
        query.parts.map((part) => convert(part, index)),
      );
    case 'run':
    case 'and':
      return allOf(query.parts, index);
    case 'not':
      throw new Failure('usage', 'NOT needs something to be found before it, as in title:whales NOT author:melville.');
    default:
      throw unsupported(query.type === 'near' ? 'NEAR' : query.name);
  }
}

function allOf(parts: Query[], index: Index): Search | undefined {
  const wanted = parts.filter(({ type }) => type !== 'not');
  const telling = wanted.filter((part) => part.type !== 'word' || !STOP_WORDS.has(trimmed(part.text).toLowerCase()));
  const found = joined(
    'and',
    (telling.length > 0 ? telling : wanted).map((part) => convert(part, index)),
  );
  const unwanted = parts.flatMap((part) => (part.type === 'not' ? [convert(found ? part.part : part, index)] : []));
  return joined('not', [found, ...unwanted]);
}

function joined(join: 'and' | 'or' | 'not', parts: (Search | undefined)[]): Search | undefined {
  const [first, ...rest] = parts.filter((part) => part !== undefined);
  if (rest.length >= MAX_TERMS) throw new Failure('usage', `A search of a server can have up to ${MAX_TERMS} words.`);
  return first && rest.reduce((left, right) => ({ join, left, right }), first);
}

function trimmed(word: string): string {
  return word.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}+#]+$/gu, '');
}

function wordSearch(index: Index, word: string): Search | undefined {
  const text = trimmed(word);
  if (index === 'any' && /^[\d-]+x?$/i.test(text) && normalizeIsbn(text)) return numberSearch('isbn', text);
  if (text.includes('*')) throw unsupported('a * inside a word');
  return text ? spellings({ index, text, ...(word.endsWith('*') && { truncated: true }) }) : undefined;
}

/** A server that does not normalize finds an accented word only in the form that its records have. */
function spellings(term: Term): Search {
  return anyForm(term, [term.text.normalize('NFC'), term.text.normalize('NFD')]);
}

/** An ISBN is asked for in both its lengths, and an LCCN with and without the space after its prefix. */
function numberSearch(index: Index, text: string): Search {
  const lccn = index === 'lccn' ? normalizeLccn(text) : undefined;
  const forms =
    index === 'isbn'
      ? [normalizeIsbn(text) ?? extractIsbn(text), isbn10(text)]
      : [index === 'issn' ? extractIssn(text) : lccn, lccn?.replace(/^[a-z]+/, '$& ')];
  if (!forms[0]) throw new Failure('usage', `“${text.trim()}” is not an ${index.toUpperCase()}.`);
  return anyForm({ index, text }, forms);
}

function anyForm(term: Term, forms: (string | undefined)[]): Search {
  const terms = [...new Set(forms)].map((text) => (text === undefined ? undefined : { ...term, text }));
  return joined('or', terms) ?? term;
}

function unsupported(what: string): Failure {
  const prefixes = INDEXES.map((index) => `${index}:`).join(' ');
  return new Failure('usage', `A server cannot be searched with ${what}. Use words, AND, OR, NOT and ${prefixes}`);
}
