import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { openBatch } from '#renderer/staging/open.ts';
import { type Batch, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';

/** The batch that gathers the records of one search after another, until it is committed or discarded. */
export interface Basket {
  size: number;
  add(entries: Entry[]): Promise<void>;
  review(): void;
}

const NAME = 'Copy cataloging';
const RECENT = { limit: 10 };

function gathering(batches: Batch[] | undefined): Batch | undefined {
  return batches?.find(({ name, changes }) => name === NAME && changes.length === 0);
}

export function useBasket(): Basket {
  const open = gathering(useApi(stagingApi.batches, RECENT).data);
  return {
    size: open?.total ?? 0,
    review: () => open && openBatch(open.id),
    async add(entries) {
      const batch = gathering(await call(stagingApi.batches, RECENT))?.id;
      await call(stagingApi.stageRecords, { name: NAME, entries, batch });
      notify({
        message: `Added ${counted(entries.length, 'record')} to the batch. The catalog changes when you commit it.`,
      });
    },
  };
}
