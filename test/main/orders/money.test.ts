import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amountOf, formatAmount, minorUnits, readMoney } from '#shared/orders/money.ts';

test.each([
  ['28.7', 'USD', '28.70 USD'],
  ['£1,234.50', 'USD', '1234.50 GBP'],
  ['1.234,50 €', 'USD', '1234.50 EUR'],
  ['1 234,5', 'EUR', '1234.50 EUR'],
  ['eur33.00', 'USD', '33.00 EUR'],
  ['$5', 'CAD', '5.00 CAD'],
  ['$5', 'GBP', '5.00 USD'],
  ['1,500', 'JPY', '1500 JPY'],
  ['1.500', 'KWD', '1.500 KWD'],
  ['1.500', 'EUR', undefined],
  ['9.999', 'USD', undefined],
  ['15.5', 'JPY', undefined],
  ['-3', 'USD', undefined],
  ['1e3', 'USD', undefined],
  ['ask 12', 'USD', undefined],
  ['', 'USD', undefined],
])('the price %s, where %s is usual, is %s', (text, usual, expected) => {
  const money = readMoney(text, usual);
  expect(money && `${money.amount} ${money.currency}`).toBe(expected);
});

test('any amount reads back as it was written or shown', () => {
  const units = fc.bigInt({ min: 0n, max: 10n ** 13n - 1n });
  fc.assert(
    fc.property(units, fc.constantFrom('USD', 'JPY', 'KWD'), (value, currency) => {
      const amount = amountOf(value, currency);
      expect([minorUnits(amount, currency), minorUnits(formatAmount(amount), currency)]).toEqual([value, value]);
    }),
    { seed: 9, numRuns: 500 },
  );
});
