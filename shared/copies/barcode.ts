export const BARCODE_CHECKS = ['none', 'mod10'] as const;
export type BarcodeCheck = (typeof BARCODE_CHECKS)[number];

/** The check digit of 14-digit library Codabar labels: every other digit is doubled, from the last (Luhn). */
function checkDigit(digits: string): string {
  const sum = [...digits].reverse().reduce((total, digit, at) => {
    const weighted = Number(digit) * (at % 2 === 0 ? 2 : 1);
    return total + (weighted > 9 ? weighted - 9 : weighted);
  }, 0);
  return String((10 - (sum % 10)) % 10);
}

/** Counts on in the last run of digits, keeping its width and the text around it. Undefined if there is none. */
export function barcodeAfter(barcode: string, check: BarcodeCheck = 'none'): string | undefined {
  const [, before = '', digits, after = ''] = /^(.*?)(\d+)(\D*)$/s.exec(barcode) ?? [];
  if (!digits) return undefined;
  const serial = check === 'mod10' ? digits.slice(0, -1) : digits;
  const next = String(BigInt(serial) + 1n).padStart(serial.length, '0');
  return before + next + (check === 'mod10' ? checkDigit(next) : '') + after;
}
