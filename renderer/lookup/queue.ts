import { agencyCode } from '#renderer/editor/library.ts';
import { openNewRecord } from '#renderer/editor/open.ts';
import { call, refresh } from '#renderer/shell/api.ts';
import { lookupApi, type QueueLine } from '#shared/api/lookup.ts';
import { counted } from '#shared/catalog/count.ts';
import { recordFromValues } from '#shared/marc/simple/plain.ts';

/** The queue is not written through the catalog, so nothing else would fetch it again. */
export async function changingQueue<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } finally {
    refresh(lookupApi.queue);
    refresh(lookupApi.queued);
  }
}

export interface Scan {
  /** The last of the ISBNs, new or not. */
  isbn: string | undefined;
  remark: string;
  refused: boolean;
}

export async function scan(text: string): Promise<Scan> {
  const { added, repeated, refused } = await changingQueue(call(lookupApi.enqueue, { text }));
  const named = (list: string[]): string => (list.length === 1 ? String(list[0]) : counted(list.length, 'ISBN'));
  const remarks = [
    added.length > 0 && `Added ${named(added)}.`,
    repeated.length > 0 && `Already on the list: ${named(repeated)}.`,
    refused.length > 0 &&
      `Not an ISBN, or mistyped: ${refused.slice(0, 5).join(', ').slice(0, 120)}${refused.length > 5 ? `, and ${refused.length - 5} more` : ''}.`,
  ];
  return {
    isbn: added.at(-1) ?? repeated.at(-1),
    remark: remarks.filter(Boolean).join(' '),
    refused: refused.length > 0,
  };
}

export async function editQueued({ isbn, chosen }: QueueLine): Promise<void> {
  const hit = (await call(lookupApi.queued, { isbn }))?.hits[chosen];
  if (hit) return openNewRecord(hit.entry);
  const record = recordFromValues({ isbns: [isbn] }, { agency: await agencyCode() });
  openNewRecord({ kind: 'bib', schema: 'marc21', record }, { view: 'simple', untouched: true, title: `New: ${isbn}` });
}
