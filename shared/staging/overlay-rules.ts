import { z } from 'zod';
import defaults from '#resources/staging/overlay.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { isKeptOnOverlay } from '#shared/licences/licence.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { tagNumber } from '#shared/marc/tags.ts';

export const FIELD_ACTIONS = {
  keep: 'Keep existing',
  take: 'Take incoming',
  add: 'Keep existing, add missing',
} as const;
export type FieldAction = keyof typeof FIELD_ACTIONS;

export const overlayRuleInput = z.object({
  tags: z.string().regex(/^(?:[\dX]{3}|LDR|[a-z][\w.-]*)$/, 'Give a tag such as 856, with X for any digit, as in 59X.'),
  /** The rule is only for fields that have this subfield. */
  subfield: z
    .string()
    .regex(/^[a-z\d]$/, 'Give one letter or digit.')
    .optional(),
  action: z.enum(['keep', 'take', 'add']),
});
export type OverlayRule = z.output<typeof overlayRuleInput>;

export const overlayRulesInput = z.array(overlayRuleInput).max(200);
export const DEFAULT_OVERLAY_RULES: OverlayRule[] = overlayRulesInput.parse(defaults);

function covers(pattern: string, tag: string): boolean {
  if (pattern === tag) return true;
  if (pattern.length !== 3) return false;
  for (let at = 0; at < 3; at++) if (pattern[at] !== 'X' && pattern[at] !== tag[at]) return false;
  return tag !== 'LDR' && tagNumber(tag) >= 0;
}

/** The first rule that covers a field. An 880 goes by the tag that it stands for, unless a rule names 880 itself. */
export function ruleFor(
  rules: readonly OverlayRule[],
  field: Field,
  { schema, kind }: Pick<Entry, 'schema' | 'kind'>,
): OverlayRule | undefined {
  // The terms of two versions of a licence are never mixed.
  if (kind === 'license') return { tags: field.tag, action: isKeptOnOverlay(field.tag) ? 'keep' : 'take' };
  const tag = schema === 'marc21' ? governingTag(field) : field.tag;
  return rules.find(({ tags, subfield }) => {
    if (tags !== field.tag && !covers(tags, tag)) return false;
    if (subfield === undefined) return true;
    // In a UNIMARC authority, $5 is the kind of a tracing and not an institution.
    if (tags === 'XXX' && subfield === '5' && schema === 'unimarc' && kind === 'authority') return false;
    return isDataField(field) && field.subfields.some(({ code }) => code === subfield);
  });
}
