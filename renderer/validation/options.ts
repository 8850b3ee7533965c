import { useMemo } from 'react';
import { refresh } from '#renderer/shell/api.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { validationApi } from '#shared/api/validation.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { disabledRulesSetting, localFieldsSetting } from '#shared/marc/validation/settings.ts';
import type { ValidationOptions } from '#shared/marc/validation/validate.ts';

/** The library's rules and local fields. The same object is returned until they change. */
export function useValidationOptions(): Required<ValidationOptions> {
  const disabledRules = useSetting(disabledRulesSetting);
  const localFields = useSetting(localFieldsSetting);
  return useMemo(() => ({ disabledRules, localFields }), [disabledRules, localFields]);
}

/** Saves a setting of validation. A report on show is then out of date, and is run again. */
export async function saveValidationSetting<Value>(setting: Setting<Value>, value: Value): Promise<void> {
  await saveSetting(setting, value);
  refresh(validationApi.report);
}
