import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { prepareRecipe, recipeNamed } from '#main/recipes/run.ts';
import type { Context } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Hit, HitPage } from '#shared/api/lookup.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import type { Search } from '#shared/lookup/search.ts';
import { addressOf, secretName, type Target } from '#shared/lookup/target.ts';
import type { Client, Delivery } from './client.ts';

/** Many servers cap a request near here, and some fail a larger one. */
const REQUEST_SIZE = 20;

export interface TargetSession {
  /** Asks as often as the server needs to send that many. If it fails midway, what came is kept. */
  find(
    search: Search,
    start: number,
    count: number,
    progress?: (done: number, total: number) => void,
  ): Promise<HitPage>;
  close(): void;
}

/** Nothing is sent until the first search. The protocols are loaded here, so that no other work pays for them. */
export async function openTarget({ job, secret, catalogIfAny }: Context, target: Target): Promise<TargetSession> {
  const address = addressOf(target.url);
  const recipe = target.recipe ? prepareRecipe(recipeNamed(catalogIfAny(), target.recipe)) : undefined;
  const line = { target, address, job, password: target.user ? secret(secretName(target)) : undefined };
  const client: Client =
    address.protocol === 'sru'
      ? (await import('./sru/client.ts')).sruClient(line)
      : new (await import('./z3950/client.ts')).Z3950Client(line);
  return {
    close: () => client.close(),
    async find(search, start, count, progress) {
      const page: HitPage = { total: 0, hits: [], next: null, problems: [] };
      const note = (record: number, severity: 'warning' | 'error', message: string): void => {
        page.problems.push({ record, severity, message });
      };
      let position = start;
      do {
        const wanted = Math.min(REQUEST_SIZE, start + count - position);
        const reply = await client.ask(search, position, wanted).catch((error) => {
          if (position === start || !(error instanceof Failure) || error.code === 'cancelled') throw error;
          note(position, 'error', `The hits from here on were not fetched. ${error.message}`);
        });
        if (!reply) break;
        if (position === start) for (const remark of reply.remarks) note(start, 'warning', remark);
        page.total = Math.max(page.total, reply.total);
        if (reply.deliveries.length === 0) {
          if (wanted === 0 || position > page.total) break;
          note(position, 'error', 'The server counts more hits, but sends no record from here on.');
          return page;
        }
        for (const delivery of reply.deliveries.slice(0, wanted)) {
          const hit = hitOf(delivery, position, target);
          if (typeof hit === 'string') note(position, 'error', hit);
          else page.hits.push({ ...hit, entry: recipe?.apply(hit.entry) ?? hit.entry });
          position++;
        }
        progress?.(position - start, Math.min(count, page.total - start + 1));
      } while (position < start + count && position <= page.total);
      return { ...page, next: position <= page.total ? position : null };
    },
  };
}

/** A hit, or why it is none. XML says its own encoding. */
function hitOf(delivery: Delivery, position: number, { encoding }: Target): Hit | string {
  if ('refusal' in delivery) return delivery.refusal;
  const notMarc = "The server sent a record that is not MARC. Check the target's syntax.";
  try {
    const options = delivery.xml || !encoding ? {} : { encoding };
    const [reading] = readRecords({ bytes: delivery.bytes, name: 'The record' }, options, UNWATCHED);
    if (reading?.rejection) return reading.rejection.reason;
    return reading && isMarcSchema(reading.entry.schema)
      ? { position, entry: reading.entry, warnings: reading.warnings }
      : notMarc;
  } catch (error) {
    if (error instanceof Failure) return notMarc;
    throw error;
  }
}
