import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { Derivation } from '#main/catalog/derivation.ts';
import { Failure } from '#shared/api/failure.ts';
import type { LicenceSummary } from '#shared/api/licences.ts';
import { KIND_LABELS, type Kind, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { describeCopy } from '#shared/copies/describe.ts';
import { digestOf, licenceValue } from '#shared/licences/licence.ts';
import { recordValues } from '#shared/marc/record.ts';
import { attachmentOf, storedLicence } from './attachments.ts';

/** A link is an attribute of the licence, so it is undone with it, and outlasts the deletion and return of a title. */
export const licenceLinks: Derivation = {
  name: 'licences',
  order: 30,
  version: 1,
  reset: (catalog) =>
    void catalog.database.exec(`
      DROP TABLE IF EXISTS licence_link;
      CREATE TABLE licence_link (
        record_id INTEGER NOT NULL,
        licence_id INTEGER NOT NULL,
        PRIMARY KEY (record_id, licence_id)
      ) STRICT, WITHOUT ROWID;
      CREATE INDEX licence_link_licence ON licence_link (licence_id);`),
  begin: ({ catalog }) => ({
    apply(before, after) {
      if (before?.kind === 'license') catalog.sql('DELETE FROM licence_link WHERE licence_id = ?').run(before.id);
      if (after?.kind !== 'license') return;
      const insert = catalog.sql('INSERT OR IGNORE INTO licence_link VALUES (?, ?)');
      for (const id of after.attributes.covers ?? []) insert.run(id, after.id);
    },
  }),
  check: (catalog) =>
    catalog.ids('license').flatMap((id) => {
      const entry = catalog.get(id);
      const links = catalog.sql<number>('SELECT count(*) FROM licence_link WHERE licence_id = ?').pluck().get(id);
      const name = `the licence “${titleOf(entry)}”`;
      return [
        ...(links === new Set(entry.attributes.covers).size ? [] : [`The links of ${name} are out of step.`]),
        ...(digestOf(entry.record) && !attachmentOf(catalog, entry) ? [`The file of ${name} is damaged.`] : []),
      ];
    }),
};

export function licenceIdsOf(catalog: Catalog, id: number): number[] {
  return catalog.sql<number>('SELECT licence_id FROM licence_link WHERE record_id = ?').pluck().all(id);
}

/** Answers with how many links were made or taken away. */
export function link(change: ChangeSet, licenceId: number, ids: readonly number[], linked: boolean): number {
  const { attributes } = storedLicence(change.catalog, licenceId);
  const kindOf = change.catalog.sql<Kind>('SELECT kind FROM record WHERE id = ?').pluck();
  const covers = new Set(attributes.covers);
  const before = covers.size;
  for (const id of ids) {
    const kind = kindOf.get(id) ?? 'bib';
    if (kind !== 'bib' && kind !== 'holdings')
      throw new Failure(
        'refused',
        `A licence covers titles and holdings, not ${KIND_LABELS[kind].many.toLowerCase()}.`,
      );
    if (linked) covers.add(id);
    else covers.delete(id);
  }
  change.update(licenceId, { attributes: { ...attributes, covers: covers.size > 0 ? [...covers] : undefined } });
  return Math.abs(covers.size - before);
}

function summaryOf(entry: StoredEntry): LicenceSummary {
  const first = (tag: string): string | undefined => recordValues(entry.record, tag, 'a')[0];
  const about = [first('licensor'), first('status'), first('ends') && `Ends ${first('ends')}`, first('owner')];
  const fileName = licenceValue(entry.record, 'fileName');
  return {
    id: entry.id,
    schema: entry.schema,
    name: titleOf(entry),
    fileName,
    about: about.filter(Boolean).join(' · '),
  };
}

/** A record's own licences, and then those of the holdings and title above it. */
export function licencesOf(catalog: Catalog, id: number): LicenceSummary[] {
  const found = new Map<number, LicenceSummary>();
  for (let at: number | null = id; at !== null; at = catalog.get(at).parentId) {
    for (const licence of licenceIdsOf(catalog, at)) {
      if (!found.has(licence)) found.set(licence, { ...summaryOf(catalog.get(licence)), inherited: at !== id });
    }
  }
  return [...found.values()];
}

export function coveredIds(catalog: Catalog, licenceId: number): number[] {
  return catalog
    .sql<number>(`SELECT id FROM licence_link JOIN record ON id = record_id
                  WHERE licence_id = ? AND version_id IS NOT NULL ORDER BY id`)
    .pluck()
    .all(licenceId);
}

export function coveredName(catalog: Catalog, id: number): string {
  const entry = catalog.get(id);
  if (entry.kind === 'bib') return titleOf(entry);
  const title = entry.parentId === null ? '' : ` of ${titleOf(catalog.get(entry.parentId))}`;
  return `Holdings${title} (${describeCopy(entry)})`;
}
