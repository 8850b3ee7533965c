import { z } from 'zod';
import table from '#resources/sheets/roles.json' with { type: 'json' };
import { defineSetting } from '#shared/catalog/setting.ts';

/** What a spreadsheet's column can hold. A column can also go straight to a subfield, such as `590$a`. */ import {
  isOrderRole,
  listsOrders,
} from '#shared/orders/sheet.ts';

export interface Role {
  id: string;
  label: string;
  /** Where it goes in the record, for people. */
  goesTo: string;
  /** Whether several columns can have it. */
  repeatable?: boolean;
  /** Its usual headings, between bars. */
  headings: string;
}

export const ROLES: readonly Role[] = table;
/** A column that is not recognized is kept under its heading, so that nothing is lost. */
export const UNKNOWN_ROLE = 'localNote';

export const sheetMappingsSetting = defineSetting({
  key: 'sheetMappings',
  description: "Saved mappings of a spreadsheet's columns: each has a name, and a role for each heading.",
  schema: z.array(z.object({ name: z.string().min(1), columns: z.record(z.string(), z.string()) })),
  fallback: [],
});

/** Lower-case words without accents or punctuation. */
export function plainWords(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}|['’]s\b|\(s\)/gu, '')
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const BY_HEADING = new Map(
  ROLES.flatMap(({ id, headings }) => headings.split('|').map((heading) => [plainWords(heading), id])),
);
BY_HEADING.delete('');
/** Words that say nothing of what a column holds: "Book title", "Author 2", "Call no.". */
const IDLE_WORDS = /\b(book|item|the|of|main|primary|full|name|names|number|no|nr|num)\b|(?<=\p{L} ?)\d+\b/gu;

export function subfieldRole(role: string): { tag: string; code: string } | undefined {
  const [, tag, code = 'a'] = /^(0[1-9]\d|[1-9]\d\d)\s*[$‡_|]?\s*([a-z\d])?$/.exec(role.trim().toLowerCase()) ?? [];
  return tag ? { tag, code } : undefined;
}

export function isRole(role: string): boolean {
  return ROLES.some(({ id }) => id === role) || subfieldRole(role) !== undefined;
}

/** The role that a heading names, and whether it names it in so many words. */
export function roleNamed(heading: string): { role: string; exact: boolean } | undefined {
  if (heading.length > 80) return undefined;
  const words = plainWords(heading);
  const exact = BY_HEADING.get(words) ?? BY_HEADING.get(words.replaceAll(' ', ''));
  if (exact) return { role: exact, exact: true };
  if (/^series (number|no|nr)$/.test(words) || /^series\s*#$/i.test(heading))
    return { role: 'seriesNumber', exact: true };
  const subfield = /\D/.test(heading) ? subfieldRole(heading) : undefined;
  if (subfield) return { role: `${subfield.tag}$${subfield.code}`, exact: true };
  const core = (text: string): string => plainWords(text).replace(IDLE_WORDS, '').replace(/ +/g, ' ').trim();
  const role = BY_HEADING.get(core(heading)) ?? BY_HEADING.get(core(heading.replace(/\(.*\)/, '')));
  return role ? { role, exact: false } : undefined;
}

/** A role for each column. Of two that claim a role which only one can have, the plainer heading gets it. */
export function guessRoles(headings: readonly string[]): string[] {
  const all = headings.map(roleNamed);
  const orders = listsOrders(all.map((found) => found?.role ?? ''));
  const named = all.map((found) => (found && !orders && isOrderRole(found.role) ? undefined : found));
  const roles = named.map((found, at) => {
    if (!found) return UNKNOWN_ROLE;
    if (ROLES.find(({ id }) => id === found.role)?.repeatable ?? subfieldRole(found.role)) return found.role;
    // "Date" or "Book" alone says less than "Year published" or "Title" beside it.
    const strength = (index: number): number =>
      named[index]?.role !== found.role
        ? -1
        : /^(date|book|type|class|collection)$/i.test(headings[index] ?? '')
          ? 0
          : named[index].exact
            ? 2
            : 1;
    const best = named.map((_, index) => strength(index));
    return best.indexOf(Math.max(...best)) === at ? found.role : UNKNOWN_ROLE;
  });
  const name = headings.findIndex((heading) => plainWords(heading) === 'name');
  return name >= 0 && !roles.includes('title') && roles.some((role) => role === 'author' || role === 'isbn')
    ? roles.with(name, 'title')
    : roles;
}
