import type { FieldType } from './field-table.ts';
import { KEYWORD } from './field-table.ts';
import { foldCode } from './fold.ts';
import { plainWords } from './query.ts';

/** One row of the advanced search. */
export interface AdvancedRow {
  /** How it joins all the rows above it. In the first row only NOT means anything. */
  join: 'AND' | 'OR' | 'NOT';
  /** A prefix without its colon. */
  field: string;
  type: FieldType;
  match: 'all' | 'any' | 'phrase';
  text: string;
  /** The end of a range of dates, which `text` begins. */
  until?: string;
}

/** The query that the rows stand for, read from the top down. Empty rows are passed over. */
export function buildQuery(rows: readonly AdvancedRow[], stopWords: readonly string[] = []): string {
  let query = '';
  let loose = false;
  for (const row of rows) {
    const part = rowQuery(row, stopWords);
    if (part === '') continue;
    if (query === '') {
      query = row.join === 'NOT' ? `NOT ${part}` : part;
    } else {
      // OR binds loosest, so what it joined needs parentheses before anything else is added.
      query = `${loose && row.join !== 'OR' ? `(${query})` : query} ${row.join} ${part}`;
      loose = row.join === 'OR';
    }
  }
  return query;
}

function rowQuery(row: AdvancedRow, stopWords: readonly string[]): string {
  const value = row.field === '' ? '' : rowValue(row, stopWords);
  return value === '' || row.field === KEYWORD ? value : `${row.field}:${value}`;
}

function rowValue({ type, match, text, until = '' }: AdvancedRow, stopWords: readonly string[]): string {
  if (type === 'date') {
    const [from, to] = [text, until].map((date) => plainWords(date).replaceAll(' ', ''));
    return from === to ? (from ?? '') : `${from}..${to}`;
  }
  const whole = text.replaceAll('"', ' ').trim();
  if (/^[\p{L}\p{N}*?-]*$/u.test(whole) && plainWords(whole) === whole) return whole;
  if (type === 'code' || match === 'phrase') return `"${whole}"`;
  const words = plainWords(text)
    .split(' ')
    .filter((word) => foldCode(word) !== '');
  const telling = words.filter((word) => !stopWords.includes(foldCode(word)));
  const sought = match === 'any' && telling.length > 0 ? telling : words;
  return sought.length > 1 ? `(${sought.join(match === 'any' ? ' OR ' : ' ')})` : (sought[0] ?? `"${whole}"`);
}
