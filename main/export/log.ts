import type { Catalog } from '#main/catalog/catalog.ts';
import { operatorName } from '#main/catalog/change-set.ts';
import type { LoggedExport } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import type { Target } from '#shared/export/outgoing.ts';
import { Manifest } from './manifest.ts';

/** How records become a file. */
export interface Plan {
  target: Target | null;
  options: WriteOptions;
}

/** Call it under the write lock. */
export function logExport(
  catalog: Catalog,
  entry: Omit<LoggedExport, 'id' | 'at' | 'operator' | 'format'>,
  file?: { plan: Plan; manifest: Manifest },
): number {
  const insert = catalog.sql(`INSERT INTO export VALUES (NULL, @at, @operator, @profile, @type, @scope, @destination,
                              @format, @written, @deleted, @rejected, @sent, @plan, @manifest)`);
  const row = {
    ...entry,
    at: new Date().toISOString(),
    operator: operatorName(catalog),
    sent: Number(entry.sent),
    format: file?.plan.options.format ?? null,
    plan: file ? JSON.stringify(file.plan) : null,
    manifest: file?.manifest.pack() ?? null,
  };
  return Number(insert.run(row).lastInsertRowid);
}

export function listExports(catalog: Catalog, offset: number, limit: number): LoggedExport[] {
  return catalog
    .sql<LoggedExport>(`SELECT id, at, operator, profile, kind AS type, scope, destination, format, written, deleted,
                        rejected, sent FROM export ORDER BY id DESC LIMIT ? OFFSET ?`)
    .all(limit, offset)
    .map((row) => ({ ...row, sent: Boolean(row.sent) }));
}

export function loggedFile(catalog: Catalog, id: number): { plan: Plan; manifest: Manifest; written: number } {
  const row = catalog
    .sql<{ plan: string | null; manifest: Uint8Array; written: number }>(
      'SELECT plan, manifest, written FROM export WHERE id = ?',
    )
    .get(id);
  if (!row) throw new Failure('missing', `The log has no export ${id}.`);
  if (row.plan === null) throw new Failure('refused', `Export ${id} wrote no file, so there is none to write again.`);
  return { plan: JSON.parse(row.plan), manifest: new Manifest(row.manifest), written: row.written };
}

export function lastProfileSent(catalog: Catalog): string | undefined {
  return catalog.sql<string>('SELECT profile FROM export WHERE sent ORDER BY id DESC LIMIT 1').pluck().get();
}
