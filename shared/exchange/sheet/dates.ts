import type { Warn } from '../charsets/table.ts';
import { plainWords } from './roles.ts';

export type DateOrder = 'day-first' | 'month-first';

/** How the months begin in English, French, German, Spanish and Italian. */
const MONTHS = [
  'jan|ene|gen',
  'feb|fev',
  'mar',
  'apr|avr|abr',
  'ma[yig]',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aou|ago',
  'se[pt]',
  'o[ckt]t',
  'nov',
  'de[cz]|dic',
].map((names) => new RegExp(`\\b(${names})`));
const NUMERIC = /^(\d{1,4})[-/. ]+(\d{1,2})[-/. ]+(\d{1,4})\.?$/;
const TIME = /[T ]+\d{1,2}:\d\d.*$/;
const DAY_MS = 86_400_000;

interface Day {
  year: number;
  /** Absent where the day and month cannot be told apart, or are not given. */
  iso?: string;
}

/** A spreadsheet keeps a date as a count of days, from the end of 1899 or in old Mac files from 1904. */
export function dateOfSerial(serial: number, from1904 = false): string {
  return new Date((from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Math.floor(serial) * DAY_MS)
    .toISOString()
    .slice(0, 10);
}

/** The order that a column's dates show, if any has a day above 12. */
export function dateOrderOf(cells: readonly string[]): DateOrder | undefined {
  const dates = cells
    .map((cell) => NUMERIC.exec(cell.replace(TIME, '')))
    .filter((date) => date && (date[1]?.length ?? 0) < 3);
  const [dayFirst, monthFirst] = [1, 2].map((part) => dates.some((date) => Number(date?.[part]) > 12));
  return dayFirst === monthFirst ? undefined : dayFirst ? 'day-first' : 'month-first';
}

function fullYear(digits: string, text: string, warn: Warn): number {
  if (digits.length > 2) return Number(digits);
  const latest = new Date().getFullYear() + 1;
  const year = latest - ((latest - Number(digits)) % 100);
  warn(`The date ${text} has no century, and was read as in ${year}.`);
  return year;
}

function dayOf(given: string, order: DateOrder | undefined, warn: Warn): Day | undefined {
  const text = given.replace(TIME, '');
  const day = (year: number, month: number, date: number): Day => {
    const moment = new Date(Date.UTC(year, month - 1, date));
    return moment.getUTCMonth() === month - 1 ? { year, iso: moment.toISOString().slice(0, 10) } : { year };
  };
  if (/^[1-6]\d{4}([.,]\d+)?$/.test(text)) {
    const iso = dateOfSerial(Number.parseInt(text, 10));
    warn(`${text} is how a spreadsheet counts days, and was read as ${iso}.`);
    return { year: Number(iso.slice(0, 4)), iso };
  }
  const [, a, b = '', c = ''] = NUMERIC.exec(text) ?? /^([12]\d{3})([01]\d)([0-3]\d)$/.exec(text) ?? [];
  if (a) {
    if (a.length > 2) return day(Number(a), Number(b), Number(c));
    const year = fullYear(c, text, warn);
    const dayFirst =
      Number(a) > 12 ||
      (Number(b) <= 12 && (order ? order === 'day-first' : Number(a) === Number(b) || text.includes('.')));
    if (dayFirst) return day(year, Number(b), Number(a));
    return order || Number(b) > 12 ? day(year, Number(a), Number(b)) : { year };
  }
  const words = plainWords(text.replace(/(\d)(\p{L})|(\p{L})(\d)/gu, '$1$3 $2$4'));
  const month = MONTHS.findLastIndex((name) => name.test(words)) + 1;
  const numbers = words.match(/\d+/g) ?? [];
  const year = numbers.find((number) => number.length === 4) ?? numbers.at(-1);
  if (month > 0 && year && year.length % 2 === 0 && numbers.length <= 2 && numbers.join('').length <= 6) {
    const date = numbers.length === 2 ? Number(numbers[numbers.indexOf(year) === 0 ? 1 : 0]) : undefined;
    return date ? day(fullYear(year, text, warn), month, date) : { year: fullYear(year, text, warn) };
  }
  const [, first, second] = /^(?:(\d{4})[-/.](?:0\d|1[0-2])|\d\d?[-/.](\d{4}))$/.exec(text) ?? [];
  return first || second ? { year: Number(first ?? second) } : undefined;
}

/** What 264 $c says: the year of a calendar date, and a cataloger's own form, such as `[1999?]`, as it is. */
export function publicationDate(cell: string, warn: Warn): string {
  const text = cell.replace(/^([12])[,.' \u00a0\u202f]?(\d{3})([.,]0+)?$/, '$1$2');
  const year = dayOf(text, undefined, warn)?.year;
  if (year) return String(year);
  if (!/\d\d/.test(text) && !/^\[?(n\.? ?d|s\.? ?[ad])\.?\]?$/i.test(text))
    warn(`The date ${text} has no year, so the 008 has none.`);
  return text;
}

/** A day as 2024-03-01. One that could be either of two is kept as it was typed. */
export function calendarDate(cell: string, order: DateOrder | undefined, warn: Warn): string {
  const day = dayOf(cell, order, warn);
  if (day && !day.iso && NUMERIC.test(cell.replace(TIME, '')))
    warn(`The day and month of ${cell} cannot be told, so it was kept as it is.`);
  return day?.iso ?? cell;
}
