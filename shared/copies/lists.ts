import { z } from 'zod';
import { defineSetting, type Setting } from '#shared/catalog/setting.ts';

export const LISTS = ['library', 'location', 'itemType'] as const;
export type ListName = (typeof LISTS)[number];

/** Copies hold the code, which is what the ILS knows. The name is for people. */
export interface ListedCode {
  code: string;
  name: string;
}

const listInput = z
  .array(z.object({ code: z.string().trim().min(1, 'A code cannot be empty.'), name: z.string().trim().default('') }))
  .refine((list) => new Set(list.map(({ code }) => code)).size === list.length, 'A code is in the list twice.');

function listSetting(key: string, what: string): Setting<ListedCode[]> {
  const description = `The ${what} that copies can have, as a list of {"code", "name"}.`;
  return defineSetting({ key, description, schema: listInput, fallback: [] });
}

export const LIST_SETTINGS: Record<ListName, Setting<ListedCode[]>> = {
  library: listSetting('libraries', 'libraries'),
  location: listSetting('locations', 'shelving locations'),
  itemType: listSetting('itemTypes', 'item types'),
};

export function nameOfCode(list: readonly ListedCode[], code: string | undefined): string {
  return list.find((listed) => listed.code === code)?.name || (code ?? '');
}
