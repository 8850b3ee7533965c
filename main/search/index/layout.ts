/**
 * The index is a list of segments. A segment holds a batch of records, its _documents_, numbered from 0, and never
 * changes once written, but for its list of dead documents. So whatever is read from one can be kept in memory, and
 * catching up with a write, by any process, is reading the short table of segments.
 */
export const TABLES = `
  DROP TABLE IF EXISTS search_segment;
  DROP TABLE IF EXISTS search_block;
  DROP TABLE IF EXISTS search_column;
  DROP TABLE IF EXISTS search_value;

  -- A token is never used twice, as an id can be after a rollback or a rebuild.
  CREATE TABLE search_segment (
    id INTEGER PRIMARY KEY,
    token TEXT NOT NULL,
    size INTEGER NOT NULL,
    dead BLOB NOT NULL
  ) STRICT;

  -- A stretch of a segment's terms in order, and where each occurs. Its id is segment * BLOCKS + its number.
  CREATE TABLE search_block (id INTEGER PRIMARY KEY, terms TEXT NOT NULL, postings BLOB NOT NULL) STRICT;

  -- Arrays over a segment's documents: ids, facet values and sort orders.
  CREATE TABLE search_column (segment INTEGER NOT NULL, name TEXT NOT NULL, data BLOB NOT NULL) STRICT;
  CREATE UNIQUE INDEX search_column_name ON search_column (segment, name);

  CREATE TABLE search_value (id INTEGER PRIMARY KEY, facet TEXT NOT NULL, value TEXT NOT NULL) STRICT;
  CREATE UNIQUE INDEX search_value_text ON search_value (facet, value);
`;

export const BLOCKS = 2 ** 20;
export const MOST_DOCUMENTS = 2 ** 15;
export const LAST_PLACE = 2 ** 29;
export const LONGEST_SPAN = 255;

/** Where a word stands. Each occurrence carries the number of one, so a word is indexed once for all its fields. */
export interface Context {
  /** The field's tag; an 880 has the tag of its partner too. */
  tags: readonly string[];
  code: string;
  /** The names of the search fields that take it. */
  fields: readonly string[];
  weight: number;
  language?: string;
}

/** Words are filed by stem, so that a stem's forms lie together, with the word as written after a space. */
export function wordTerm(stem: string, text: string): string {
  return stem === text ? `${stem} ` : `${stem} ${text}`;
}

export function writtenForm(term: string): string {
  const space = term.indexOf(' ');
  return space === term.length - 1 ? term.slice(0, space) : term.slice(space + 1);
}

/** A value that is compared whole: a code, a date or a fixed field. */
export function valueTerm(field: string, value: string): string {
  return `\x01${field}\x02${value}`;
}
