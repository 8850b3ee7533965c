import type { Catalog } from '#main/catalog/catalog.ts';
import { relationOf } from '#shared/authority/authority.ts';
import type { Heading } from '#shared/authority/heading.ts';
import { BOUNDARY } from '#shared/authority/naco.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { doubtOf, type LinkedHeading, needsFlip } from './resolve.ts';
import { PENDING } from './tables.ts';

const COLUMNS = 6;
const BATCH = 100;
// OR FAIL spares SQLite the journal that it keeps to take back one statement of several rows.
const unmatchedRows = (count: number): string =>
  `INSERT OR FAIL INTO heading (record_id, field_index, type, thesaurus, key, matched)
   VALUES ${Array(count).fill('(?, ?, ?, ?, ?, ?)').join(', ')}`;
const [ONE_ROW, MANY_ROWS] = [unmatchedRows(1), unmatchedRows(BATCH)];

/** Writes the `heading` table. Unmatched headings, which are most of an import's, are stored many at a time. */
export class HeadingRows {
  readonly #catalog: Catalog;
  #waiting: unknown[] = [];
  readonly #waitingRecords = new Set<number>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(entry: StoredEntry, link: LinkedHeading): void {
    const { heading, state, target, level, chosen, rivals } = link;
    if (state === 'unmatched' && !chosen && heading.use !== 'reference') {
      this.#addUnmatched(entry.id, heading);
      return;
    }
    const pending = needsFlip(link) ? PENDING[doubtOf(entry, link) ? 'doubtful' : 'flip'] : PENDING.none;
    this.#catalog
      .sql('INSERT INTO heading VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(
        [entry.id, heading.fieldIndex, heading.type, heading.thesaurus, heading.key],
        [heading.use === 'reference' ? relationOf(heading) : null, state, target?.id ?? null, level?.key ?? null],
        [Number(chosen ?? false), pending, rivals?.length ?? 0],
      );
  }

  /** Answers with the authorities that the record was linked to. */
  remove(id: number): (number | null)[] {
    if (this.#waitingRecords.has(id)) this.flush();
    const remove = this.#catalog.sql<number | null>('DELETE FROM heading WHERE record_id = ? RETURNING authority_id');
    return remove.pluck().all(id);
  }

  /** The records with a heading that has this key, or goes on from it with further subfields. */
  recordsUnder(key: string): number[] {
    this.flush();
    const query =
      'SELECT record_id FROM heading WHERE key = ? UNION ALL SELECT record_id FROM heading WHERE key > ? AND key < ?';
    const afterBoundary = String.fromCharCode(BOUNDARY.charCodeAt(0) + 1);
    return this.#catalog
      .sql<number>(query)
      .pluck()
      .all(key, key + BOUNDARY, key + afterBoundary);
  }

  flush(): void {
    if (this.#waiting.length === 0) return;
    for (let at = 0; at < this.#waiting.length; at += COLUMNS) {
      this.#catalog.sql(ONE_ROW).run(this.#waiting.slice(at, at + COLUMNS));
    }
    this.#waiting = [];
    this.#waitingRecords.clear();
  }

  #addUnmatched(id: number, { fieldIndex, type, thesaurus, key, levels }: Heading): void {
    this.#waitingRecords.add(id);
    this.#waiting.push(id, fieldIndex, type, thesaurus, key, levels.length > 1 ? levels[0]?.key : null);
    if (this.#waiting.length < BATCH * COLUMNS) return;
    this.#catalog.sql(MANY_ROWS).run(...this.#waiting);
    this.#waiting = [];
    this.#waitingRecords.clear();
  }
}
