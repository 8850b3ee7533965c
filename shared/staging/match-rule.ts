import { z } from 'zod';
import type { Entry } from '#shared/catalog/entry.ts';
import { specFault } from '#shared/marc/spec.ts';
import { closeKeys, DEFAULT_RULE, possibleDuplicate } from './default-rule.ts';
import { identityOf } from './identity.ts';
import { keyOf, type Matcher, type Verdict } from './matcher.ts';
import { NORMALIZATION_NAMES, NORMALIZATIONS } from './normalizations.ts';
import { specReader } from './reader.ts';

export const RULE_KINDS = ['bib', 'authority', 'holdings'] as const;

const specInput = z.string().superRefine((text, context) => {
  const fault = specFault(text);
  if (fault) context.addIssue({ code: 'custom', message: fault.message });
});
const checkInput = z.object({
  /** What explanations call it. Without one they give the spec. */
  label: z.string().max(60).optional(),
  spec: specInput,
  normalization: z.enum(NORMALIZATION_NAMES).default('words'),
});
const wholeScore = z
  .number('Give a whole number above 0.')
  .int('Give a whole number.')
  .min(1, 'Give a number above 0.');

export const matchRuleInput = z
  .object({
    name: z
      .string()
      .trim()
      .min(1, 'Give the rule a name.')
      .max(60)
      .refine((name) => !['identifiers', 'none'].includes(name.toLowerCase()), 'That name is one of MarcDesk’s own.'),
    kind: z.enum(RULE_KINDS).default('bib'),
    points: z
      .array(checkInput.extend({ score: wholeScore }))
      .min(1, 'A rule needs a match point.')
      .max(20),
    threshold: wholeScore,
    checks: z.array(checkInput).max(20).default([]),
  })
  .refine(({ points, threshold }) => points.reduce((sum, { score }) => sum + score, 0) >= threshold, {
    path: ['threshold'],
    message: 'All the scores together do not reach this threshold, so nothing could match.',
  });

export type MatchRule = z.output<typeof matchRuleInput>;
export type MatchCheck = z.output<typeof checkInput>;

/** The values of each point or check in a record. Words are compared a field at a time, and the rest by subfield. */
function valueReader(parts: readonly MatchCheck[]): (entry: Entry) => string[][] {
  const read = specReader(parts.map((part, at) => ({ ...part, at })));
  return ({ record }) => {
    const found = parts.map(() => new Set<string>());
    read(record, ({ at, normalization }, values) => {
      for (const text of normalization === 'words' ? [values.join(' ')] : values) {
        const value = NORMALIZATIONS[normalization].apply(text);
        if (value) found[at]?.add(value);
      }
    });
    return found.map((values) => [...values]);
  };
}

/** For each point of a rule, the keys under which it finds a record. Records of another kind have none. */
export function ruleKeys({ kind, points }: MatchRule): (entry: Entry) => number[][] {
  const valuesOf = valueReader(points);
  return (entry) => {
    if (entry.kind !== kind) return [];
    const values = valuesOf(entry);
    return points.map(({ spec, normalization }, at) =>
      (values[at] ?? []).map((value) => keyOf(`${entry.schema} ${kind} ${spec} ${normalization} ${value}`)),
    );
  };
}

/** A library's own rule. Records of the kinds that it is not for are matched by the default rule. */
export function ruleMatcher(rule: MatchRule): Matcher {
  const { kind, points, checks, threshold } = rule;
  const [keysOf, pointsOf, checksOf] = [ruleKeys(rule), valueReader(points), valueReader(checks)];
  const nameOf = ({ label, spec }: MatchCheck): string => label || spec;

  const scored = (incoming: Entry, existing: Entry): Verdict | undefined => {
    const [ours, theirs] = [pointsOf(incoming), pointsOf(existing)];
    const hits = points.flatMap((point, at) => {
      const value = ours[at]?.find((each) => theirs[at]?.includes(each));
      return value === undefined ? [] : [{ point, value }];
    });
    const score = hits.reduce((sum, { point }) => sum + point.score, 0);
    if (score < threshold) return undefined;
    const [mine, others] = [checksOf(incoming), checksOf(existing)];
    const failed = checks.filter((_, at) => {
      const [a = [], b = []] = [mine[at], others[at]];
      return a.length + b.length > 0 && !a.some((value) => b.includes(value));
    });
    const same = hits.map(({ point, value }) => `${nameOf(point)} “${value}” (${point.score})`).join(', ');
    const why = [`Same ${same}: ${score} points of the ${threshold} needed`];
    for (const check of failed) why.push(`the check on ${nameOf(check)} fails`);
    return { strength: failed.length > 0 ? 'doubtful' : 'match', score, why: why.join('; ') };
  };

  return {
    probes(entry) {
      if (entry.kind !== kind) return DEFAULT_RULE.probes(entry);
      const probes = keysOf(entry).map((keys, at) => ({ keys, score: points[at]?.score ?? 0 }));
      return { probes: [...probes, { keys: closeKeys(entry), score: threshold }], threshold };
    },
    compare(incoming, existing) {
      if (incoming.kind !== kind) return DEFAULT_RULE.compare(incoming, existing);
      if (incoming.kind !== existing.kind || incoming.schema !== existing.schema) return undefined;
      return scored(incoming, existing) ?? possibleDuplicate(identityOf(incoming), identityOf(existing));
    },
  };
}
