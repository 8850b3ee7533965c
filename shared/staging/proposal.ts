import type { Entry } from '#shared/catalog/entry.ts';
import { isBrieferThan } from './cautions.ts';
import type { Child } from './child.ts';
import { isMarkedDeleted } from './identity.ts';
import type { Verdict } from './matcher.ts';
import { type ImportOptions, NO_MATCHING } from './options.ts';
import type { OverlayMode } from './overlay.ts';

export const OUTCOMES = ['new', 'matched', 'review', 'rejected'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What the commit does with a record. One that has no action yet is held for review. */
export const ACTIONS = ['add', 'replace', 'merge', 'pick', 'skip', 'delete'] as const;
export type Action = (typeof ACTIONS)[number];

export interface Proposal<Candidate> {
  outcome: Exclude<Outcome, 'rejected'>;
  action: Action | null;
  /** The best candidate, even where a person has to confirm it. */
  target?: Candidate;
  why: string;
}

export function isOverlay(action: Action | null): action is OverlayMode {
  return action === 'replace' || action === 'merge' || action === 'pick';
}

/** Whether a record stands for the vendor's wish to delete another. Without matching it is stored like any record. */
export function isDeletion(entry: Entry, { match }: ImportOptions): boolean {
  return match !== NO_MATCHING && isMarkedDeleted(entry);
}

/** The actions that make sense for an incoming record. A deletion is never added, nor laid over a live record. */
export function actionsFor(deletion: boolean, hasTarget: boolean): Action[] {
  if (deletion) return hasTarget ? ['delete', 'skip'] : ['skip'];
  return hasTarget ? ['add', 'replace', 'merge', 'pick', 'skip'] : ['add', 'skip'];
}

/** What the rules make of a record, given its candidates with the strongest first. */
export function propose<Candidate extends Verdict & { entry: Entry }>(
  incoming: Entry,
  candidates: readonly Candidate[],
  options: ImportOptions,
  children?: Record<string, Child[]>,
): Proposal<Candidate> {
  const { match, onMatch = 'replace', noMatch = 'add' } = options;
  if (match === NO_MATCHING) return { outcome: 'new', action: noMatch, why: 'Not compared with the catalog' };
  if (isDeletion(incoming, options)) {
    const target = candidates.find(
      ({ strength, entry }) => (strength === 'match' || strength === 'doubtful') && !isMarkedDeleted(entry),
    );
    return target
      ? { outcome: 'review', action: null, target, why: `The vendor marks it as deleted. ${target.why}` }
      : { outcome: 'new', action: 'skip', why: 'Marked as deleted, and the catalog has no live record to delete' };
  }
  const [target] = candidates;
  if (!target) return { outcome: 'new', action: noMatch, why: 'No match in the catalog' };
  const { strength, score, why } = target;
  if (strength === 'similar')
    return { outcome: 'new', action: noMatch, target, why: `Resembles another record. ${why}` };
  if (strength === 'possible') return { outcome: 'review', action: null, target, why: `Possible duplicate. ${why}` };
  const equals = candidates.filter((other) => other.strength === strength && other.score === score).length;
  if (equals > 1) return { outcome: 'review', action: null, target, why: `${equals} records match equally. ${why}` };
  // A vendor's record is there to carry the order, and a person should say if it is to replace a full one.
  const ordering = children && Object.values(children).some((list) => list[0]?.entry.kind === 'order');
  if (ordering && strength === 'match' && onMatch === 'replace' && isBrieferThan(target.entry, incoming)) {
    const advice = 'A brief order record. Merge it to keep your fuller one and still get the order.';
    return { outcome: 'review', action: null, target, why: `${advice} ${why}` };
  }
  return strength === 'match'
    ? { outcome: 'matched', action: onMatch, target, why }
    : { outcome: 'review', action: null, target, why };
}
