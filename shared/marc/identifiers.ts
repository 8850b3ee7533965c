/** Standard numbers, as they are found in records and as they are compared. */

const DASHES = /[\u2010-\u2015\u2212]/g;
const ISBN_LABEL = /^[\s([]*(?:e-?)?(?:isbn(?:[- ]?1[03](?=[:\s]))?)?[:\s]*/i;

function weightedSum(digits: string, weight: (at: number) => number): number {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) sum += Number(digits[at]) * weight(at);
  return sum;
}

/** The check character of an ISBN-10 or an ISSN, from the digits before it. */
function modulo11(digits: string): string {
  const check = (11 - (weightedSum(digits, (at) => digits.length + 1 - at) % 11)) % 11;
  return check === 10 ? 'X' : String(check);
}

/** The check digit of an ISBN-13, EAN, ISMN or UPC, from the digits before it. */
export function eanCheckDigit(digits: string): string {
  return String((10 - (weightedSum(digits, (at) => ((digits.length - at) % 2 === 1 ? 3 : 1)) % 10)) % 10);
}

/** The check character for the first 9 or 12 digits of an ISBN. */
export function isbnCheckDigit(digits: string): string {
  return digits.length === 9 ? modulo11(digits) : eanCheckDigit(digits);
}

/** Whether 10 or 13 bare characters end in the right check digit. Nothing else is tested, not even the prefix. */
export function isValidIsbn(isbn: string): boolean {
  return /^(\d{9}[\dX]|\d{13})$/.test(isbn) && isbnCheckDigit(isbn.slice(0, -1)) === isbn.at(-1);
}

/**
 * The 10 or 13 characters of the ISBN that a text begins with, without hyphens or qualifier, whether or not
 * its check digit is right: `0-306-40615-2 (pbk.)` gives `0306406152`.
 */
export function extractIsbn(text: string): string | undefined {
  const run = /^\d[\d -]*(?:x(?![a-z]))?/i.exec(text.replace(DASHES, '-').replace(ISBN_LABEL, ''))?.[0] ?? '';
  // A space may divide the number, or end it before a qualifier such as "2 v."
  const candidates: string[] = [];
  let digits = '';
  for (const group of run.toUpperCase().split(' ')) {
    digits += group.replaceAll('-', '');
    if (/^(\d{9}[\dX]|\d{13})$/.test(digits)) candidates.unshift(digits);
  }
  return candidates.find(isValidIsbn) ?? candidates[0];
}

/** The 13 digits by which ISBNs are compared, or nothing where the text has no ISBN with a right check digit. */
export function normalizeIsbn(text: string): string | undefined {
  const isbn = extractIsbn(text);
  if (isbn === undefined || !isValidIsbn(isbn)) return undefined;
  if (isbn.length === 13) return isbn;
  const digits = `978${isbn.slice(0, 9)}`;
  return digits + isbnCheckDigit(digits);
}

/** The 10-character form, which only a valid ISBN under 978 has. */
export function isbn10(text: string): string | undefined {
  const isbn = normalizeIsbn(text);
  if (!isbn?.startsWith('978')) return undefined;
  const digits = isbn.slice(3, 12);
  return digits + isbnCheckDigit(digits);
}

/** The ISSN that a text begins with, as `0028-0836`, whether or not its check digit is right. */
export function extractIssn(text: string): string | undefined {
  const found = /^[\s([]*(?:[ep]-?)?(?:issn(?:-l)?)?[:\s]*(\d{4})[ -]?(\d{3}[\dx])(?![\dx]|-\d)/i.exec(
    text.replace(DASHES, '-'),
  );
  return found ? `${found[1]}-${found[2]}`.toUpperCase() : undefined;
}

export function isValidIssn(issn: string): boolean {
  const bare = issn.replace('-', '');
  return /^\d{7}[\dX]$/.test(bare) && modulo11(bare.slice(0, 7)) === bare[7];
}

/** The ISSN as `0028-0836`, or nothing where the text has none with a right check digit. */
export function normalizeIssn(text: string): string | undefined {
  const issn = extractIssn(text);
  return issn !== undefined && isValidIssn(issn) ? issn : undefined;
}

/** An LCCN as the Library of Congress normalizes it: `n 79-21164 /AC/r85` gives `n79021164`. */
export function normalizeLccn(text: string): string | undefined {
  const lccn = text
    .replace(/\/.*/s, '')
    .replace(/[\s^]/g, '')
    .toLowerCase()
    .replace(/-(\d{1,6})$/, (_, serial: string) => serial.padStart(6, '0'));
  return /^([a-z]{0,3}\d{8}|[a-z]{0,2}\d{10})$/.test(lccn) ? lccn : undefined;
}

/**
 * The digits of an OCLC number in an 035: `(OCoLC)ocm00012345` gives `12345`. A number without `(OCoLC)` is not
 * one, so for an 001 pass `(${003})${001}`.
 */
export function normalizeOclcNumber(text: string): string | undefined {
  return /^\s*\(OCoLC\)\s*(?:ocm|ocn|on)?\s*0*([1-9]\d*)\s*$/i.exec(text)?.[1];
}
