import profiles from '#resources/marc/validation.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { type FieldDefinition, type Format, formatKey } from '../definitions/definition.ts';
import type { LocalField } from '../definitions/local.ts';
import type { DataField } from '../record.ts';
import type { Fix, Place } from './finding.ts';
import type { RuleId } from './rules.ts';

/** What resources/marc/validation.json says of a format. Tags are listed with spaces, and X is any digit. */
export interface Profile {
  required?: string[];
  expected?: string[];
  /** Tags of which a record has one at most. */
  onlyOne?: string;
  /** By tag, the indicator that counts non-filing characters. */
  nonFiling?: Record<string, number>;
  /** By kind of value, the subfields that hold one, as `020a 041abd`. */
  subfields?: Record<string, string>;
}

/** A data field that has a definition to be held to. That of an 880 is its partner's. */
export interface DefinedField {
  field: DataField;
  index: number;
  definition: FieldDefinition;
}

/** One record under validation, as each check sees it. */
export interface Inspection {
  entry: Pick<Entry, 'schema' | 'kind' | 'record'>;
  profile: Profile;
  localFields: readonly LocalField[];
  defined: readonly DefinedField[];
  report(rule: RuleId, place: Place, message: string, fix?: Fix): void;
}

export function profileOf(format: Format): Profile {
  return (profiles as Record<string, Profile>)[formatKey(format)] ?? {};
}

export function tagMatches(pattern: string, tag: string): boolean {
  if (tag.length !== 3) return false;
  for (let at = 0; at < 3; at++) {
    if (pattern[at] !== tag[at] && !(pattern[at] === 'X' && /\d/.test(tag.charAt(at)))) return false;
  }
  return true;
}

export function placeOf({ field, index }: DefinedField, within?: Pick<Place, 'subfieldIndex' | 'indicator'>): Place {
  return { tag: field.tag, fieldIndex: index, ...within };
}

/** Record text in a message, cut to a length that fits a line. */
export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 39).toWellFormed()}…` : text}”`;
}

export function isEmpty({ subfields }: DataField): boolean {
  return subfields.every(({ value }) => value.trim() === '');
}
