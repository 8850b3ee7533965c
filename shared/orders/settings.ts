import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { filtersInput, viewInput } from './filters.ts';
import { isCurrency, minorUnits } from './money.ts';

const currencyInput = z.string().refine(isCurrency, 'Use a three-letter currency code, such as USD or EUR.');

export const showOrdersSetting = defineSetting({
  key: 'showOrders',
  description: 'Whether Orders is in the navigation while the catalog has no order.',
  schema: z.boolean(),
  fallback: false,
});

export const currencySetting = defineSetting({
  key: 'currency',
  description: 'The currency of an order that names none, such as USD or EUR.',
  schema: currencyInput,
  fallback: 'USD',
});

const fundInput = z
  .object({
    code: z.string().trim().min(1, 'A fund needs a code.').max(100),
    name: z.string().max(200).default(''),
    currency: currencyInput,
    allocated: z.string(),
  })
  .refine(({ allocated, currency }) => minorUnits(allocated, currency) !== undefined, {
    path: ['allocated'],
    message: 'The allocation must be an amount, such as 5000.00.',
  });
export type Fund = z.output<typeof fundInput>;

/** Case does not count in a fund's code. */
export function fundKey({ code, currency }: Pick<Fund, 'code' | 'currency'>): string {
  return `${code.toUpperCase()} ${currency}`;
}

export const fundsSetting = defineSetting<Fund[]>({
  key: 'funds',
  description: 'What is allocated to each fund in each currency: a list of {code, name, currency, allocated}.',
  schema: z
    .array(fundInput)
    .refine((funds) => new Set(funds.map(fundKey)).size === funds.length, 'A fund has one allocation in a currency.'),
  fallback: [],
});

const namedSearchInput = z.object({ name: z.string().min(1).max(100), view: viewInput, filters: filtersInput });
export type NamedSearch = z.output<typeof namedSearchInput>;

export const orderSearchesSetting = defineSetting<NamedSearch[]>({
  key: 'orderSearches',
  description: 'The named searches of the order queues and the acquisitions search.',
  schema: z.array(namedSearchInput),
  fallback: [],
});
