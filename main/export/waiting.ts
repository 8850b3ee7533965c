import type { Catalog } from '#main/catalog/catalog.ts';
import type { WaitingCount } from '#shared/api/export.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import { profileKey } from '#shared/export/profile.ts';
import { type Channel, findChannel, sentState } from './channel.ts';
import { liveCount } from './live-count.ts';
import { currentState, idOf, type Parcel, sameState } from './parcel.ts';

type Place = [change: number, record: number];

const STEP = 1000;
const LAST = Number.MAX_SAFE_INTEGER;

/** The sent records that a stretch of revisions touched: itself, or the title that a copy is or was under. */
const TOUCHED = `
  WITH touched AS MATERIALIZED (
    SELECT v.change_id,
           CASE WHEN r.kind = @kind OR p.id IS NULL THEN r.id WHEN p.kind = 'holdings' THEN p.parent_id ELSE p.id END AS now,
           CASE WHEN b.kind = @kind THEN r.id WHEN q.kind = 'holdings' THEN q.parent_id ELSE q.id END AS before
    FROM revision v
    CROSS JOIN record r ON r.id = v.record_id
    LEFT JOIN record p ON p.id = r.parent_id
    LEFT JOIN version b ON b.id = CASE WHEN r.kind <> @kind THEN v.before_version END
    LEFT JOIN record q ON q.id = b.parent_id
    WHERE (v.change_id, v.record_id) > (@fromChange, @fromRecord) AND (v.change_id, v.record_id) <= (@toChange, @toRecord)
  )
  SELECT s.record_id FROM touched t CROSS JOIN sent s
  WHERE s.channel_id = @channel AND s.record_id = t.now AND s.as_of < t.change_id
  UNION
  SELECT s.record_id FROM touched t CROSS JOIN sent s
  WHERE s.channel_id = @channel AND s.record_id = t.before AND s.as_of < t.change_id`;

/** Follows the revision log to know which of the records that were sent are no longer as they were sent. */
class Drift {
  readonly channel: Channel;
  readonly changed = new Set<number>();
  readonly deleted = new Set<number>();
  readonly #catalog: Catalog;
  readonly #unchecked: number[];
  #place: Place;

  constructor(catalog: Catalog, channel: Channel) {
    this.#catalog = catalog;
    this.channel = channel;
    this.#place = [channel.seenChange, LAST];
    const stale = 'SELECT record_id FROM sent INDEXED BY sent_stale WHERE channel_id = ? AND stale = 1';
    this.#unchecked = catalog.sql<number>(stale).pluck().all(channel.id);
  }

  /** False if the time ran out first. The next call goes on from there. */
  catchUp(until: number = Number.POSITIVE_INFINITY): boolean {
    const last = this.#catalog.lastChange();
    while (this.#unchecked.length > 0 || this.#place[0] < last || this.#place[1] < LAST) {
      if (this.#unchecked.length === 0) this.#read(last);
      for (const id of this.#unchecked.splice(-STEP)) this.#check(id);
      if (performance.now() > until) return false;
    }
    return true;
  }

  #read(last: number): void {
    const next = `SELECT change_id, record_id FROM revision WHERE (change_id, record_id) > (?, ?)
                  ORDER BY change_id, record_id LIMIT 1 OFFSET ${STEP}`;
    const [fromChange, fromRecord] = this.#place;
    this.#place = this.#catalog.sql<Place>(next).raw().get(fromChange, fromRecord) ?? [last, LAST];
    const [toChange, toRecord] = this.#place;
    const { id: channel, kind } = this.channel;
    const stretch = { channel, kind, fromChange, fromRecord, toChange, toRecord };
    this.#unchecked.push(...this.#catalog.sql<number>(TOUCHED).pluck().all(stretch));
  }

  #check(id: number): void {
    const now = currentState(this.#catalog, id, this.channel.kind);
    const sent = sentState(this.#catalog, this.channel, id);
    this.changed.delete(id);
    this.deleted.delete(id);
    if (!now) this.deleted.add(id);
    else if (!sent || !sameState(this.#catalog, sent, now)) this.changed.add(id);
  }
}

function driftOf(catalog: Catalog, channel: Channel): number[] {
  const drift = new Drift(catalog, channel);
  drift.catchUp();
  return [...drift.changed, ...drift.deleted];
}

/** What was never sent, and what was changed or deleted since it was, in order of entry. */
export function waitingIds(catalog: Catalog, profile: string, kind: Kind): number[] {
  const channel = findChannel(catalog, profile, kind);
  if (!channel) return catalog.ids(kind);
  const unsent = `SELECT id FROM record r WHERE kind = ? AND version_id IS NOT NULL
                  AND NOT EXISTS (SELECT 1 FROM sent WHERE channel_id = ? AND record_id = r.id)`;
  const fresh = catalog.sql<number>(unsent).pluck().all(kind, channel.id);
  return fresh.concat(driftOf(catalog, channel)).sort((a, b) => a - b);
}

const followed = new WeakMap<Catalog, Map<number, { drift: Drift; sent: number }>>();

/** For the status bar: it reads only the revisions since the last call, and for no longer than it is given. */
export function countWaiting(
  catalog: Catalog,
  channel: Channel | undefined,
  kind: Kind,
  milliseconds: number,
): WaitingCount & { settled: boolean } {
  const live = liveCount(catalog, kind);
  if (!channel) return { count: live, deleted: 0, settled: true };
  const channels = followed.get(catalog) ?? new Map<number, { drift: Drift; sent: number }>();
  let known = channels.get(channel.id);
  if (known?.drift.channel.serial !== channel.serial) {
    const sent = catalog.sql<number>('SELECT count(*) FROM sent WHERE channel_id = ?').pluck().get(channel.id) ?? 0;
    known = { drift: new Drift(catalog, channel), sent };
    followed.set(catalog, channels.set(channel.id, known));
  }
  const settled = known.drift.catchUp(performance.now() + milliseconds);
  const { changed, deleted } = known.drift;
  const unsent = Math.max(0, live - (known.sent - deleted.size));
  return { count: unsent + changed.size + deleted.size, deleted: deleted.size, settled };
}

/** Call it under the write lock. `asOf` is the newest change that the parcels took in; a later one still waits. */
export function recordSent(
  catalog: Catalog,
  profile: string,
  kind: Kind,
  parcels: Iterable<Parcel>,
  asOf: number,
): void {
  const channel = catalog
    .sql<number>(`INSERT INTO channel (profile, kind, seen_change) VALUES (?, ?, ?) ON CONFLICT DO UPDATE
                  SET serial = serial + 1, seen_change = min(seen_change, excluded.seen_change) RETURNING id`)
    .pluck()
    .get(profileKey(profile), kind, asOf);
  const store = catalog.sql('REPLACE INTO sent VALUES (?, ?, ?, ?, ?)');
  const forget = catalog.sql('DELETE FROM sent WHERE channel_id = ? AND record_id = ?');
  for (const parcel of parcels) {
    if (parcel.deleted) forget.run(channel, idOf(parcel));
    else store.run(channel, idOf(parcel), asOf, 0, JSON.stringify(parcel.state));
  }
}

/** For a title that arrived without all its copies: it goes on waiting, and if it is deleted, that is sent too. */
export function recordPartlySent(catalog: Catalog, profile: string, { state }: Parcel, asOf: number): void {
  const [title] = state;
  if (state.length === 1 || sentState(catalog, findChannel(catalog, profile, 'bib'), title[0])) return;
  recordSent(catalog, profile, 'bib', [{ state: [title], deleted: false }], asOf);
  const flag = catalog.sql('UPDATE sent SET stale = 1 WHERE channel_id = ? AND record_id = ?');
  flag.run(findChannel(catalog, profile, 'bib')?.id, title[0]);
}

/** Call it under the write lock. It notes what still waits, so that the revisions so far need not be read again. */
export function settle(catalog: Catalog, profile: string, kind: Kind): void {
  const channel = findChannel(catalog, profile, kind);
  if (!channel) return;
  const drifted = driftOf(catalog, channel);
  catalog.sql('UPDATE sent INDEXED BY sent_stale SET stale = 0 WHERE channel_id = ? AND stale = 1').run(channel.id);
  const flag = catalog.sql('UPDATE sent SET stale = 1 WHERE channel_id = ? AND record_id = ?');
  for (const id of drifted) flag.run(channel.id, id);
  catalog
    .sql('UPDATE channel SET seen_change = ?, serial = serial + 1 WHERE id = ?')
    .run(catalog.lastChange(), channel.id);
}
