import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { LINKERS } from './link.ts';

export const showUnusedAuthoritiesSetting = defineSetting({
  key: 'showUnusedAuthorities',
  description: 'Whether searching and browsing show authorities that no bibliographic record uses.',
  schema: z.boolean(),
  fallback: true,
});

export const createMissingAuthoritiesSetting = defineSetting({
  key: 'createMissingAuthorities',
  description: 'Whether saving or importing a record creates a provisional authority for each unmatched heading.',
  schema: z.boolean(),
  fallback: false,
});

/** Not offered to the user: `link` sets it. It is kept so that a rebuild comes to the same links. */
export const lastLinkingSetting = defineSetting({
  key: 'lastLinking',
  description: 'The mode of the last `link`, and the id of the newest record at that time.',
  schema: z.object({ linker: z.enum(LINKERS), through: z.number().int().min(0) }),
  fallback: { linker: 'default', through: 0 },
});
