/** Amounts are decimal text in records and in the API, and whole minor units (cents) in sums. No float holds one. */

const SYMBOLS: Record<string, string> = { '£': 'GBP', '€': 'EUR', '¥': 'JPY', '₹': 'INR', $: 'USD' };
const MOST_DIGITS = 13;
const formats = new Map<string, Intl.NumberFormat>();
let currencies: Set<string> | undefined;

export interface Money {
  amount: string;
  currency: string;
}

/** An ISO 4217 code. */
export function isCurrency(code: string): boolean {
  currencies ??= new Set(Intl.supportedValuesOf('currency'));
  return currencies.has(code);
}

function formatOf(currency: string): Intl.NumberFormat {
  const known = formats.get(currency);
  if (known) return known;
  const options = { style: 'currency', currencyDisplay: 'narrowSymbol' } as const;
  const format = new Intl.NumberFormat('en-US', { ...options, currency: isCurrency(currency) ? currency : 'XXX' });
  formats.set(currency, format);
  return format;
}

function decimalsOf(currency: string): number {
  return formatOf(currency).resolvedOptions().maximumFractionDigits ?? 2;
}

/** Reads `1,234.50`, `1.234,50` and `28,7`. What would have to be rounded is not an amount. */
export function minorUnits(text: string, currency: string): bigint | undefined {
  const decimals = decimalsOf(currency);
  const bare = text.trim().replace(/(?<=\d)[\s'’](?=\d{3})/g, '');
  const commas = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) && !(decimals === 3 && /^\d+,\d{3}$/.test(bare));
  const points = /^[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(bare);
  // In a currency with no decimals, 1.500 can only be fifteen hundred.
  const grouped = points || (decimals === 0 && /^[1-9]\d{0,2}\.\d{3}$/.test(bare));
  const plain = commas ? bare.replaceAll(',', '') : (grouped ? bare.replaceAll('.', '') : bare).replace(',', '.');
  // And in one with two, 1.500 could be either.
  if (decimals < 3 && !commas && /^[1-9]\d{0,2}\.\d{3}$/.test(plain)) return undefined;
  const [, whole, fraction = ''] = /^(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(plain) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(decimals))) return undefined;
  const units = BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  return String(units).length > MOST_DIGITS ? undefined : units;
}

/** `2870n` in pounds is `28.70`. */
export function amountOf(units: bigint, currency: string): string {
  const decimals = decimalsOf(currency);
  const digits = String(units < 0n ? -units : units).padStart(decimals + 1, '0');
  const whole = digits.slice(0, digits.length - decimals);
  return `${units < 0n ? '-' : ''}${whole}${decimals > 0 ? `.${digits.slice(-decimals)}` : ''}`;
}

/** The currency that a code or a sign names. A sign that many share, such as `$`, is the usual currency's if it can be. */
export function currencyIn(text: string, usual: string): string | undefined {
  const code = /(?<![A-Z])[A-Z]{3}(?![A-Z])/.exec(text.toUpperCase())?.[0];
  if (code) return isCurrency(code) ? code : undefined;
  const sign = /[£€¥₹$]/.exec(text)?.[0];
  return sign && (formatOf(usual).format(0).includes(sign) ? usual : SYMBOLS[sign]);
}

/** A price as vendors write it: `£28.70`, `28,70 EUR`, `gbp28.70`. `currency` stands where the text names none. */
export function readMoney(text: string, currency: string): Money | undefined {
  const named = currencyIn(text, currency);
  const figure = named ? text.replace(/[A-Za-z]{3}/, '').replace(/[£€¥₹$]/, '') : text;
  const units = minorUnits(figure, named ?? currency);
  if (units === undefined) return undefined;
  return { amount: amountOf(units, named ?? currency), currency: named ?? currency };
}

/** `1,234.50`, with a true minus sign. */
export function formatAmount(amount: string): string {
  return amount.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')).replace('-', '−');
}

export function formatMoney({ amount, currency }: Money): string {
  return `${currency} ${formatAmount(amount)}`;
}
