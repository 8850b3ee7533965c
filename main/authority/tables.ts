import type { Catalog } from '#main/catalog/catalog.ts';
import type { AuthoritySummary } from '#shared/api/authority.ts';

export const LINKS = 'authority';

/** The values of `heading.pending`. */
export const PENDING = { none: 0, flip: 1, doubtful: 2 } as const;

/** A form's rowid in `authority_words` is its authority's id times this, plus its place in the record. */
export const FORMS_PER_AUTHORITY = 4096;

export const KEY_INDEX = 'CREATE INDEX heading_key ON heading (key)';

export const TABLES = `
  DROP TABLE IF EXISTS authority;
  DROP TABLE IF EXISTS authority_form;
  DROP TABLE IF EXISTS authority_words;
  DROP TABLE IF EXISTS heading;
  DROP TABLE IF EXISTS heading_word;
  DROP TABLE IF EXISTS linking;

  CREATE TABLE authority (
    id INTEGER PRIMARY KEY,
    schema TEXT NOT NULL,
    type TEXT NOT NULL,
    named_type TEXT NOT NULL,
    thesaurus TEXT NOT NULL,
    standing TEXT NOT NULL,
    provisional INTEGER NOT NULL,
    subdivided INTEGER NOT NULL,
    forbids TEXT NOT NULL,
    numbers TEXT NOT NULL,
    day TEXT NOT NULL,
    key TEXT NOT NULL,
    heading TEXT NOT NULL,
    spelling TEXT NOT NULL,
    uses INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX authority_used ON authority (id) WHERE uses > 0;

  -- The preferred heading (place 0) and the variants of each authority.
  CREATE TABLE authority_form (
    authority_id INTEGER NOT NULL,
    place INTEGER NOT NULL,
    type TEXT NOT NULL,
    key TEXT NOT NULL,
    text TEXT NOT NULL,
    filing TEXT NOT NULL,
    PRIMARY KEY (authority_id, place)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX authority_form_key ON authority_form (key);
  CREATE INDEX authority_form_filing ON authority_form (filing);

  -- The words of each established form, with tokens for its schema, type, thesaurus and use.
  CREATE VIRTUAL TABLE authority_words USING fts5 (
    words, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '+&@#$_'"
  );

  -- Every controlled heading of every record, linked or not. One with a relation is an authority's see-also.
  CREATE TABLE heading (
    record_id INTEGER NOT NULL,
    field_index INTEGER NOT NULL,
    type TEXT NOT NULL,
    thesaurus TEXT NOT NULL,
    key TEXT NOT NULL,
    relation TEXT,
    state TEXT NOT NULL DEFAULT 'unmatched',
    authority_id INTEGER,
    -- The leading part of the key that the link is made by. Of an unmatched subject, the part before its subdivisions.
    matched TEXT,
    chosen INTEGER NOT NULL DEFAULT 0,
    pending INTEGER NOT NULL DEFAULT 0,
    rivals INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (record_id, field_index)
  ) STRICT, WITHOUT ROWID;
  ${KEY_INDEX};
  CREATE INDEX heading_authority ON heading (authority_id, relation) WHERE authority_id IS NOT NULL;
  CREATE INDEX heading_pending ON heading (authority_id, pending) WHERE pending > 0;

  -- The words that headings have had, for correcting spelling. A shelf is an initial and a length.
  CREATE TABLE heading_word (
    shelf TEXT NOT NULL,
    word TEXT NOT NULL,
    weight INTEGER NOT NULL,
    PRIMARY KEY (shelf, word)
  ) STRICT, WITHOUT ROWID;

  -- The value of the lastLinking setting that the links were made under.
  CREATE TABLE linking (setting TEXT NOT NULL) STRICT;
  INSERT INTO linking VALUES ('');
`;

/** The columns of `authority a` that `toSummary` reads. */
export const SUMMARY =
  'a.id, a.schema, a.heading, a.named_type AS type, a.thesaurus, a.standing, a.provisional, a.uses';
export type SummaryRow = Omit<AuthoritySummary, 'provisional'> & { provisional: number };

export function toSummary({
  id,
  schema,
  heading,
  type,
  thesaurus,
  standing,
  provisional,
  uses,
}: SummaryRow): AuthoritySummary {
  return { id, schema, heading, type, thesaurus, standing, provisional: provisional === 1, uses };
}

export function summaryOf(catalog: Catalog, id: number): AuthoritySummary | undefined {
  const row = catalog.sql<SummaryRow>(`SELECT ${SUMMARY} FROM authority a WHERE a.id = ?`).get(id);
  return row && toSummary(row);
}
