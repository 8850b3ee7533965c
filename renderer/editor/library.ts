import { call } from '#renderer/shell/api.ts';
import { saveSetting } from '#renderer/shell/settings.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { organizationCodeSetting } from '#shared/catalog/settings.ts';
import type { Template } from '#shared/editor/templates.ts';

async function settingValue<Value>({ key }: Setting<Value>): Promise<Value> {
  const [state] = await call(catalogApi.settings, { key });
  return state?.value as Value;
}

export function agencyCode(): Promise<string> {
  return settingValue(organizationCodeSetting);
}

/** Adds a template or constant data to its list, or replaces the one with its id. */
export async function keepInList(setting: Setting<Template[]>, item: Template): Promise<void> {
  const list = await settingValue(setting);
  const at = list.findIndex(({ id }) => id === item.id);
  await saveSetting(setting, at < 0 ? [...list, item] : list.with(at, item));
}

export async function dropFromList(setting: Setting<Template[]>, item: Template): Promise<void> {
  await saveSetting(
    setting,
    (await settingValue(setting)).filter(({ id }) => id !== item.id),
  );
}

/** The first nine sets of constant data for a kind of record have keys of their own. */
export function constantDataCommand(
  item: Template,
  all: readonly Template[],
): { id: string; label: string; keys?: string } {
  const place = all.filter(({ kind, schema }) => kind === item.kind && schema === item.schema).indexOf(item) + 1;
  return {
    id: `constantData.${item.id}`,
    label: `Apply constant data: ${item.name}`,
    keys: place <= 9 ? `Ctrl+Shift+${place}` : undefined,
  };
}
