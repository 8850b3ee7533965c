/**
 * The notation of the tables in resources/marc: a list of `code Label`, divided by semicolons.
 *
 *   @name  the list of that name in `sets`      _    a blank           -x  obsolete
 *   a+     repeatable                           a!   required          ^a  not here, though a set has it
 *   0-9    a range of digits                    368  these subfields of the set `controls`
 *   *      anything is allowed
 *
 * A later entry takes the place of an earlier one with the same code.
 */
import type { CodedValue, IndicatorDefinition, SubfieldDefinition } from './definition.ts';

export type Sets = Readonly<Record<string, string>>;

export const ANY_INDICATOR: IndicatorDefinition = { label: 'Any value', values: [] };
const UNDEFINED_INDICATOR: IndicatorDefinition = {
  label: 'Undefined',
  values: [{ code: ' ', label: 'Blank', obsolete: false }],
};

function named(name: string, sets: Sets): string {
  const text = sets[name];
  if (text === undefined) throw new Error(`The MARC tables have no set named ${name}.`);
  return text;
}

function entries(text: string, sets: Sets): [head: string, label: string][] {
  return text.split('; ').flatMap((entry): [string, string][] => {
    if (entry.startsWith('@')) return entries(named(entry.slice(1), sets), sets);
    const [head = '', ...words] = entry.split(' ');
    return [[head, words.join(' ')]];
  });
}

export function parseValues(text: string, sets: Sets): CodedValue[] {
  const values = new Map<string, CodedValue>();
  for (const [head, label] of entries(text, sets)) {
    // Hyphens alone are a code: "unknown".
    const obsolete = /^-[^-]/.test(head);
    const written = head.slice(obsolete ? 1 : 0).replaceAll('_', ' ');
    const range = /^(\d)-(\d)$/.exec(written);
    const codes = range ? [...'0123456789'.slice(Number(range[1]), Number(range[2]) + 1)] : [written];
    for (const code of codes)
      values.set(code, { code, label: label || (obsolete ? 'No longer used' : code), obsolete });
  }
  return [...values.values()];
}

/** An indicator is its label, a colon and its values. */
export function parseIndicator(text: string | undefined, sets: Sets): IndicatorDefinition {
  if (text === undefined) return UNDEFINED_INDICATOR;
  if (text === '*') return ANY_INDICATOR;
  if (text.startsWith('@')) return parseIndicator(named(text.slice(1), sets), sets);
  const colon = text.indexOf(': ');
  return { label: text.slice(0, colon), values: parseValues(text.slice(colon + 2), sets) };
}

export function parseSubfields(text: string, sets: Sets): SubfieldDefinition[] {
  const subfields = new Map<string, SubfieldDefinition>();
  for (const [head, label] of entries(text, sets)) {
    if (head === '*') continue;
    if (head.startsWith('^')) subfields.delete(head.slice(1));
    else if (label === '') {
      for (const control of parseSubfields(named('controls', sets), sets)) {
        if (head.includes(control.code)) subfields.set(control.code, control);
      }
    } else {
      const obsolete = head.startsWith('-');
      const code = head.charAt(obsolete ? 1 : 0);
      subfields.set(code, { code, label, repeatable: head.includes('+'), required: head.includes('!'), obsolete });
    }
  }
  return inCodeOrder([...subfields.values()]);
}

export function allowsAnySubfield(text: string, sets: Sets): boolean {
  return entries(text, sets).some(([head]) => head === '*');
}

export function inCodeOrder(subfields: SubfieldDefinition[]): SubfieldDefinition[] {
  const rank = ({ code }: SubfieldDefinition): number => code.charCodeAt(0) + (code <= '9' ? 128 : 0);
  return subfields.toSorted((a, b) => rank(a) - rank(b));
}
