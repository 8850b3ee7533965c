import { isDeepStrictEqual } from 'node:util';
import { Failure } from '#shared/api/failure.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import type { Catalog } from './catalog.ts';
import { rebuildDerivations } from './derive.ts';
import type { Job } from './job.ts';

/** Checks and stores a value, or with `undefined` goes back to the default. What depends on it is rebuilt with it. */
export function storeSetting<Value>(catalog: Catalog, job: Job, setting: Setting<Value>, value: unknown): Value {
  const parsed = setting.schema.safeParse(value === undefined ? setting.fallback : value);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const place = issue?.path.length ? ` at ${issue.path.join('.')}` : '';
    throw new Failure('usage', `The setting ${setting.key} was not changed${place}: ${issue?.message}`);
  }
  return catalog.transaction(job, () => {
    const changed = !isDeepStrictEqual(catalog.setting(setting), parsed.data);
    if (value === undefined) catalog.sql('DELETE FROM setting WHERE key = ?').run(setting.key);
    else catalog.sql('REPLACE INTO setting VALUES (?, ?)').run(setting.key, JSON.stringify(parsed.data));
    if (changed && setting.rebuilds) rebuildDerivations(catalog, job, setting.rebuilds);
    return parsed.data;
  });
}
