import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { type MatchRule, matchRuleInput } from './match-rule.ts';
import { findNamed, type ImportProfile, importProfileInput } from './options.ts';
import { DEFAULT_OVERLAY_RULES, type OverlayRule, overlayRulesInput } from './overlay-rules.ts';

export const RULE_KEYS = 'rule-keys';

function namesDiffer(list: { name: string }[]): boolean {
  return list.every((each) => findNamed(list, each.name) === each);
}

export const matchRulesSetting = defineSetting<MatchRule[]>({
  key: 'matchRules',
  description: 'Your own rules for finding the record that an incoming one matches.',
  schema: z.array(matchRuleInput).max(50).refine(namesDiffer, 'Two rules have the same name.'),
  fallback: [],
  rebuilds: [RULE_KEYS],
});

export const overlayRulesSetting = defineSetting<OverlayRule[]>({
  key: 'overlayRules',
  description:
    'Which fields are kept, taken or added when a record is overlaid. The first rule that fits a field counts.',
  schema: overlayRulesInput,
  fallback: DEFAULT_OVERLAY_RULES,
});

export const importProfilesSetting = defineSetting<ImportProfile[]>({
  key: 'importProfiles',
  description: 'Import options saved by name, such as one for each vendor.',
  schema: z.array(importProfileInput).refine(namesDiffer, 'Two profiles have the same name.'),
  fallback: [],
});
