import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { formatKey } from '../definitions/definition.ts';
import { type LocalField, localFieldInput } from '../definitions/local.ts';
import { RULE_IDS, type RuleId } from './rules.ts';

export const ruleInput = z.enum(RULE_IDS);

export const disabledRulesSetting = defineSetting<RuleId[]>({
  key: 'disabledRules',
  description: 'The validation rules that are switched off, such as ["obsolete"].',
  schema: z.array(ruleInput),
  fallback: [],
});

export const localFieldsSetting = defineSetting<LocalField[]>({
  key: 'localFields',
  description: 'The fields that the library defines for itself, for help in the editor and for validation.',
  schema: z
    .array(localFieldInput)
    .refine(
      (fields) => new Set(fields.map((field) => `${formatKey(field)} ${field.tag}`)).size === fields.length,
      'That tag is already defined for this kind of record.',
    ),
  fallback: [],
});
