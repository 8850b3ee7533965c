import type { Attributes } from '#shared/catalog/entry.ts';
import { hintedNumbers } from './authority.ts';
import { isJurisdiction, spelling, tagFor } from './flip.ts';
import { controlledHeadings, type Described, type Heading, type HeadingType, type Use } from './heading.ts';
import { type Thesaurus, thesauriAgree } from './thesaurus.ts';
import { nameOfWork } from './work.ts';

export const STATE_LABELS = {
  linked: 'Linked',
  partial: 'Partly linked',
  variant: 'Variant',
  ambiguous: 'Ambiguous',
  unmatched: 'Unmatched',
} as const;
export type LinkState = keyof typeof STATE_LABELS;

export const LINKERS = ['default', 'first', 'last'] as const;
export type Linker = (typeof LINKERS)[number];

/** A link that a person chose for a heading, or with a null `authority` refused. */
export interface Choice {
  heading: string;
  authority: number | null;
}

declare module '#shared/catalog/entry.ts' {
  interface Attributes {
    authorityChoices?: Choice[];
  }
}

/** An established authority, as far as linking needs it. */
export interface Target {
  id: number;
  type: HeadingType;
  key: string;
  spelling: string;
  thesaurus: Thesaurus;
  subdivided: boolean;
  forbids: readonly Use[];
  numbers: readonly string[];
}

/** An authority that has a heading with some key, and the type of that heading. */
export interface Candidate<T extends Target = Target> {
  target: T;
  type: HeadingType;
  variant: boolean;
}

export interface Evidence<T extends Target> {
  /** In order of entry. */
  candidates(key: string): readonly Candidate<T>[];
  /** The authority that the heading was linked to by this key, when that authority's heading changed. */
  held(key: string): T | undefined;
  choices: readonly Choice[];
  /** Settles what is still ambiguous, if a linker mode was asked for. */
  settle(rivals: readonly T[]): T | undefined;
}

export interface Link<T extends Target = Target> {
  state: LinkState;
  target?: T;
  /** How much of the heading the authority, or the rivals, stand for. */
  level?: Heading['levels'][number];
  /** The authority's heading has been changed since the link was made. */
  former?: boolean;
  chosen?: boolean;
  /** The authorities that the text alone cannot tell apart. */
  rivals?: readonly T[];
}

export function headingIdentity({ type, thesaurus, key }: Pick<Heading, 'type' | 'thesaurus' | 'key'>): string {
  return `${type} ${thesaurus} ${key}`;
}

function serves(heading: Heading, target: Target): boolean {
  return thesauriAgree(heading.thesaurus, target.thesaurus) && tagFor(heading, target) !== undefined;
}

/** The longest leading part that has an authority decides. Only subdivisions are dropped to find it. */
export function linkHeading<T extends Target>(heading: Heading, evidence: Evidence<T>): Link<T> {
  const levels = heading.use === 'subject' ? heading.levels.toReversed() : heading.levels.slice(-1);
  const fitting = (key: string): Candidate<T>[] =>
    evidence
      .candidates(key)
      .filter(({ type }) => type === heading.type || (type === 'place' && isJurisdiction(heading)))
      .filter(({ target }) => serves(heading, target));

  const choice = evidence.choices.find((each) => each.heading === headingIdentity(heading));
  if (choice?.authority === null) return { state: 'unmatched', chosen: true };
  const chosenLevel = choice && levels.find(({ key }) => fitting(key).some((c) => c.target.id === choice.authority));

  for (const level of chosenLevel ? [chosenLevel] : levels) {
    const candidates = fitting(level.key);
    const earlier = evidence.held(level.key);
    const held = earlier && serves(heading, earlier) && !isPreferred(earlier, candidates) ? earlier : undefined;
    if (!held && candidates.length === 0) continue;
    const to = (target: T, rest?: Partial<Link<T>>): Link<T> => {
      const exact = level.key === heading.key ? 'linked' : 'partial';
      const state = isPreferred(target, candidates) ? exact : 'variant';
      return { state, target, level, former: target.id === earlier?.id, ...rest };
    };
    const chosen = candidates.find(({ target }) => target.id === choice?.authority);
    if (chosen) return to(chosen.target, { chosen: true });
    const hinted = hintedAmong(heading, candidates);
    if (held && hinted.length === 0) return to(held);

    const rivals = likeliest(heading, hinted.length > 0 ? hinted : candidates);
    if (rivals.length === 1) return to(rivals[0] as T);
    // A choice outlives an edit or a flip of its heading, as long as the authority still fits.
    const before = rivals.filter(({ id }) => evidence.choices.some(({ authority }) => authority === id));
    if (before.length === 1) return to(before[0] as T, { chosen: true });
    const settled = evidence.settle(rivals);
    return settled ? to(settled, { rivals }) : { state: 'ambiguous', level, rivals };
  }
  return formerName(heading, evidence) ?? { state: 'unmatched' };
}

/**
 * A name and title does not link to its name's authority, but waits to be flipped when that name has changed.
 * If the old name now has an authority of its own, the work may be that person's, and is left alone.
 */
export function formerName<T extends Target>(
  heading: Heading,
  evidence: Pick<Evidence<T>, 'candidates' | 'held'>,
): Link<T> | undefined {
  const level = nameOfWork(heading);
  const target = level && evidence.held(level.key);
  if (!target || target.type !== heading.type || !serves(heading, target)) return undefined;
  if (spelling(heading, level.length) === target.spelling) return undefined;
  const taken = evidence
    .candidates(level.key)
    .some((other) => !other.variant && other.type === heading.type && other.target.id !== target.id);
  return taken ? undefined : { state: 'variant', target, level, former: true };
}

function isPreferred({ id }: Target, candidates: readonly Candidate[]): boolean {
  return candidates.some(({ target, variant }) => target.id === id && !variant);
}

function hintedAmong<T extends Target>(heading: Heading, candidates: Candidate<T>[]): Candidate<T>[] {
  const numbers = hintedNumbers(heading);
  return candidates.filter(({ target }) => numbers.some((number) => target.numbers.includes(number)));
}

/** A preferred form goes before a variant, a named thesaurus before none, and an allowed use before a forbidden one. */
function likeliest<T extends Target>(heading: Heading, candidates: Candidate<T>[]): T[] {
  const tests: ((candidate: Candidate<T>) => boolean)[] = [
    ({ variant }) => !variant,
    ({ target }) => heading.thesaurus !== '' && target.thesaurus === heading.thesaurus,
    ({ target }) => !target.forbids.includes(heading.use),
  ];
  const best = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates);
  return [...new Map(best.map(({ target }) => [target.id, target])).values()];
}

/** Records a person's choice for a heading of the entry; `undefined` withdraws it. Choices for lost headings go. */
export function withChoice<E extends Described & { attributes?: Attributes }>(
  entry: E,
  heading: Heading,
  authority: number | null | undefined,
): E {
  const identity = headingIdentity(heading);
  const present = new Set(controlledHeadings(entry).map(headingIdentity));
  const { authorityChoices = [], ...attributes } = entry.attributes ?? {};
  const choices = authorityChoices.filter((choice) => choice.heading !== identity && present.has(choice.heading));
  if (authority !== undefined) choices.push({ heading: identity, authority });
  return { ...entry, attributes: choices.length > 0 ? { ...attributes, authorityChoices: choices } : attributes };
}
