import { isMarcSchema } from '#shared/catalog/entry.ts';
import { controlValue, isDataField, type MarcRecord, recordValues, subfieldValues } from '#shared/marc/record.ts';
import { authorityField, type Described, type Heading, isName, RULES, type Use } from './heading.ts';
import type { Target } from './link.ts';
import { authorityThesaurus, type Thesaurus, thesauriAgree } from './thesaurus.ts';

/** Only an `established` authority links. `faulty` is one with more than one preferred heading. */
export type Standing = 'established' | 'deleted' | 'reference' | 'faulty';

export const RELATION_LABELS = {
  broader: 'Broader term',
  narrower: 'Narrower term',
  related: 'See also',
  earlier: 'Earlier heading',
  later: 'Later heading',
} as const;
export type Relation = keyof typeof RELATION_LABELS;

export const RELATION_CODES: Record<Relation, string> = {
  broader: 'g',
  narrower: 'h',
  earlier: 'a',
  later: 'b',
  related: '',
};
export const RECIPROCALS: Record<Relation, Relation> = {
  broader: 'narrower',
  narrower: 'broader',
  earlier: 'later',
  later: 'earlier',
  related: 'related',
};

export interface Authority {
  preferred: Heading;
  variants: Heading[];
  thesaurus: Thesaurus;
  standing: Standing;
  provisional: boolean;
  /** The uses that 008/14-16 rule out. */
  forbids: Use[];
}

/** Undefined for a record that is no authority, or has no heading. */
export function readAuthority({ kind, schema, record }: Described): Authority | undefined {
  if (kind !== 'authority' || !isMarcSchema(schema)) return undefined;
  const forms = (digit: string): Heading[] =>
    record.fields.flatMap((field, at) => {
      const heading = field.tag[0] === digit && isDataField(field) ? authorityField(schema, field, at) : undefined;
      return heading?.key ? [heading] : [];
    });
  const [preferred, ...others] = forms(RULES[schema].preferred);
  if (!preferred) return undefined;
  const thesaurus = authorityThesaurus(schema, record);
  const deleted = 'dsx'.includes(record.leader[5] || 'n');
  if (schema === 'unimarc') {
    // UNIMARC repeats its 2XX for the same heading in another script.
    const scripts = others.every(({ field }) => subfieldValues(field, '7').length > 0);
    const kept = 'yz'.includes(record.leader[6] || 'x') ? 'reference' : scripts ? 'established' : 'faulty';
    const provisional = recordValues(record, '100', 'a')[0]?.[8] === 'c';
    const variants = [...others, ...forms('4')];
    return { preferred, variants, thesaurus, standing: deleted ? 'deleted' : kept, provisional, forbids: [] };
  }
  const fixed = controlValue(record, '008') ?? '';
  const kept = 'bcdeg'.includes(fixed[9] ?? 'a') ? 'reference' : others.length > 0 ? 'faulty' : 'established';
  const forbids = (['name', 'subject', 'series'] as const).filter((_, at) => fixed[14 + at] === 'b');
  const provisional = fixed[33] === 'c';
  return { preferred, variants: forms('4'), thesaurus, standing: deleted ? 'deleted' : kept, provisional, forbids };
}

/** Equal for two authorities with the same heading, type and thesaurus. A name is the same under 008/11 `a` and `n`. */
export function authorityMatchKey(entry: Described): string | undefined {
  const authority = readAuthority(entry);
  if (!authority) return undefined;
  const { schema, type, key } = authority.preferred;
  const thesaurus = isName(type) && authority.thesaurus === 'lcsh' ? '' : authority.thesaurus;
  return `${schema} ${type} ${thesaurus} ${key}`;
}

/** Only the first character of `$w` (UNIMARC `$5`) gives the relation. */
export function relationOf({ schema, field }: Heading): Relation {
  const letter = subfieldValues(field, RULES[schema].relation)[0]?.[0];
  return (Object.keys(RELATION_CODES) as Relation[]).find((name) => RELATION_CODES[name] === letter) ?? 'related';
}

const compact = (number: string): string => number.replace(/\s+/g, '').toLowerCase();

/** A `$0`, `$3` or `$9` in the form that `authorityNumbers` gives. Of a URI, the last step counts. */
export function hintedNumber(value: string): string {
  const number = compact(value).replace(/[./]+$/, '');
  return /^(\(uri\))?https?:/.test(number) ? number.slice(number.lastIndexOf('/') + 1).replace(/\.html$/, '') : number;
}

export function hintedNumbers({ schema, field }: Heading): string[] {
  return subfieldValues(field, RULES[schema].hints).map(hintedNumber);
}

/** The numbers by which a heading may name this authority. */
export function authorityNumbers(record: MarcRecord): string[] {
  const own = controlValue(record, '001') ?? '';
  const numbers = [
    own,
    own && `(${controlValue(record, '003') ?? ''})${own}`,
    ...recordValues(record, '010', 'a').flatMap((lccn) => [lccn, `(DLC)${lccn}`]),
    ...recordValues(record, '024', 'a0'),
    ...recordValues(record, '035', 'a'),
  ];
  return [...new Set(numbers.map(hintedNumber))].filter(Boolean);
}

/** yyyymmdd: the day of the record's latest transaction, or else of its entry. Empty if it gives neither. */
export function recordDay({ schema, record }: Described): string {
  const latest = /^[12]\d{7}/.exec(controlValue(record, '005') ?? '')?.[0];
  if (latest) return latest;
  if (schema === 'unimarc') return /^[12]\d{7}/.exec(recordValues(record, '100', 'a')[0] ?? '')?.[0] ?? '';
  const entered = /^\d{6}/.exec(controlValue(record, '008') ?? '')?.[0];
  // MARC dates from 1968.
  return entered ? (entered < '68' ? '20' : '19') + entered : '';
}

/** Whether two authorities may not share a heading: names and titles, or subjects of one thesaurus. */
export function shareNamespace(
  ...pair: [a: Pick<Target, 'type' | 'thesaurus' | 'forbids'>, b: Pick<Target, 'type' | 'thesaurus' | 'forbids'>]
): boolean {
  const [a, b] = pair;
  // A jurisdiction is both a name and a subject.
  if (pair.every(({ type, forbids }) => isName(type) || (type === 'place' && !forbids.includes('name')))) return true;
  return !isName(a.type) && !isName(b.type) && thesauriAgree(a.thesaurus, b.thesaurus);
}
