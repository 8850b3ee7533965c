import type { Entry, StoredEntry } from './entry.ts';

/** Every stored entry is made here, since V8 compiles the code that reads them again for each new order of keys. */
export function storedEntry(id: number, version: number, entry: Entry): StoredEntry {
  const { kind, schema, parentId = null, attributes = {}, record, original } = entry;
  const stored: StoredEntry = { id, version, kind, schema, parentId, attributes, record };
  if (original) stored.original = original;
  return stored;
}
