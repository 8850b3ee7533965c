import { z } from 'zod';
import type { Kind } from '#shared/catalog/entry.ts';
import { method } from './method.ts';

export interface CatalogStatus {
  path: string;
  name: string;
  counts: Partial<Record<Kind, number>>;
  /** Goes up with every change set, another program's too. */
  lastChange: number;
  /** Set if the file is where SQLite is not safe, such as a synced folder. */
  warning?: string;
}

export interface SettingState {
  key: string;
  description: string;
  value: unknown;
}

export const catalogApi = {
  status: method('catalog.status', 'read', z.object({})).returns<CatalogStatus>(),
  settings: method('catalog.settings', 'read', z.object({ key: z.string().optional() })).returns<SettingState[]>(),
  /** With no value, the setting goes back to its default. */
  set: method(
    'catalog.set',
    'write',
    z.object({ key: z.string(), value: z.unknown().optional() }),
  ).returns<SettingState>(),
  /** Fills a catalog that has never had a record with the sample. Any other is left as it is. */
  fillSample: method('catalog.fillSample', 'write', z.object({})).returns<{ change: number | null }>(),
};
