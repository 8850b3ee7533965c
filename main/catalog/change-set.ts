import { userInfo } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { Failure } from '#shared/api/failure.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { operatorSetting } from '#shared/catalog/settings.ts';
import { storedEntry } from '#shared/catalog/stored.ts';
import { controlValue, sameRecord } from '#shared/marc/record.ts';
import { encodeBody } from './body.ts';
import type { Catalog } from './catalog.ts';
import type { Deriver } from './derivation.ts';
import { beginDerivations } from './derive.ts';
import { cancellation, type Job } from './job.ts';

export interface ChangeDescription {
  /** One word for programs, such as `import`, `save` or `flip`. */
  action: string;
  /** Why, as the history shows it: "Imported vendor.mrc". */
  summary: string;
  undoes?: number;
  /** Set where thousands of records are expected, so that the derivations can get ready. */
  large?: boolean;
}

/**
 * Further writes that follow from a change set's own, such as holdings that find their title. It hears of each
 * write through `apply`, and makes its own in `finish`. An undo puts records back as they were, and starts none.
 */
export type Reaction = (change: ChangeSet) => Deriver;

/**
 * The one door for writing records: `work` is a single transaction that keeps each earlier version and updates all
 * that is derived. `change` is null if no record changed, and then the history shows nothing.
 */
export function writeChange<Result>(
  catalog: Catalog,
  job: Job,
  description: ChangeDescription,
  work: (change: ChangeSet) => Result,
): { change: number | null; result: Result } {
  return catalog.transaction(job, () => {
    const change = new ChangeSet(catalog, job, description);
    const result = work(change);
    return { change: change.close() ? change.id : null, result };
  });
}

export class ChangeSet {
  readonly id: number;
  readonly catalog: Catalog;
  readonly job: Job;
  readonly action: string;
  readonly #derived: Required<Deriver>;
  readonly #reactions: Deriver[];

  constructor(catalog: Catalog, job: Job, { action, summary, undoes, large = false }: ChangeDescription) {
    this.catalog = catalog;
    this.job = job;
    this.action = action;
    const operator = operatorName(catalog);
    const insert = catalog.sql('INSERT INTO change (at, operator, action, summary, undoes) VALUES (?, ?, ?, ?, ?)');
    this.id = Number(insert.run(new Date().toISOString(), operator, action, summary, undoes ?? null).lastInsertRowid);
    this.#derived = beginDerivations(catalog, job, large);
    this.#reactions = undoes === undefined ? catalog.extensions.reactions.map((react) => react(this)) : [];
  }

  /** Why `entry` cannot be stored, or undefined if it can. `id` is the record that it would replace. */
  objection(entry: Entry, id?: number): string | undefined {
    if (entry.parentId != null) {
      const live = this.catalog.sql('SELECT 1 FROM record WHERE id = ? AND version_id IS NOT NULL');
      if (!live.get(entry.parentId)) return 'The record that it belongs to is not in the catalog.';
      if (id !== undefined && this.#descendsFrom(entry.parentId, id)) return 'A record cannot belong to itself.';
    }
    for (const constraint of this.catalog.extensions.constraints) {
      const reason = constraint(this.catalog, entry, id);
      if (reason !== undefined) return reason;
    }
    return undefined;
  }

  add(entry: Entry): StoredEntry {
    this.#require(entry);
    const version = this.#storeVersion(entry);
    const { lastInsertRowid } = this.catalog
      .sql(`INSERT INTO record (version_id, kind, schema, parent_id, control_number, created_change, updated_change)
            VALUES (?, ?, ?, ?, ?, ?, ?)`)
      .run(version, entry.kind, entry.schema, entry.parentId ?? null, controlNumber(entry), this.id, this.id);
    const id = Number(lastInsertRowid);
    const after = storedEntry(id, version, entry);
    this.#log(id, null, after);
    return after;
  }

  /** What `changes` leaves out stays as it is. If nothing differs, the stored entry comes back with the same version. */
  update(id: number, changes: Partial<Entry>): StoredEntry {
    const before = this.catalog.get(id);
    const { kind = before.kind, schema = before.schema, record = before.record } = changes;
    const { parentId = before.parentId, attributes = before.attributes } = changes;
    const edited = !sameRecord(record, before.record);
    const moved = kind !== before.kind || schema !== before.schema || parentId !== before.parentId;
    // Through JSON, where a key that is set to undefined is absent.
    if (!edited && !moved && isDeepStrictEqual(JSON.parse(JSON.stringify(attributes)), before.attributes))
      return before;

    const original = edited ? ownOriginal(changes, before) : before.original;
    const entry = { kind, schema, parentId, attributes, record: edited ? record : before.record, original };
    this.#require(entry, id);
    const after = storedEntry(id, this.#storeVersion(entry), entry);
    this.point(id, before, after);
    return after;
  }

  /** Deletes a record with all that hangs under it, and says how many records that was. */
  remove(id: number): number {
    const before = this.catalog.find(id);
    if (!before) return 0;
    const under = this.catalog.childIds(id).reduce((count, child) => count + this.remove(child), 0);
    this.point(id, before, null);
    return under + 1;
  }

  /** Makes one of a record's stored versions the current one, with no checks. Undo and restore build on it. */
  point(id: number, before: StoredEntry | null, after: StoredEntry | null): void {
    if (after) {
      this.catalog
        .sql(`UPDATE record SET version_id = ?, kind = ?, schema = ?, parent_id = ?, control_number = ?,
              updated_change = ? WHERE id = ?`)
        .run(after.version, after.kind, after.schema, after.parentId, controlNumber(after), this.id, id);
    } else {
      this.catalog.sql('UPDATE record SET version_id = NULL, updated_change = ? WHERE id = ?').run(this.id, id);
    }
    this.#log(id, before, after);
  }

  /** For a summary that is known only once the work is done. */
  summarize(summary: string): void {
    this.catalog.sql('UPDATE change SET summary = ? WHERE id = ?').run(summary, this.id);
  }

  /** Called by `writeChange`. False if no record changed. */
  close(): boolean {
    for (const reaction of this.#reactions) reaction.finish?.();
    this.#derived.finish();
    if (this.job.cancelled) throw cancellation();
    const { catalog, id } = this;
    if (!catalog.sql('SELECT 1 FROM revision WHERE change_id = ?').get(id)) {
      catalog.sql('DELETE FROM change WHERE id = ?').run(id);
      return false;
    }
    catalog
      .sql(`UPDATE change SET (added, updated, deleted) = (
              SELECT count(*) FILTER (WHERE before_version IS NULL AND after_version IS NOT NULL),
                     count(*) FILTER (WHERE before_version IS NOT NULL AND after_version IS NOT NULL),
                     count(*) FILTER (WHERE before_version IS NOT NULL AND after_version IS NULL)
              FROM revision WHERE change_id = change.id)
            WHERE id = ?`)
      .run(id);
    return true;
  }

  #require(entry: Entry, id?: number): void {
    const reason = this.objection(entry, id);
    if (reason !== undefined) throw new Failure('refused', reason);
  }

  #descendsFrom(id: number, ancestor: number): boolean {
    const parentOf = this.catalog.sql<number | null>('SELECT parent_id FROM record WHERE id = ?').pluck();
    for (let at: number | null | undefined = id; at != null; at = parentOf.get(at)) {
      if (at === ancestor) return true;
    }
    return false;
  }

  #storeVersion({ kind, schema, parentId, attributes, original, record }: Entry): number {
    const json = JSON.stringify(attributes ?? {});
    const { lastInsertRowid } = this.catalog
      .sql(`INSERT INTO version (kind, schema, parent_id, attributes, original, body)
            VALUES (?, ?, ?, ?, ?, CAST(? AS TEXT))`)
      .run(kind, schema, parentId ?? null, json === '{}' ? null : json, original ?? null, encodeBody(record));
    return Number(lastInsertRowid);
  }

  #log(id: number, before: StoredEntry | null, after: StoredEntry | null): void {
    this.catalog
      .sql('INSERT INTO revision VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET after_version = excluded.after_version')
      .run(this.id, id, before?.version ?? null, after?.version ?? null);
    this.catalog.countWritten();
    this.#derived.apply(before, after);
    for (const reaction of this.#reactions) reaction.apply(before, after);
  }
}

/** An edit made by spreading the stored entry still carries the bytes of the text that it replaces. */
function ownOriginal({ original }: Partial<Entry>, before: StoredEntry): Uint8Array | undefined {
  return original && before.original && Buffer.compare(original, before.original) === 0 ? undefined : original;
}

function controlNumber(entry: Entry): string | null {
  return controlValue(entry.record, '001') ?? null;
}

export function operatorName(catalog: Catalog): string {
  try {
    return catalog.setting(operatorSetting) || userInfo().username;
  } catch {
    // An account with no entry in the system's user list has no name.
    return '';
  }
}
