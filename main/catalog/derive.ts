import type { StoredEntry } from '#shared/catalog/entry.ts';
import type { Catalog } from './catalog.ts';
import type { Derivation, Deriver } from './derivation.ts';
import type { Job } from './job.ts';

/** All the derivations as one deriver, for a change set. */
export function beginDerivations(catalog: Catalog, job: Job, large: boolean): Required<Deriver> {
  // For each record to refresh, the first derivation that must see it again.
  const refreshes = new Map<number, number>();
  const derivers = catalog.extensions.derivations.map((derivation, at) => {
    const refresh = (id: number): void => void refreshes.set(id, Math.min(refreshes.get(id) ?? at + 1, at + 1));
    return derivation.begin({ catalog, job, rebuilding: false, large, refresh });
  });
  return {
    apply(before: StoredEntry | null, after: StoredEntry | null): void {
      for (const deriver of derivers) deriver.apply(before, after);
    },
    finish(): void {
      for (const [at, deriver] of derivers.entries()) {
        let done = 0;
        for (const [id, from] of refreshes) {
          if (from > at) continue;
          job.progress('Updating the indexes', done++, refreshes.size);
          const entry = catalog.find(id);
          if (entry) deriver.apply(entry, entry);
        }
        deriver.finish?.();
      }
    },
  };
}

/** Rebuilds the named derivations (by default all) and every later one, since those may read them. */
export function rebuildDerivations(catalog: Catalog, job: Job, names?: readonly string[]): void {
  const all = catalog.extensions.derivations;
  const first = names ? all.findIndex(({ name }) => names.includes(name)) : 0;
  if (first < 0) return;
  const chosen = all.slice(first);
  catalog.transaction(job, () => {
    const total = chosen.length * Object.values(catalog.counts()).reduce((sum, count) => sum + count, 0);
    let done = 0;
    for (const derivation of chosen) derivation.reset(catalog);
    for (const derivation of chosen) {
      const deriver = derivation.begin({ catalog, job, rebuilding: true, large: false, refresh() {} });
      for (const entry of catalog.entries()) {
        job.progress('Rebuilding the indexes', done++, total);
        catalog.countWritten();
        deriver.apply(null, entry);
      }
      deriver.finish?.();
      catalog
        .sql(`INSERT INTO derivation VALUES (?, ?, 1)
              ON CONFLICT DO UPDATE SET version = excluded.version, generation = generation + 1`)
        .run(derivation.name, derivation.version);
    }
  });
}

/** Rebuilds whatever another release of MarcDesk derived, or none did. */
export function updateDerivations(catalog: Catalog, job: Job): void {
  const stale = (): string[] => catalog.extensions.derivations.filter(isStale).map(({ name }) => name);
  const isStale = ({ name, version }: Derivation): boolean =>
    catalog.sql('SELECT version FROM derivation WHERE name = ?').pluck().get(name) !== version;
  // Asked again under the lock: another thread may have done it meanwhile.
  if (stale().length > 0) catalog.transaction(job, () => rebuildDerivations(catalog, job, stale()));
}

/** Goes up with each rebuild, so that what is held in memory knows to load afresh. */
export function derivationGeneration(catalog: Catalog, name: string): number {
  return catalog.sql<number>('SELECT generation FROM derivation WHERE name = ?').pluck().get(name) ?? 0;
}
