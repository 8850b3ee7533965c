import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import { writeRecords } from '#main/exchange/write.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Context, type Feature, handle } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Acted, type OrderLine, ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { newOrder, orderOf, orderRecord, settledValues } from '#shared/orders/order.ts';
import { currencySetting, fundsSetting, orderSearchesSetting, showOrdersSetting } from '#shared/orders/settings.ts';
import { copiesDue, obstacle, STEPS, type Step } from '#shared/orders/workflow.ts';
import { addOrder, soundOrders } from './add.ts';
import { fundBalances } from './funds.ts';
import { ledger } from './ledger.ts';
import { itemsOf, listOrders, lookUp, orderedTitles, orderLines, ordersOf, storedOrder } from './lines.ts';
import { enteredCopies, receiving } from './receiving.ts';
import { orderInSheet } from './sheet.ts';
import { changing, MOVES, type Move, paying } from './steps.ts';

/** One change set for all the orders. Those that the step does not apply to are left, and named. */
function act(
  { catalog, job }: Context,
  chosen: number[],
  step: Step | undefined,
  begin: (change: ChangeSet, acted: Omit<Acted, 'change'>) => Move,
): Acted {
  const acted: Omit<Acted, 'change'> = { ids: [], refusals: [], items: [], entered: [] };
  const verb = step ? STEPS[step].done : 'Changed';
  const { change } = writeChange(catalog, job, { action: 'orders', summary: verb }, (change) => {
    const move = begin(change, acted);
    let name = '';
    for (const [done, id] of [...new Set(chosen)].entries()) {
      job.progress('Updating orders', done, chosen.length);
      if (!catalog.find(id)) {
        acted.refusals.push('One of the orders has been deleted.');
        continue;
      }
      const entry = storedOrder(catalog, id);
      const order = orderOf(entry.record);
      const moved = (step && obstacle(order, step)) ?? move(order, entry);
      if (typeof moved === 'string') acted.refusals.push(`Order ${order.number} was left as it is: ${moved}.`);
      else if (change.update(id, { record: orderRecord(moved) }).version !== entry.version) {
        acted.ids.push(id);
        name = `order ${order.number}`;
      }
    }
    change.summarize(`${verb} ${acted.ids.length === 1 ? name : counted(acted.ids.length, 'order')}`);
  });
  return { change, ...acted };
}

const idsOf = (list: { id: number }[]): number[] => list.map(({ id }) => id);

const writes = [
  handle(ordersApi.add, ({ catalog, job }, { scope, values }) => {
    const titleIds = resolveScope(catalog, scope);
    const order = newOrder(settledValues(values, catalog.setting(currencySetting)));
    const [first = 0] = titleIds;
    const what = titleIds.length === 1 ? `“${titleOf(catalog.get(first))}”` : counted(titleIds.length, 'title');
    const { change, result } = writeChange(catalog, job, { action: 'orders', summary: `Requested ${what}` }, (change) =>
      titleIds.map((id, done) => {
        job.progress('Making requisitions', done, titleIds.length);
        return addOrder(change, id, order).id;
      }),
    );
    return { change, ids: result, refusals: [], items: [], entered: [] };
  }),
  handle(ordersApi.change, (context, { ids, values, version }) =>
    act(context, ids, undefined, (change) => {
      if (version !== undefined && ids.some((id) => context.catalog.get(id).version !== version))
        throw new Failure('stale', 'The order was changed after you opened it. Your edit was not saved over it.');
      return changing(change, values);
    }),
  ),
  handle(ordersApi.step, (context, { ids, step }) => act(context, ids, step, MOVES[step])),
  handle(ordersApi.receive, (context, input) =>
    act(context, idsOf(input.deliveries), 'receive', (change, acted) => receiving(change, input, acted)),
  ),
  handle(ordersApi.pay, (context, { payments, invoice }) =>
    act(context, idsOf(payments), 'pay', () => paying(payments, invoice)),
  ),
];

const reads = [
  handle(ordersApi.list, ({ catalog }, input) => listOrders(catalog, input)),
  handle(ordersApi.titles, ({ catalog }, input) => orderedTitles(catalog, input)),
  handle(ordersApi.get, ({ catalog }, { id }) => {
    const [line] = orderLines(catalog, [id]) as [OrderLine];
    return { ...line, items: itemsOf(catalog, line) };
  }),
  handle(ordersApi.lines, ({ catalog }, { ids }) => orderLines(catalog, ids)),
  handle(
    ordersApi.entered,
    ({ catalog }, { ids }) =>
      new Set(
        ids.flatMap((id) => {
          const entry = storedOrder(catalog, id);
          return idsOf(enteredCopies(catalog, entry).slice(0, copiesDue(orderOf(entry.record))));
        }),
      ).size,
  ),
  handle(ordersApi.of, ({ catalog }, { id }) => ordersOf(catalog, id)),
  handle(ordersApi.lookUp, ({ catalog }, { field, text }) => lookUp(catalog, field, text)),
  handle(ordersApi.funds, ({ catalog }) => fundBalances(catalog)),
  handle(ordersApi.saveSheet, ({ catalog, job, pathOf }, { ids, output, format }) => {
    const rows = ids.values().map((id, at) => {
      job.progress(`Writing ${output.name}`, at, ids.length);
      return { entry: orderInSheet(catalog, storedOrder(catalog, id)), position: at + 1, id };
    });
    const file = { path: pathOf(output, 'write'), name: output.name };
    return { written: catalog.snapshot(() => writeRecords(file, { format, encoding: 'utf8' }, rows)).written };
  }),
];

export const feature: Feature = {
  handlers: [...reads, ...writes],
  settings: [showOrdersSetting, currencySetting, fundsSetting, orderSearchesSetting],
  derivations: [ledger],
  constraints: [soundOrders],
};
