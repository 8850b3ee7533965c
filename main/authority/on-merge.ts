import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';

/** When duplicate records are merged, a heading that the survivor takes over keeps its chosen or held link. */
export function onMerge(change: ChangeSet, survivor: StoredEntry, duplicate: StoredEntry): void {
  const { catalog } = change;
  const held = catalog
    .sql('INSERT OR IGNORE INTO held_link SELECT ?, heading, authority_id FROM held_link WHERE record_id = ?')
    .run(survivor.id, duplicate.id);
  const current = catalog.get(survivor.id);
  const own = current.attributes.authorityChoices ?? [];
  const taken = (duplicate.attributes.authorityChoices ?? []).filter(
    ({ heading }) => !own.some((each) => each.heading === heading),
  );
  if (taken.length > 0)
    change.update(survivor.id, { attributes: { ...current.attributes, authorityChoices: [...own, ...taken] } });
  // Pointing the record at the version that it has makes the derivations read it again.
  else if (held.changes > 0) change.point(survivor.id, current, current);
}
