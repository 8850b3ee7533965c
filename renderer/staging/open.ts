import { call } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { openTab } from '#renderer/shell/tabs.ts';
import { stagingApi } from '#shared/api/staging.ts';

export function batchTabKey(batch: number): string {
  return `batch-${batch}`;
}

/** Opens a batch for review, in a tab of its own. */
export async function openBatch(batch: number): Promise<void> {
  const found = await attempt(() => call(stagingApi.batch, { batch }));
  if (found) openTab({ key: batchTabKey(batch), screen: 'batch', title: found.name, params: { batch } });
}
