import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { Result } from '#shared/api/staging.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { sameRecord } from '#shared/marc/record.ts';
import type { Picks } from '#shared/staging/line.ts';
import { type OverlayMode, overlay } from '#shared/staging/overlay.ts';
import type { OverlayRule } from '#shared/staging/overlay-rules.ts';
import type { Action } from '#shared/staging/proposal.ts';
import type { Incoming } from './arrivals.ts';
import type { Plan } from './plan.ts';

export interface Loaded {
  result: Result;
  /** The record that the incoming one became, was laid over, or was found to be. */
  entry?: StoredEntry;
  /** Warnings; or for a rejected record, the reason. */
  notes: string[];
}

export interface Decision {
  action: Action;
  target?: StoredEntry;
  picks?: Picks;
}

/** The existing record with another laid over it. Its place, status and other attributes stay. */
export function overlaid(
  existing: Entry,
  incoming: Entry,
  mode: OverlayMode,
  rules: readonly OverlayRule[],
  picks?: Picks,
): Entry {
  const identical = !picks && sameRecord(existing.record, incoming.record);
  const record = identical ? existing.record : overlay(existing, incoming.record, { mode, rules, picks }).record;
  // A merged record still has its old $9 numbers, so it cannot be said to come from the new system.
  const taken = mode === 'replace' || identical ? incoming.attributes : undefined;
  // A licence's file comes with it, whatever the library keeps of its own.
  const whole = incoming.original && (incoming.kind === 'license' || sameRecord(record, incoming.record));
  const original = whole ? incoming.original : undefined;
  return { ...existing, record, original, attributes: { ...existing.attributes, ...taken } };
}

function storeChildren(change: ChangeSet, plan: Plan, parent: StoredEntry, { children = {} }: Incoming): string[] {
  return Object.entries(children).flatMap(([name, list]) => plan.extraction(name).store(change, parent, list));
}

/** Carries out one decision. A record that the catalog refuses is rejected, and the others go on. */
export function loadRecord(change: ChangeSet, plan: Plan, incoming: Incoming, decision: Decision): Loaded {
  const { action, target, picks } = decision;
  if (action === 'add') {
    const objection = change.objection(incoming.entry);
    if (objection !== undefined) return { result: 'rejected', notes: [objection] };
    const entry = change.add(incoming.entry);
    return { result: 'added', entry, notes: incoming.children ? storeChildren(change, plan, entry, incoming) : [] };
  }
  if (action === 'skip' || !target) return { result: 'skipped', notes: [] };
  if (action === 'delete') {
    change.remove(target.id);
    return { result: 'deleted', notes: [] };
  }
  const result = overlaid(target, incoming.entry, action, plan.rules, picks);
  const objection = result.record === target.record ? undefined : change.objection(result, target.id);
  if (objection !== undefined) return { result: 'rejected', notes: [objection] };
  const newest = change.catalog.sql<number>('SELECT max(id) FROM version').pluck();
  const before = newest.get();
  const entry = change.update(target.id, result);
  const notes = storeChildren(change, plan, entry, incoming);
  // New copies under a record that is otherwise the same are a change too.
  return { result: newest.get() === before ? 'skipped' : 'updated', entry, notes };
}
