import { extractIsbn, isValidIsbn } from '#shared/marc/identifiers.ts';
import type { Warn } from '../charsets/table.ts';

const SCIENTIFIC = /^(\d)[.,](\d+)E\+?(\d{1,2})$/i;

/** The digits of a number as a spreadsheet shows it, or nothing if it has rounded some of them away. */
export function wholeDigits(text: string): string | undefined {
  const [, first, rest = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (!first)
    return text
      .replace(/^(\d+)[.,]0{1,2}$/, '$1')
      .replace(/^\d{1,3}([,.'\u00a0\u202f]\d{3}){2,}$/, (grouped) => grouped.replace(/\D/g, ''));
  return rest.length === Number(exponent) ? first + rest : undefined;
}

export interface SheetIsbn {
  number: string;
  valid: boolean;
  qualifier?: string;
}

function isbnOf(given: string, warn: Warn): SheetIsbn[] {
  const text = wholeDigits(given);
  // A rounded number that was saved again shows zeros for the digits it lost.
  if (text === undefined || /^97[89]\d{3,4}0{6,}$/.test(text)) {
    warn(
      `The spreadsheet has rounded the ISBN to ${given}, and its last digits are lost, so it was left out. Format the column as text and enter it again.`,
    );
    return [];
  }
  const qualifier = /\(([^)]+)\)/.exec(text)?.[1];
  const bare = text.replace(/\(.*|[\s\-‐-―]/g, '').toUpperCase();
  const restored = bare.padStart(10, '0');
  if (/^\d{6,8}[\dX]$/.test(bare) && isValidIsbn(restored)) {
    warn(`The ISBN ${text} has lost its leading zero. It was read as ${restored}, which its check digit confirms.`);
    return [{ number: restored, valid: true, qualifier }];
  }
  const number = extractIsbn(text);
  if (number && isValidIsbn(number)) return [{ number, valid: true, qualifier }];
  if (/^(n\/?a|none|no isbn|-+|0|\?)$/i.test(text)) return [];
  warn(`${text} is not a valid ISBN, and was put in 020 $z.`);
  return [{ number: number ?? (/^[\dX]+$/.test(bare) ? bare : text), valid: false, qualifier }];
}

/** The ISBNs of a cell. No digit is ever made up: a zero is put back only where the check digit bears it out. */
export function isbnsOf(cell: string, warn: Warn): SheetIsbn[] {
  const single = SCIENTIFIC.test(cell) || /^\d+$/.test(wholeDigits(cell) ?? '');
  const parts = single
    ? [cell]
    : cell.replace(/^\[|\]$/g, '').split(/\s*[;,|\n](?![^(]*\))\s*|\s+\/\s+|(?<=[\dX]{10})\s+(?=\d{9})/i);
  return parts.filter(Boolean).flatMap((part) => isbnOf(part.trim(), warn));
}
