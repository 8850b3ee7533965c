import type { Database } from 'better-sqlite3';

export interface Migration {
  version: number;
  migrate(database: Database): void;
}

/** "MRCD": SQLite's application_id, which tells a catalog from any other database. */
export const APPLICATION_ID = 0x4d524344;

/** Each file in migrations/ is one step, numbered by its name. A released step is never edited. */
export const MIGRATIONS: readonly Migration[] = Object.entries(
  import.meta.glob<Migration['migrate']>('./migrations/*.ts', { eager: true, import: 'migrate' }),
)
  .map(([path, migrate]) => ({ version: Number(/\d+/.exec(path)?.[0]), migrate }))
  .sort((a, b) => a.version - b.version);

export function latestVersion(migrations: readonly Migration[] = MIGRATIONS): number {
  return migrations.at(-1)?.version ?? 0;
}

export function formatVersion(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** All the steps are one transaction, so a catalog is never left between two versions. */
export function applyMigrations(database: Database, migrations: readonly Migration[]): void {
  const run = database.transaction(() => {
    const from = formatVersion(database);
    for (const { version, migrate } of migrations) {
      if (version <= from) continue;
      migrate(database);
      database.pragma(`user_version = ${version}`);
    }
  });
  run.immediate();
}
