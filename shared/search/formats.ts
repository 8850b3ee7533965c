import { z } from 'zod';
import gub from '#resources/search/formats/gub.json' with { type: 'json' };
import ole from '#resources/search/formats/ole.json' with { type: 'json' };
import standard from '#resources/search/formats/standard.json' with { type: 'json' };
import type { MarcRecord } from '#shared/marc/record.ts';
import { parseSpec, specSubfieldValues } from '#shared/marc/spec.ts';
import { foldCode } from './fold.ts';

/** Field specs, each with a regular expression that one of its values must match. Case is ignored. */
const tests = z.record(z.string(), z.string());

const formatSetInput = z.object({
  name: z.string(),
  description: z.string(),
  /** Whether the rules see the fields of a title's holdings and items too. */
  copies: z.boolean().default(false),
  formats: z.array(z.object({ value: z.string(), label: z.string(), swedish: z.string().optional() })),
  /** All of `when` must hold, and none of `unless`. After a `last` rule has applied, no other is tried. */
  rules: z.array(
    z.object({ format: z.string(), when: tests, unless: tests.default({}), last: z.boolean().optional() }),
  ),
});
export type FormatSet = z.output<typeof formatSetInput>;
export type Format = FormatSet['formats'][number];

interface Test {
  /** A place in the list of the rules' specs. */
  spec: number;
  pattern: RegExp;
}

const SHIPPED = { standard, ole, gub };
export type FormatSetName = keyof typeof SHIPPED;
export const FORMAT_SET_NAMES = ['standard', 'ole', 'gub'] as const;
export const OTHER_FORMAT = 'other';

const checked = new Map<FormatSetName, FormatSet>();

export function formatSet(name: FormatSetName): FormatSet {
  if (!checked.has(name)) checked.set(name, formatSetInput.parse(SHIPPED[name]));
  return checked.get(name) as FormatSet;
}

/** The format that a value or a label in any language names. */
export function formatNamed(set: FormatSet, text: string): Format | undefined {
  const wanted = foldCode(text);
  return set.formats.find((format) => Object.values(format).some((name) => foldCode(name) === wanted));
}

/** All that the rules read. */
export function formatSpecs({ rules }: FormatSet): string[] {
  return [...new Set(rules.flatMap(({ when, unless }) => Object.keys({ ...when, ...unless })))];
}

/** The function that gives a MARC 21 record's formats: those of all the rules that apply, or else `other`. */
export function formatRules(set: FormatSet): (record: MarcRecord) => string[] {
  const specs = formatSpecs(set);
  const readers = specs.map(readerOf);
  const compile = (conditions: Record<string, string>): Test[] =>
    Object.entries(conditions).map(([spec, pattern]) => ({
      spec: specs.indexOf(spec),
      pattern: new RegExp(pattern, 'i'),
    }));
  const rules = set.rules.map(({ format, when, unless, last = false }) => ({
    format,
    when: compile(when),
    unless: compile(unless),
    last,
  }));
  const read = new Array<string[] | undefined>(specs.length);
  const holds = ({ spec, pattern }: Test, record: MarcRecord): boolean => {
    // Many rules ask for the same place, which is read once.
    const values = read[spec] ?? readers[spec]?.(record) ?? [];
    read[spec] = values;
    for (const value of values) if (pattern.test(value)) return true;
    return false;
  };
  const applies = (when: Test[], unless: Test[], record: MarcRecord): boolean => {
    for (const test of when) if (!holds(test, record)) return false;
    for (const test of unless) if (holds(test, record)) return false;
    return true;
  };
  return (record) => {
    read.fill(undefined);
    const formats: string[] = [];
    for (const { format, when, unless, last } of rules) {
      if (!applies(when, unless, record)) continue;
      if (!formats.includes(format)) formats.push(format);
      if (last) break;
    }
    return formats.length > 0 ? formats : [OTHER_FORMAT];
  };
}

/** A UNIMARC record's type and level as a MARC 21 leader, for the rules to read. */
export function unimarcFootprint({ leader }: MarcRecord): MarcRecord {
  const type = leader[6] ?? ' ';
  return { leader: leader.slice(0, 6) + ({ b: 't', l: 'm', m: 'o' }[type] ?? type) + leader.slice(7), fields: [] };
}

function readerOf(text: string): (record: MarcRecord) => string[] {
  const spec = parseSpec(text);
  const [only, ...others] = spec.includes;
  // Most rules fail on the leader, which needs no walk through the fields.
  if (only?.tag === 'LDR' && only.positions && others.length === 0) {
    const [first, last] = only.positions;
    return ({ leader }) => [leader.slice(first, last + 1)];
  }
  return (record) => specSubfieldValues(spec, record);
}
