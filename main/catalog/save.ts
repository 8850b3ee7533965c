import { Failure } from '#shared/api/failure.ts';
import { type Attributes, type Entry, isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { numberPrefixSetting, numbersSkippedSetting, organizationCodeSetting } from '#shared/catalog/settings.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue, type MarcRecord, sameRecord, withControlValue } from '#shared/marc/record.ts';
import type { Catalog } from './catalog.ts';
import type { ChangeSet } from './change-set.ts';

/** Adds a record that a person made. A MARC record gets this catalog's 001 and 003 if it has no 001, and a 005. */
export function createRecord(change: ChangeSet, entry: Entry): StoredEntry {
  let { record } = entry;
  if (isMarcSchema(entry.schema)) {
    if (!controlValue(record, '001')?.trim()) {
      record = withControlValue(record, '001', nextControlNumber(change.catalog));
      // In UNIMARC, 003 is a persistent address and not an agency's code.
      if (entry.schema === 'marc21') {
        record = withControlValue(record, '003', change.catalog.setting(organizationCodeSetting));
      }
    }
    record = stamped(record);
  }
  return change.add({ ...entry, record, attributes: withStatusDate(entry.attributes ?? {}, {}) });
}

/**
 * Saves a person's edit of the version that they read. If the record has moved on since, it fails as `stale`.
 * An edited MARC record gets a new 005; one saved with no edit stays as it is.
 */
export function saveRecord(change: ChangeSet, id: number, version: number, entry: Entry): StoredEntry {
  const stored = change.catalog.get(id);
  if (stored.version !== version) {
    throw new Failure(
      'stale',
      `“${titleOf(stored)}” was changed after you opened it. Your edit was not saved over it.`,
    );
  }
  const edited = isMarcSchema(entry.schema) && !sameRecord(entry.record, stored.record);
  return change.update(id, {
    ...entry,
    record: edited ? stamped(entry.record) : entry.record,
    attributes: withStatusDate(entry.attributes ?? stored.attributes, stored.attributes),
  });
}

/** Sets 005, the time of the latest transaction: yyyymmddhhmmss.f in local time. */
export function stamped(record: MarcRecord, now: Date = new Date()): MarcRecord {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return withControlValue(record, '005', local.toISOString().replace(/[-T:]/g, '').slice(0, 16));
}

/** The number for the next record to be added. Record ids are never used twice, so neither is this. */
export function nextControlNumber(catalog: Catalog): string {
  return catalog.setting(numberPrefixSetting) + String(lastNumber(catalog) + 1).padStart(7, '0');
}

export function lastNumber(catalog: Catalog): number {
  const lastId = catalog.sql<number | null>('SELECT max(id) FROM record').pluck().get() ?? 0;
  return lastId + catalog.setting(numbersSkippedSetting);
}

function withStatusDate(attributes: Attributes, earlier: Attributes): Attributes {
  return attributes.status === earlier.status
    ? attributes
    : { ...attributes, statusUpdatedAt: new Date().toISOString() };
}
