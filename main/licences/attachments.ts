import type { Catalog } from '#main/catalog/catalog.ts';
import type { Reaction } from '#main/catalog/change-set.ts';
import { Failure } from '#shared/api/failure.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { digestOf } from '#shared/licences/licence.ts';
import { digestOfBytes } from './read.ts';

/** Storing a file again mends a damaged copy of it. */
export function keepFile(catalog: Catalog, bytes: Uint8Array): void {
  catalog
    .sql(`INSERT INTO attachment VALUES (?, ?)
          ON CONFLICT DO UPDATE SET bytes = excluded.bytes WHERE bytes <> excluded.bytes`)
    .run(digestOfBytes(bytes), bytes);
}

/**
 * Moves a new licence's file out of its version, where every search would read it and an edit would drop it.
 * An attachment is never deleted, since an undo can bring back any version that names it.
 */
export const keepFiles: Reaction = ({ catalog }) => ({
  apply(_, after) {
    if (after?.kind !== 'license' || !after.original) return;
    keepFile(catalog, after.original);
    catalog.sql('UPDATE version SET original = NULL WHERE id = ?').run(after.version);
  },
});

export function storedLicence(catalog: Catalog, id: number): StoredEntry {
  const entry = catalog.get(id);
  if (entry.kind !== 'license') throw new Failure('usage', `Record ${id} is not a licence.`);
  return entry;
}

/** Undefined if the file is missing, or is no longer the one that was stored. */
export function attachmentOf(catalog: Catalog, { record }: StoredEntry): Buffer | undefined {
  const digest = digestOf(record) ?? '';
  const bytes = catalog.sql<Buffer>('SELECT bytes FROM attachment WHERE digest = ?').pluck().get(digest);
  return bytes && digestOfBytes(bytes) === digest ? bytes : undefined;
}

export function fileOf(catalog: Catalog, id: number): Buffer {
  const entry = storedLicence(catalog, id);
  const bytes = attachmentOf(catalog, entry);
  if (bytes) return bytes;
  throw new Failure(
    'missing',
    `The file of “${titleOf(entry)}” is missing or damaged. Add it again, or restore a backup.`,
  );
}
