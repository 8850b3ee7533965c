import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';

/**
 * Moves a feature's own references from a duplicate to the record that survives it. Each `main/FOLDER/on-merge.ts`
 * exports one as `onMerge`. It runs in the merge's change set, after the children have moved and before the
 * duplicate is deleted.
 */
export type OnMerge = (change: ChangeSet, survivor: StoredEntry, duplicate: StoredEntry) => void;

export const MERGE_HOOKS: readonly OnMerge[] = Object.values(
  import.meta.glob<OnMerge>('../*/on-merge.ts', { eager: true, import: 'onMerge' }),
);
