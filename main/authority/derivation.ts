import type { Catalog } from '#main/catalog/catalog.ts';
import type { Derivation, Deriver, Pass } from '#main/catalog/derivation.ts';
import { type Authority, readAuthority } from '#shared/authority/authority.ts';
import { controlledHeadings, type Heading } from '#shared/authority/heading.ts';
import { lastLinkingSetting } from '#shared/authority/settings.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { checkLinks } from './check.ts';
import { formsOf, indexWords, removeAuthority, storeAuthority } from './forms.ts';
import { HeadingRows } from './heading-rows.ts';
import { holdLinks } from './held.ts';
import { Resolver } from './resolve.ts';
import { LINKS, TABLES } from './tables.ts';
import { WordCounter } from './words.ts';

export const links: Derivation = {
  name: LINKS,
  order: 10,
  version: 3,
  reset: (catalog) => void catalog.database.exec(TABLES),
  begin: (pass) => new Linking(pass),
  check: checkLinks,
};

/** A record is linked as it is written. When an authority is written, the records it may bear on are linked again. */
class Linking implements Deriver {
  readonly #pass: Pass;
  readonly #catalog: Catalog;
  readonly #resolver: Resolver;
  readonly #rows: HeadingRows;
  readonly #words: WordCounter;
  /** Records to link again at the end. */
  readonly #stale = new Set<number>();
  /** Authorities that were written, and whether the word index has them. */
  readonly #written = new Map<number, boolean>();
  /** Authorities whose variants changed, so that their records must be indexed again. */
  readonly #reworded = new Set<number>();
  readonly #recount = new Set<number>();
  #anyAuthority: boolean;

  constructor(pass: Pass) {
    this.#pass = pass;
    this.#catalog = pass.catalog;
    this.#resolver = new Resolver(pass.catalog);
    this.#rows = new HeadingRows(pass.catalog);
    this.#words = new WordCounter(pass.catalog);
    this.#anyAuthority = !pass.catalog.isEmpty('authority');
  }

  apply(before: StoredEntry | null, after: StoredEntry | null): void {
    if (before?.kind === 'authority' || after?.kind === 'authority') this.#applyAuthority(before, after);
    if (before) this.#unlink(before.id);
    const headings = after ? controlledHeadings(after) : [];
    if (!after || headings.length === 0) return;
    this.#link(after, headings);
    const counted = before && controlledHeadings(before);
    for (const { key } of headings) if (!counted?.some((old) => old.key === key)) this.#words.add(key);
  }

  finish(): void {
    const catalog = this.#catalog;
    const { job, rebuilding, refresh } = this.#pass;
    this.#followLinker();
    let done = 0;
    for (const id of this.#stale) {
      job.progress('Linking headings', done++, this.#stale.size);
      const entry = catalog.find(id);
      const was = this.#unlink(id);
      const now = entry ? this.#link(entry, controlledHeadings(entry)) : [];
      const differs = String(was) !== String(now) || now.some((authority) => this.#reworded.has(authority));
      if (differs && entry?.kind === 'bib' && !rebuilding) refresh(id);
    }
    this.#rows.flush();
    const count = catalog.sql<number>(
      'SELECT count(DISTINCT record_id) FROM heading WHERE authority_id = ? AND relation IS NULL',
    );
    for (const id of this.#recount) {
      const was = catalog.sql<number>('SELECT uses FROM authority WHERE id = ?').pluck().get(id);
      const uses = count.pluck().get(id) ?? 0;
      if (was === undefined || was === uses) continue;
      catalog.sql('UPDATE authority SET uses = ? WHERE id = ?').run(uses, id);
      if ((was === 0 || uses === 0) && !this.#written.has(id)) this.#written.set(id, true);
    }
    const written = [...this.#written].sort(([a], [b]) => a - b);
    for (const [at, [id, indexed]] of written.entries()) {
      job.progress('Indexing headings', at, written.length);
      indexWords(catalog, id, indexed);
    }
    this.#words.flush();
  }

  #applyAuthority(before: StoredEntry | null, after: StoredEntry | null): void {
    const catalog = this.#catalog;
    const { id } = (after ?? before) as StoredEntry;
    const was = before ? readAuthority(before) : undefined;
    const now = after ? readAuthority(after) : undefined;
    if (was && now) holdLinks(catalog, id, was, now);
    if (was) removeAuthority(catalog, id);
    if (after && now) storeAuthority(catalog, after, now);
    this.#resolver.forget();
    this.#anyAuthority = true;
    if (!this.#written.has(id)) this.#written.set(id, before !== null);

    const keysOf = (authority: Authority | undefined): string[] =>
      authority ? formsOf(authority).map(({ key }) => key) : [];
    const [oldKeys, newKeys] = [keysOf(was), keysOf(now)];
    for (const key of newKeys) if (!oldKeys.includes(key)) this.#words.add(key);
    if (was && String(oldKeys) !== String(newKeys)) this.#reworded.add(id);
    if (was) this.#recount.add(id);
    for (const key of new Set([...oldKeys, ...newKeys])) this.#markStale(this.#rows.recordsUnder(key));
    this.#markStale(catalog.sql<number>('SELECT record_id FROM held_link WHERE authority_id = ?').pluck().all(id));
  }

  #markStale(ids: readonly number[]): void {
    for (const id of ids) this.#stale.add(id);
  }

  #followLinker(): void {
    const catalog = this.#catalog;
    const setting = JSON.stringify(catalog.setting(lastLinkingSetting));
    if (catalog.sql('UPDATE linking SET setting = ? WHERE setting <> ?').run(setting, setting).changes === 0) return;
    this.#markStale(catalog.sql<number>('SELECT record_id FROM heading WHERE rivals > 0').pluck().all());
  }

  /** Answers with the authorities that the record was linked to. */
  #unlink(id: number): number[] {
    return this.#toRecount(this.#rows.remove(id));
  }

  /** Answers with the authorities that the record is linked to. */
  #link(entry: StoredEntry, headings: Heading[]): number[] {
    if (!this.#anyAuthority && !entry.attributes.authorityChoices) {
      for (const heading of headings) this.#rows.add(entry, { heading, state: 'unmatched' });
      return [];
    }
    const found = this.#resolver.links(entry, entry.id, headings);
    for (const link of found) this.#rows.add(entry, link);
    return this.#toRecount(found.map(({ target }) => target?.id));
  }

  #toRecount(authorities: (number | null | undefined)[]): number[] {
    const ids = authorities.filter((id) => id != null);
    for (const id of ids) this.#recount.add(id);
    return ids.sort((a, b) => a - b);
  }
}
