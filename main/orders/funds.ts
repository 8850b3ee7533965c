import type { Catalog } from '#main/catalog/catalog.ts';
import type { FundBalance } from '#shared/api/orders.ts';
import { amountOf, minorUnits } from '#shared/orders/money.ts';
import { fundKey, fundsSetting } from '#shared/orders/settings.ts';

type Sums = { code: string; currency: string } & Record<'orders' | 'requested' | 'ordered' | 'paid', bigint>;

/** A line for each fund and currency that has an allocation or an order. */
export function fundBalances(catalog: Catalog): FundBalance[] {
  const funds = catalog.setting(fundsSetting);
  const allocations = new Map(funds.map((fund) => [fundKey(fund), fund]));
  const spent = catalog
    .sql<Sums>(`SELECT fund AS code, currency, count(*) AS orders, sum(requested) AS requested,
                sum(ordered) AS ordered, sum(paid) AS paid FROM order_line GROUP BY fund, currency`)
    .safeIntegers()
    .all();
  const unspent = funds.map(({ code, currency }) => ({
    code,
    currency,
    orders: 0n,
    requested: 0n,
    ordered: 0n,
    paid: 0n,
  }));
  return [...Map.groupBy<string, Sums>([...unspent, ...spent], fundKey)]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([key, group]) => {
      const { code, currency } = group[0] as Sums;
      const sum = (column: Exclude<keyof Sums, 'code' | 'currency'>): bigint =>
        group.reduce((total, sums) => total + sums[column], 0n);
      const allocated = minorUnits(allocations.get(key)?.allocated ?? '', currency);
      const named = allocations.get(key) ?? funds.find((fund) => fund.code.toUpperCase() === code.toUpperCase());
      return {
        code,
        name: named?.name ?? '',
        currency,
        orders: Number(sum('orders')),
        allocated: allocated === undefined ? null : amountOf(allocated, currency),
        requested: amountOf(sum('requested'), currency),
        ordered: amountOf(sum('ordered'), currency),
        paid: amountOf(sum('paid'), currency),
        remaining: allocated === undefined ? null : amountOf(allocated - sum('ordered') - sum('paid'), currency),
      };
    });
}
