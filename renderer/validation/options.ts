import { useMemo } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { disabledRulesSetting, localFieldsSetting } from '#shared/marc/validation/settings.ts';
import type { ValidationOptions } from '#shared/marc/validation/validate.ts';

/** The library's rules and local fields. The same object is returned until they change. */
export function useValidationOptions(): Required<ValidationOptions> {
  const disabledRules = useSetting(disabledRulesSetting);
  const localFields = useSetting(localFieldsSetting);
  return useMemo(() => ({ disabledRules, localFields }), [disabledRules, localFields]);
}
