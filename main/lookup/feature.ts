import { ProblemLog } from '#main/exchange/problems.ts';
import { writeRecords } from '#main/exchange/write.ts';
import { type Context, type Feature, handle } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import { type HitPage, lookupApi } from '#shared/api/lookup.ts';
import { counted } from '#shared/catalog/count.ts';
import { SCHEMA_LABELS, withoutOriginal } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { searchOf } from '#shared/lookup/search.ts';
import { type Target, targetsSetting } from '#shared/lookup/target.ts';
import * as queue from './queue.ts';
import { openTarget } from './session.ts';

async function find(context: Context, target: Target, query: string, start: number, count: number): Promise<HitPage> {
  const search = searchOf(query);
  const progress = (done: number, total: number): void => context.job.progress(`Searching ${target.name}`, done, total);
  progress(0, 0);
  const session = await openTarget(context, target);
  try {
    return await session.find(search, start, count, progress);
  } finally {
    session.close();
  }
}

const servers = [
  handle(lookupApi.search, async (context, { target, query, start, count }) => {
    const page = await find(context, target, query, start, count);
    return { ...page, hits: page.hits.map((hit) => ({ ...hit, entry: withoutOriginal(hit.entry) })) };
  }),
  handle(lookupApi.write, async (context, { target, query, limit, output, options }) => {
    const { total, hits, problems } = await find(context, target, query, 1, limit);
    const log = new ProblemLog();
    for (const problem of problems) log.add(problem);
    for (const hit of hits) log.addReading(hit);
    const report = writeRecords({ path: context.pathOf(output, 'write'), name: output.name }, options, hits, log);
    return { total, ...report, rejected: Math.max(0, Math.min(limit, total) - report.written) };
  }),
  handle(lookupApi.test, async (context, { target }) => {
    const { total, hits, problems } = await find(context, target, 'history', 1, 1);
    const [hit] = hits;
    if (!hit && problems[0]) throw new Failure('refused', problems[0].message);
    const found = `It answers, with ${counted(total, 'hit')} for “history”.`;
    return hit ? `${found} The first is “${titleOf(hit.entry)}”, in ${SCHEMA_LABELS[hit.entry.schema]}.` : found;
  }),
  handle(lookupApi.targets, (context) => context.catalogIfAny()?.setting(targetsSetting) ?? targetsSetting.fallback),
  handle(lookupApi.held, ({ catalog }, { isbns }) => {
    const held = queue.heldIds(catalog, isbns.flat());
    return isbns.map((own) => own.map((isbn) => held.get(isbn)).find(Boolean) ?? null);
  }),
];

const scanned = [
  handle(lookupApi.queue, queue.listQueue),
  handle(lookupApi.queued, ({ notes }, { isbn }) => queue.queued(notes, isbn)),
  handle(lookupApi.found, ({ notes }) => queue.foundRecords(notes)),
  handle(lookupApi.enqueue, ({ notes }, { text }) => queue.enqueue(notes, text)),
  handle(lookupApi.choose, ({ notes }, { isbn, chosen }) => queue.choose(notes, isbn, chosen)),
  handle(lookupApi.dequeue, ({ notes }, { isbns }) => queue.dequeue(notes, isbns)),
  handle(lookupApi.runQueue, (context, { targets }) => queue.runQueue(context, targets)),
];

export const feature: Feature = { settings: [targetsSetting], handlers: [...servers, ...scanned] };
