import type { Catalog } from '#main/catalog/catalog.ts';
import { operatorName } from '#main/catalog/change-set.ts';
import type { LoggedExport } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import type { Target } from '#shared/export/outgoing.ts';
import { Manifest } from './manifest.ts';

/** How records become a file. */
export interface Plan {
  target: Target | null;
  options: WriteOptions;
}

/** Call it under the write lock. `before` is what had been sent of the same records, and is kept with the plan. */
export function logExport(
  catalog: Catalog,
  entry: Omit<LoggedExport, 'id' | 'at' | 'operator' | 'format' | 'canTakeBack'>,
  { plan, manifest, before }: { plan?: Plan; manifest?: Manifest; before?: Manifest } = {},
): number {
  const insert = catalog.sql(`INSERT INTO export VALUES (NULL, @at, @operator, @profile, @type, @scope, @destination,
                              @format, @written, @deleted, @rejected, @sent, @plan, @manifest)`);
  const row = {
    ...entry,
    at: new Date().toISOString(),
    operator: operatorName(catalog),
    sent: Number(entry.sent),
    format: plan?.options.format ?? null,
    plan: manifest
      ? JSON.stringify({ ...plan, sentBefore: before && Buffer.from(before.pack()).toString('base64') })
      : null,
    manifest: manifest?.pack() ?? null,
  };
  return Number(insert.run(row).lastInsertRowid);
}

export function listExports(catalog: Catalog, offset: number, limit: number): LoggedExport[] {
  return catalog
    .sql<LoggedExport>(`SELECT id, at, operator, profile, kind AS type, scope, destination, format, written, deleted,
                        rejected, sent FROM export ORDER BY id DESC LIMIT ? OFFSET ?`)
    .all(limit, offset)
    .map((row) => ({ ...row, sent: Boolean(row.sent), canTakeBack: canTakeBack(catalog, row.id) }));
}

interface Row extends Pick<LoggedExport, 'profile' | 'format' | 'written'> {
  kind: Kind;
  sent: 0 | 1;
  plan: string | null;
  manifest: Uint8Array;
}

function logged(catalog: Catalog, id: number): Row {
  const row = catalog.sql<Row>('SELECT * FROM export WHERE id = ?').get(id);
  if (!row) throw new Failure('missing', `The log has no export ${id}.`);
  return row;
}

export function loggedFile(catalog: Catalog, id: number): { plan: Plan; manifest: Manifest; written: number } {
  const { format, plan, manifest, written } = logged(catalog, id);
  if (!format || !plan) throw new Failure('refused', `Export ${id} wrote no file, so there is none to write again.`);
  const { target, options }: Plan = JSON.parse(plan);
  return { plan: { target, options }, manifest: new Manifest(manifest), written };
}

export function loggedSending(
  catalog: Catalog,
  id: number,
): { profile: string; kind: Kind; written: number; manifest: Manifest; before: Manifest } {
  const { profile, kind, written, sent, plan, manifest } = logged(catalog, id);
  if (!sent || profile === null) throw new Failure('refused', `The records of export ${id} do not count as sent.`);
  const { sentBefore }: { sentBefore?: string } = JSON.parse(plan ?? '{}');
  if (!sentBefore) throw new Failure('refused', `Export ${id} cannot be taken back. Send its records again instead.`);
  const before = new Manifest(Buffer.from(sentBefore, 'base64'));
  return { profile, kind, written, manifest: new Manifest(manifest), before };
}

/** Only the latest that counts as sent, for its profile and kind: a later one was worked out from it. A push never. */
export function canTakeBack(catalog: Catalog, id: number): boolean {
  const text = `SELECT 1 FROM export e WHERE id = ? AND sent AND plan ->> 'sentBefore' NOTNULL AND NOT EXISTS (
                  SELECT 1 FROM export WHERE id > e.id AND sent AND kind = e.kind AND profile = e.profile COLLATE NOCASE)`;
  return catalog.sql(text).get(id) !== undefined;
}

export function lastProfileSent(catalog: Catalog): string | undefined {
  return catalog.sql<string>('SELECT profile FROM export WHERE sent ORDER BY id DESC LIMIT 1').pluck().get();
}
