import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import { findChannel, sentState } from './channel.ts';
import { canTakeBack, loggedSending } from './log.ts';
import { Manifest } from './manifest.ts';
import { idOf } from './parcel.ts';
import { recordSent, settle } from './waiting.ts';

/** Call it under the write lock. It answers with what the ILS had of these records before, for `takeBack`. */
export function countAsSent(catalog: Catalog, profile: string, kind: Kind, sent: Manifest, asOf: number): Manifest {
  const channel = findChannel(catalog, profile, kind);
  const before = new Manifest();
  for (const parcel of channel ? sent : []) {
    const state = sentState(catalog, channel, idOf(parcel));
    if (state) before.add({ state, deleted: false });
  }
  recordSent(catalog, profile, kind, sent, asOf);
  settle(catalog, profile, kind);
  return before;
}

/** Makes the records of a logged export wait as if it had never been made. Call it under the write lock. */
export function takeBack(catalog: Catalog, id: number): number {
  const { profile, kind, written, manifest, before } = loggedSending(catalog, id);
  const channel = findChannel(catalog, profile, kind);
  if (!channel || !canTakeBack(catalog, id))
    throw new Failure('refused', `More was sent to ${profile} after export ${id}. Only the latest can be taken back.`);
  const forget = catalog.sql('DELETE FROM sent WHERE channel_id = ? AND record_id = ? AND state = ?');
  for (const parcel of manifest) forget.run(channel.id, idOf(parcel), JSON.stringify(parcel.state));
  // They come back as stale, so that each is compared with the record as it is now. What a push sent since stays.
  const restore = catalog.sql('INSERT OR IGNORE INTO sent VALUES (?, ?, 0, 1, ?)');
  for (const parcel of before) restore.run(channel.id, idOf(parcel), JSON.stringify(parcel.state));
  catalog.sql('UPDATE export SET sent = 0 WHERE id = ?').run(id);
  settle(catalog, profile, kind);
  return written;
}
