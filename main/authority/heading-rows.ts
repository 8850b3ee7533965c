import type { Catalog } from '#main/catalog/catalog.ts';
import { relationOf } from '#shared/authority/authority.ts';
import type { Heading } from '#shared/authority/heading.ts';
import { BOUNDARY } from '#shared/authority/naco.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { doubtOf, type LinkedHeading, needsFlip } from './resolve.ts';
import { KEY_INDEX, PENDING } from './tables.ts';

const COLUMNS = 6;
const BATCH = 100;
/** A change set may do without the index of keys once it has written this many headings. */
const MANY = 5000;
// OR FAIL spares SQLite the journal that it keeps to take back one statement of several rows.
const unmatchedRows = (count: number): string =>
  `INSERT OR FAIL INTO heading (record_id, field_index, type, thesaurus, key, matched)
   VALUES ${Array(count).fill('(?, ?, ?, ?, ?, ?)').join(', ')}`;
const [ONE_ROW, MANY_ROWS] = [unmatchedRows(1), unmatchedRows(BATCH)];

/**
 * Writes the `heading` table. Unmatched headings, which are most of an import's, are stored many at a time. Keys arrive in
 * no order, so a change set that outgrows the table drops their index and builds it again by sorting.
 */
export class HeadingRows {
  readonly #catalog: Catalog;
  #waiting: unknown[] = [];
  #waitingRecords = new Set<number>();
  #written = 0;
  #index: 'kept' | 'dropped' | 'needed' = 'kept';

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(entry: StoredEntry, link: LinkedHeading): void {
    const { heading, state, target, level, chosen, rivals } = link;
    if (++this.#written % MANY === 0) this.#weighIndex();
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
    if (this.#waitingRecords.has(id)) this.#storeWaiting();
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

  /** Makes the table whole for reading. */
  flush(): void {
    this.#storeWaiting();
    if (this.#index === 'dropped') this.#catalog.database.exec(KEY_INDEX);
    this.#index = 'needed';
  }

  #weighIndex(): void {
    if (this.#index !== 'kept') return;
    // It is asked each time the count doubles, and reads no further than it must.
    const doubled = Number.isInteger(Math.log2(this.#written / MANY));
    const beyond = this.#catalog.sql('SELECT 1 FROM heading LIMIT 1 OFFSET ?');
    if (!doubled || beyond.get(3 * this.#written)) return;
    this.#catalog.database.exec('DROP INDEX heading_key');
    this.#index = 'dropped';
  }

  #storeWaiting(): void {
    if (this.#waiting.length === 0) return;
    for (let at = 0; at < this.#waiting.length; at += COLUMNS) {
      this.#catalog.sql(ONE_ROW).run(this.#waiting.slice(at, at + COLUMNS));
    }
    this.#waiting = [];
    this.#waitingRecords = new Set();
  }

  #addUnmatched(id: number, { fieldIndex, type, thesaurus, key, levels }: Heading): void {
    this.#waitingRecords.add(id);
    this.#waiting.push(id, fieldIndex, type, thesaurus, key, levels.length > 1 ? levels[0]?.key : null);
    if (this.#waiting.length < BATCH * COLUMNS) return;
    this.#catalog.sql(MANY_ROWS).run(...this.#waiting);
    this.#waiting = [];
    this.#waitingRecords = new Set();
  }
}
