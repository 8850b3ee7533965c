import { catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { call, queryClient, useApi } from './api.ts';
import { attempt } from './notices.ts';

/** A setting of the catalog. It is the default until the stored value has loaded. */
export function useSetting<Value>(setting: Setting<Value>): Value {
  const stored = useApi(catalogApi.settings, {}).data?.find(({ key }) => key === setting.key);
  return stored ? (stored.value as Value) : setting.fallback;
}

/** With `undefined`, the setting goes back to its default. Throws a `Failure` that says what is wrong with the value. */
export async function saveSetting<Value>(setting: Setting<Value>, value: Value | undefined): Promise<void> {
  await call(catalogApi.set, { key: setting.key, value });
}

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A preference of the user, whichever catalog is open. */
export function usePreference<Value extends Json>(key: string, fallback: Value): Value {
  return (useApi(deskApi.preferences, {}).data?.[key] as Value | undefined) ?? fallback;
}

export function savePreference(key: string, value: Json): void {
  const { name, lane } = deskApi.preferences;
  queryClient.setQueryData<object>([name, lane, {}], (preferences) => ({ ...preferences, [key]: value }));
  void attempt(() => call(deskApi.prefer, { key, value }));
}
