/** `$1,250.5` is `1250.50`, and `12,95 €` is `12.95`. Undefined for text that is not one amount. */
export function decimalPrice(price: string): string | undefined {
  const [, whole, cents = ''] = /^[^\d.,-]*(\d{1,3}(?:[ ,.]\d{3})+|\d*)(?:[.,](\d{1,2}))?[^\d]*$/.exec(price) ?? [];
  if (!whole && !cents) return undefined;
  return `${whole?.replace(/\D/g, '') || '0'}.${cents.padEnd(2, '0')}`;
}

/** Digits alone are cents: `1295` is `12.95`. */
export function priceFromCents(price: string): string {
  return /^\d+$/.test(price) ? price.padStart(3, '0').replace(/(?=\d\d$)/, '.') : price;
}

/** `20240131` and `1/31/2024` are `2024-01-31`. Undefined where day and month cannot be told apart. */
export function isoDate(date: string): string | undefined {
  const [, year, month, day] = /^(\d{4})[-/]?(\d\d)[-/]?(\d\d)(?!\d)/.exec(date) ?? [];
  if (year) return `${year}-${month}-${day}`;
  const [, first = '', second = '', last] = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/.exec(date) ?? [];
  const [low, high] = [Math.min(+first, +second), Math.max(+first, +second)];
  if (!last || low > 12 || (high <= 12 && low !== high)) return undefined;
  return `${last}-${String(low).padStart(2, '0')}-${String(high).padStart(2, '0')}`;
}
