import type { Catalog } from '#main/catalog/catalog.ts';
import { toBytes } from './bytes.ts';
import { BLOCKS, MOST_DOCUMENTS } from './layout.ts';
import { eachLive, openIndex, type Shelf } from './segment.ts';
import type { BuiltSegment } from './segment-writer.ts';
import { storeSegment } from './store-segment.ts';

/** This many segments of about one size are made into one. */
const CROWD = 8;
/** Segments with more live documents than this are left alone, so that no save waits long. */
const SETTLED = CROWD ** 4;
/** This many records are looked for one by one, which for a save is far less work than placing them all. */
const SOUGHT = 64;

/** Adds and removes documents within one transaction. */
export class IndexWriter {
  readonly #catalog: Catalog;
  /** The records whose segments are still being built, each with its place among all that were announced. */
  readonly #pending = new Map<number, number>();
  #announced = 0;
  #arrived = 0;
  /** Where each record is stored, as segment * MOST_DOCUMENTS + document. Loaded once there are many removals. */
  #stored: Float64Array | undefined;
  #sought = 0;
  readonly #removed = new Map<number, number[]>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** Says that a record will come in a segment. Documents arrive in the order in which they were announced. */
  announce(id: number): void {
    this.#pending.set(id, this.#announced++);
  }

  store(segment: BuiltSegment): void {
    const dead: number[] = [];
    for (const [document, id] of segment.ids.entries()) {
      if (this.#pending.get(id) === this.#arrived++) this.#pending.delete(id);
      else dead.push(document);
    }
    if (dead.length === segment.ids.length) return;
    storeSegment(this.#catalog, segment, dead);
    this.#storeRemovals();
    this.#stored = undefined;
  }

  remove(id: number): void {
    if (this.#pending.delete(id)) return;
    if (this.#sought++ >= SOUGHT) this.#stored ??= this.#locate();
    const place = this.#stored ? this.#stored[id] : this.#seek(id);
    if (!place) return;
    if (this.#stored) this.#stored[id] = 0;
    const segment = Math.floor(place / MOST_DOCUMENTS);
    if (!this.#removed.has(segment)) this.#removed.set(segment, []);
    this.#removed.get(segment)?.push(place % MOST_DOCUMENTS);
  }

  /** Drops the segments that are mostly dead or too many, and returns their records, which must be added again. */
  retire(): number[] {
    this.#storeRemovals();
    const live = ({ segment, dead }: Shelf): number => segment.size - dead.length;
    const { shelves } = openIndex(this.#catalog);
    const retired = new Set(shelves.filter((shelf) => live(shelf) * 3 < shelf.segment.size));
    const small = shelves.filter((shelf) => !retired.has(shelf) && live(shelf) < SETTLED);
    for (const peers of Map.groupBy(small, (shelf) => live(shelf).toString(CROWD).length).values()) {
      if (peers.length >= CROWD) for (const shelf of peers) retired.add(shelf);
    }
    const ids: number[] = [];
    for (const shelf of retired) {
      eachLive(shelf, (id) => ids.push(id));
      const { id } = shelf.segment;
      this.#catalog.sql('DELETE FROM search_block WHERE id >= ? AND id < ?').run(id * BLOCKS, (id + 1) * BLOCKS);
      this.#catalog.sql('DELETE FROM search_column WHERE segment = ?').run(id);
      this.#catalog.sql('DELETE FROM search_segment WHERE id = ?').run(id);
    }
    this.#stored = undefined;
    return ids;
  }

  #storeRemovals(): void {
    const read = this.#catalog.sql<Buffer>('SELECT dead FROM search_segment WHERE id = ?').pluck();
    for (const [segment, documents] of this.#removed) {
      const dead = Buffer.concat([read.get(segment) as Buffer, toBytes(documents)]);
      this.#catalog.sql('UPDATE search_segment SET dead = ? WHERE id = ?').run(dead, segment);
    }
    this.#removed.clear();
  }

  #seek(id: number): number | undefined {
    this.#storeRemovals();
    for (const { segment, dead } of openIndex(this.#catalog).shelves) {
      const { ids } = segment;
      for (let document = ids.indexOf(id); document >= 0; document = ids.indexOf(id, document + 1)) {
        if (!dead.includes(document)) return segment.id * MOST_DOCUMENTS + document;
      }
    }
    return undefined;
  }

  #locate(): Float64Array {
    this.#storeRemovals();
    const last = this.#catalog.sql<number | null>('SELECT max(id) FROM record').pluck().get() ?? 0;
    const stored = new Float64Array(last + 1);
    for (const shelf of openIndex(this.#catalog).shelves) {
      eachLive(shelf, (id, document) => {
        stored[id] = shelf.segment.id * MOST_DOCUMENTS + document;
      });
    }
    return stored;
  }
}
