import type { Catalog } from '#main/catalog/catalog.ts';
import { type Authority, authorityNumbers, recordDay } from '#shared/authority/authority.ts';
import { spelling } from '#shared/authority/flip.ts';
import { type Heading, headingText, headingType } from '#shared/authority/heading.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { filingKey, nonFilingIndicator } from '#shared/marc/filing.ts';
import { FORMS_PER_AUTHORITY } from './tables.ts';

export const USED_TOKEN = '_used';

/** A token that no word of a heading can be, since keys have no underscore. */
export function token(facet: 'schema' | 'type' | 'in', value: string): string {
  return `_${facet}_${value.replace(/[^a-z0-9]/g, '_')}`;
}

export function formsOf({ preferred, variants }: Authority): Heading[] {
  return [preferred, ...variants].slice(0, FORMS_PER_AUTHORITY);
}

export function storeAuthority(catalog: Catalog, entry: StoredEntry, authority: Authority): void {
  const { preferred, thesaurus, standing } = authority;
  catalog
    .sql('INSERT INTO authority VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0)')
    .run(
      entry.id,
      entry.schema,
      preferred.type,
      headingType(preferred),
      thesaurus,
      standing,
      Number(authority.provisional),
      Number(preferred.levels.length > 1),
      authority.forbids.join(' '),
      authorityNumbers(entry.record).join(' '),
      recordDay(entry),
      preferred.key,
      headingText(preferred),
      spelling(preferred),
    );
  const insert = catalog.sql('INSERT INTO authority_form VALUES (?, ?, ?, ?, ?, ?)');
  for (const [place, form] of formsOf(authority).entries()) {
    const text = headingText(form);
    const skipped = form.schema === 'marc21' ? nonFilingIndicator(form.field, true) : 0;
    insert.run(entry.id, place, form.type, form.key, text, filingKey(text, skipped));
  }
}

export function removeAuthority(catalog: Catalog, id: number): void {
  catalog.sql('DELETE FROM authority WHERE id = ?').run(id);
  catalog.sql('DELETE FROM authority_form WHERE authority_id = ?').run(id);
}

/** Brings the word index up to date for one authority. FTS5 is fastest when the ids come in ascending order. */
export function indexWords(catalog: Catalog, id: number, indexedBefore: boolean): void {
  const first = id * FORMS_PER_AUTHORITY;
  if (indexedBefore) {
    const stored = catalog.sql<number>('SELECT rowid FROM authority_words WHERE rowid >= ? AND rowid < ?').pluck();
    // FTS5 seeks only by an integer, and a JavaScript number is bound as a real.
    for (const rowid of stored.all(BigInt(first), BigInt(first + FORMS_PER_AUTHORITY))) {
      catalog.sql('DELETE FROM authority_words WHERE rowid = ?').run(BigInt(rowid));
    }
  }
  const forms = catalog
    .sql<[number, string, string, string, string, string, number]>(
      `SELECT f.place, f.key, f.type, a.type, a.schema, a.thesaurus, a.uses
       FROM authority a JOIN authority_form f ON f.authority_id = a.id WHERE a.id = ? AND a.standing = 'established'`,
    )
    .raw()
    .all(id);
  for (const [place, key, formType, type, schema, thesaurus, uses] of forms) {
    const tokens = [token('schema', schema), token('type', formType), token('type', type), token('in', thesaurus)];
    catalog
      .sql('INSERT INTO authority_words (rowid, words) VALUES (?, ?)')
      .run(BigInt(first + place), `${key} ${tokens.join(' ')} ${uses > 0 ? USED_TOKEN : ''}`);
  }
}
