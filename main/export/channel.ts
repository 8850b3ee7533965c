import type { Catalog } from '#main/catalog/catalog.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import { profileKey } from '#shared/export/profile.ts';
import type { State } from './parcel.ts';

/** One kind of record, going out with one profile. It exists once something was sent. */
export interface Channel {
  id: number;
  kind: Kind;
  seenChange: number;
  /** Raised whenever something is sent. */
  serial: number;
}

export function findChannel(catalog: Catalog, profile: string, kind: Kind): Channel | undefined {
  const text = 'SELECT id, kind, seen_change AS seenChange, serial FROM channel WHERE profile = ? AND kind = ?';
  return catalog.sql<Channel>(text).get(profileKey(profile), kind);
}

export function sentState(catalog: Catalog, channel: Channel | undefined, id: number): State | undefined {
  const text = 'SELECT state FROM sent WHERE channel_id = ? AND record_id = ?';
  const json = channel && catalog.sql<string>(text).pluck().get(channel.id, id);
  return json === undefined ? undefined : JSON.parse(json);
}

export function hasSent(catalog: Catalog, channel: Channel | undefined): boolean {
  return channel !== undefined && catalog.sql('SELECT 1 FROM sent WHERE channel_id = ?').get(channel.id) !== undefined;
}
