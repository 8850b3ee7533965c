/** The first and last day of a period, as `yyyymmdd`. */
export type Period = readonly [first: string, last: string];

/** A date as the index holds it: `1992` is `19920101`. It reads ISO dates, `yyyymmdd` and `mm/dd/yyyy`. */
export function dayOf(text: string): string | undefined {
  if (/^\d{4}$/.test(text)) return `${text}0101`;
  return periodOfDate(text.trim().replace(/(?<=\d)[T ]\d\d:.*$/, ''))?.[0];
}

/** Reads `1992`, `2024-05`, `199*`, `1990..1999`, `1990-1999`, `..1900` and `2024-05-01..`. */
export function parsePeriod(text: string): Period | undefined {
  const ends = text.replace(/^(\d{4})[-–](\d{4})$/, '$1..$2').split('..');
  if (ends.length === 1) return periodOfDate(text);
  const [from = '', to = ''] = ends;
  const first = from === '' ? '00000101' : periodOfDate(from)?.[0];
  const last = to === '' ? '99991231' : periodOfDate(to)?.[1];
  return ends.length === 2 && from + to !== '' && first && last && first <= last ? [first, last] : undefined;
}

function periodOfDate(text: string): Period | undefined {
  const leading = /^(\d{1,3})(?:\*|\?+)$/.exec(text)?.[1];
  if (leading) return [`${leading.padEnd(4, '0')}0101`, `${leading.padEnd(4, '9')}1231`];
  const iso = text.replace(/^(\d\d?)\/(\d\d?)\/(\d{4})$/, '$3-$1-$2').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const [, year, month, day] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(iso) ?? [];
  const within = (part: string | undefined, most: number): boolean => !part || (+part >= 1 && +part <= most);
  if (!year || !within(month, 12) || !within(day, 31)) return undefined;
  const two = (part: string | undefined, otherwise: string): string => (part ?? otherwise).padStart(2, '0');
  return [year + two(month, '01') + two(day, '01'), year + two(month, '12') + two(day, '31')];
}

/** The first year in a statement such as `c1994.` or `[2003?]`. A correction, `1894 [i.e. 1984]`, wins. */
export function yearIn(text: string): string | undefined {
  return /(?<!\d)(?:1\d|20)\d\d(?!\d)/.exec(text.replace(/^.*i\.\s?e\.(?=.*\d{4})/, ''))?.[0];
}
