import type { ChangeSet } from '#main/catalog/change-set.ts';
import { Failure } from '#shared/api/failure.ts';
import { isMarcSchema, KIND_LABELS } from '#shared/catalog/entry.ts';
import { type CopyValues, copyOf, copyRecord, isCopyKind } from '#shared/copies/copy.ts';
import { isCopyFieldOf, takeCopies } from '#shared/copies/copy-field.ts';
import { fieldsOfKind } from '#shared/copies/fields.ts';
import type { CopyMapping } from '#shared/copies/mapping.ts';
import { IncomingCopies } from './incoming.ts';

/** Answers with the copies that came out differently. */
export function changeCopies(change: ChangeSet, ids: number[], values: CopyValues): number[] {
  return ids.filter((id, done) => {
    change.job.progress('Changing copies', done, ids.length);
    const entry = change.catalog.get(id);
    if (!isCopyKind(entry.kind) || isMarcSchema(entry.schema)) return false;
    const copy = copyOf(entry);
    for (const name of fieldsOfKind(entry.kind)) if (name in values) copy.values[name] = values[name];
    return change.update(id, { record: copyRecord(copy) }).version !== entry.version;
  });
}

export function moveCopies(change: ChangeSet, ids: number[], parentId: number): number[] {
  const parent = change.catalog.get(parentId);
  return ids.filter((id) => {
    const { kind, version } = change.catalog.get(id);
    if (!isCopyKind(kind) || !(parent.kind === 'bib' || (parent.kind === 'holdings' && kind === 'item'))) {
      const [what, where] = [KIND_LABELS[kind].many, KIND_LABELS[parent.kind].many.toLowerCase()];
      throw new Failure('refused', `${what} cannot be moved under ${where}.`);
    }
    return change.update(id, { parentId }).version !== version;
  });
}

/** A field whose copy is refused stays in its record. */
export function convertCopyFields(
  change: ChangeSet,
  ids: number[],
  mapping: CopyMapping,
): { ids: number[]; problems: string[] } {
  const incoming = new IncomingCopies(mapping);
  const problems: string[] = [];
  for (const [done, id] of ids.entries()) {
    change.job.progress('Making copies', done, ids.length);
    const title = change.catalog.get(id);
    if (title.kind !== 'bib') continue;
    const { copies } = takeCopies(title.record, mapping);
    if (copies.length === 0) continue;
    const refused = incoming.store(change, title, copies);
    problems.push(...refused.values());
    const stays = copies.map((copy) => refused.has(copy));
    const fields = title.record.fields.filter((field) => !isCopyFieldOf(field, mapping) || stays.shift());
    change.update(id, { record: { ...title.record, fields } });
  }
  return { ids: [...incoming.claimed], problems };
}
