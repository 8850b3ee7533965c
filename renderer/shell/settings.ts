import { catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { call, queryClient, useApi } from './api.ts';
import { attempt, notify } from './notices.ts';

/** A setting of the catalog. It is the default until the stored value has loaded. */
export function useSetting<Value>(setting: Setting<Value>): Value {
  const stored = useApi(catalogApi.settings, {}).data?.find(({ key }) => key === setting.key);
  return stored ? (stored.value as Value) : setting.fallback;
}

/** With `undefined`, the setting goes back to its default. Throws a `Failure` that says what is wrong with the value. */
export async function saveSetting<Value>(setting: Setting<Value>, value: Value | undefined): Promise<void> {
  await call(catalogApi.set, { key: setting.key, value });
}

/** Saves a setting, says so, and offers to put back what it was. */
export async function changeSetting<Value>(setting: Setting<Value>, value: Value, message: string): Promise<void> {
  const stored = async (): Promise<unknown> =>
    (await call(catalogApi.settings, {})).find(({ key }) => key === setting.key)?.value;
  const before = await stored();
  await saveSetting(setting, value);
  const after = JSON.stringify(await stored());
  const undo = async (): Promise<void> => {
    if (JSON.stringify(await stored()) !== after)
      throw new Failure('stale', 'It was changed again since, and is kept as it is now.');
    await saveSetting(setting, before as Value);
    notify({ message: 'Undone.' });
  };
  notify({ message, undo });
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
