import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { DEFAULT_RULE, defaultKeys } from '#shared/staging/default-rule.ts';
import { type MatchRule, ruleKeys, ruleMatcher } from '#shared/staging/match-rule.ts';
import { type Matcher, strongestFirst, type Verdict } from '#shared/staging/matcher.ts';
import { BY_IDENTIFIERS, findNamed, NO_MATCHING } from '#shared/staging/options.ts';
import { matchRulesSetting } from '#shared/staging/settings.ts';
import { KeyFilter } from './key-filter.ts';
import { WaitingKeys } from './waiting-keys.ts';

/** No more records than this are taken from one key, so the cost of a match does not grow with the catalog. */
export const MOST_PER_KEY = 50;

export type Found = Verdict & { entry: StoredEntry };

/** A match rule, set to work on one catalog. */
export interface Finder {
  matcher: Matcher;
  /** The keys under which this rule would find a record. */
  keysOf(entry: Entry): number[];
  /** The records that have a key, the oldest first. */
  holdersOf(key: number): number[];
  /** The strongest first. `among` narrows the records that are compared. */
  find(incoming: Entry, among?: (id: number) => boolean): Found[];
}

/** The ids that an index gives for a record, less those whose probes cannot reach the threshold. */
export function shortlist(matcher: Matcher, incoming: Entry, holdersOf: (key: number) => number[]): number[] {
  const { probes, threshold } = matcher.probes(incoming);
  let scores: Map<number, number> | undefined;
  // A key that too many records share is not read to its end, so any record may have it.
  let unknown = 0;
  for (const { keys, score } of probes) {
    let holders: number[] = [];
    let crowded = false;
    for (const key of keys) {
      const ids = holdersOf(key);
      if (ids.length > 0) holders = holders.concat(ids);
      crowded ||= ids.length >= MOST_PER_KEY;
    }
    if (holders.length === 0) continue;
    if (crowded) unknown += score;
    scores = scored(scores, holders, crowded ? 0 : score);
  }
  return scores ? reaching(scores, threshold - unknown) : [];
}

function scored(scores = new Map<number, number>(), ids: number[], score: number): Map<number, number> {
  for (const id of new Set(ids)) scores.set(id, (scores.get(id) ?? 0) + score);
  return scores;
}

function reaching(scores: Map<number, number>, least: number): number[] {
  return [...scores.keys()].filter((id) => (scores.get(id) ?? 0) >= least).sort((a, b) => a - b);
}

export function ownRule(catalog: Catalog | undefined, name: string): MatchRule {
  const rules = catalog?.setting(matchRulesSetting) ?? [];
  const rule = findNamed(rules, name);
  if (rule) return rule;
  const names = [BY_IDENTIFIERS, NO_MATCHING, ...rules.map((each) => each.name)].join(', ');
  throw new Failure('usage', `There is no match rule named “${name}”. The rules are: ${names}.`);
}

/** Undefined where nothing is to be matched. */
export function finderFor(catalog: Catalog, match: string = BY_IDENTIFIERS): Finder | undefined {
  if (match === NO_MATCHING) return undefined;
  const rule = match === BY_IDENTIFIERS ? undefined : ownRule(catalog, match);
  const matcher = rule ? ruleMatcher(rule) : DEFAULT_RULE;
  const ownKeys = rule && ruleKeys(rule);
  const lookUp = (table: string): ((key: number) => number[]) => {
    const select = catalog.sql<number>(`SELECT record_id FROM ${table} WHERE key = ? LIMIT ${MOST_PER_KEY}`).pluck();
    return (key) => select.all(key);
  };
  const [byMatchKey, byRule] = [lookUp('match_key'), lookUp('rule_key')];
  const byDefault = (key: number): number[] => {
    if (KeyFilter.of(catalog)?.lacks(key)) return [];
    WaitingKeys.of(catalog)?.settle(key);
    return byMatchKey(key);
  };
  const holdersOf = rule ? (key: number): number[] => [...byRule(key), ...byDefault(key)] : byDefault;
  return {
    matcher,
    holdersOf,
    keysOf: (entry) => [...defaultKeys(entry), ...(ownKeys?.(entry).flat() ?? [])],
    find(incoming, among) {
      const found: Found[] = [];
      for (const id of shortlist(matcher, incoming, holdersOf)) {
        const entry = !among || among(id) ? catalog.find(id) : undefined;
        const verdict = entry && matcher.compare(incoming, entry);
        if (verdict) found.push({ ...verdict, entry });
      }
      return found.sort(strongestFirst);
    },
  };
}
