import type { OnMerge } from '#main/staging/merge-hooks.ts';
import { licenceIdsOf, link } from './links.ts';

/** What covered the duplicate covers the survivor, and a licence that survives covers what its duplicate did. */
export const onMerge: OnMerge = (change, survivor, duplicate) => {
  if (survivor.kind === 'license') link(change, survivor.id, duplicate.attributes.covers ?? [], true);
  for (const licence of licenceIdsOf(change.catalog, duplicate.id)) {
    link(change, licence, [duplicate.id], false);
    link(change, licence, [survivor.id], true);
  }
};
