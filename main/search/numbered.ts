import type { Catalog } from '#main/catalog/catalog.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { normalizeLccn, normalizeOclcNumber } from '#shared/marc/identifiers.ts';
import { controlValue, recordValues } from '#shared/marc/record.ts';
import { findIds } from './find.ts';

const CANDIDATES = 10;

/** The titles that a `$w` such as `(OCoLC)12345` names, by their 001 with 003, their 035 or their 010. */
export function recordsNumbered(catalog: Catalog, number: string): StoredEntry[] {
  const wanted = comparable(number);
  const digits = /(\d+)\D*$/.exec(wanted)?.[1];
  if (!digits) return [];
  // OCLC pads its numbers with zeros to eight digits.
  const forms = `(${digits} OR ${digits.padStart(8, '0')})`;
  const query = `001:${forms} OR 010$a:${forms} OR 035$a:${forms}`;
  return findIds(catalog, { query, type: 'bib', mode: 'all', filters: [] })
    .slice(0, CANDIDATES)
    .map((id) => catalog.get(id))
    .filter(({ record }) => {
      const own = controlValue(record, '001') ?? '';
      const lccns = recordValues(record, '010', 'a').map((lccn) => `(DLC)${lccn}`);
      const numbers = [own, `(${controlValue(record, '003')})${own}`, ...recordValues(record, '035', 'a'), ...lccns];
      return numbers.some((each) => comparable(each) === wanted);
    });
}

function comparable(number: string): string {
  const oclc = normalizeOclcNumber(number);
  const lccn = number.startsWith('(DLC)') ? normalizeLccn(number.slice(5)) : undefined;
  return oclc ? `(OCoLC)${oclc}` : lccn ? `(DLC)${lccn}` : number.replaceAll(' ', '');
}
