import type { Catalog } from '#main/catalog/catalog.ts';

const MOST_WAITING = 16_384;
const BATCH = 64;
const rows = (count: number): string =>
  `INSERT OR IGNORE INTO match_key VALUES ${Array(count).fill('(?, ?)').join(', ')}`;
const [ONE_ROW, MANY_ROWS] = [rows(1), rows(BATCH)];

/** The keys that a write has yet to put into `match_key`, where many at a time and in order cost a fifth as much. */
export class WaitingKeys {
  readonly #catalog: Catalog;
  #holders = new Map<number, number[]>();

  static of(catalog: Catalog): WaitingKeys | undefined {
    return catalog.forThisWrite(WaitingKeys);
  }

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(key: number, id: number): void {
    const holders = this.#holders.get(key);
    if (!holders) this.#holders.set(key, [id]);
    else if (holders.at(-1) !== id) holders.push(id);
    if (this.#holders.size >= MOST_WAITING || (holders?.length ?? 0) >= BATCH) this.store();
  }

  remove(key: number, id: number): void {
    const others = this.#holders.get(key)?.filter((holder) => holder !== id);
    if (others) this.#holders.set(key, others);
  }

  holdersOf(key: number): readonly number[] | undefined {
    return this.#holders.get(key);
  }

  store(): void {
    const values: number[] = [];
    for (const key of new Float64Array(this.#holders.keys()).sort()) {
      for (const id of this.#holders.get(key) as number[]) values.push(key, id);
    }
    this.#holders = new Map();
    let at = 0;
    for (; at + 2 * BATCH <= values.length; at += 2 * BATCH)
      this.#catalog.sql(MANY_ROWS).run(...values.slice(at, at + 2 * BATCH));
    for (; at < values.length; at += 2) this.#catalog.sql(ONE_ROW).run(values[at], values[at + 1]);
  }
}
