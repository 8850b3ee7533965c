import type { Catalog } from '#main/catalog/catalog.ts';

/** Looking through this many takes as long as asking the table. */
const MOST_WAITING = 4096;
const BATCH = 64;
const rows = (count: number): string =>
  `INSERT OR IGNORE INTO match_key VALUES ${Array(count).fill('(?, ?)').join(', ')}`;
const [ONE_ROW, MANY_ROWS] = [rows(1), rows(BATCH)];

/** The keys that a write has yet to put into `match_key`, where many at a time and in order cost a third as much. */
export class WaitingKeys {
  readonly #catalog: Catalog;
  #keys: number[] = [];
  #ids: number[] = [];

  static of(catalog: Catalog): WaitingKeys | undefined {
    return catalog.forThisWrite(WaitingKeys);
  }

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(key: number, id: number): void {
    this.#keys.push(key);
    if (this.#ids.push(id) >= MOST_WAITING) this.store();
  }

  /** Stores them all if this key is among them, so that the table has the whole answer for it. */
  settle(key: number): void {
    if (this.#keys.includes(key)) this.store();
  }

  store(): void {
    const [keys, ids] = [this.#keys, this.#ids];
    [this.#keys, this.#ids] = [[], []];
    const values: number[] = [];
    for (const at of [...keys.keys()].sort((a, b) => (keys[a] as number) - (keys[b] as number)))
      values.push(keys[at] as number, ids[at] as number);
    let at = 0;
    for (; at + 2 * BATCH <= values.length; at += 2 * BATCH)
      this.#catalog.sql(MANY_ROWS).run(...values.slice(at, at + 2 * BATCH));
    for (; at < values.length; at += 2) this.#catalog.sql(ONE_ROW).run(values[at], values[at + 1]);
  }
}
