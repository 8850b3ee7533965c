/**
 * Dublin Core in the record model. A value is a field whose tag is `element` or `element.qualifier`.
 *
 * | `$a`      | The text. `$b` to `$f` are the further texts of a library's own field |
 * | `$y`      | Its language, as written                                              |
 * | `$n`      | Its XML prefix, where that is not the usual one for the tag           |
 * | `$x`      | Any other attribute, as `name=value`                                  |
 *
 * The identifier of an OAI-PMH header is the 001, and the rest of it is `oai.datestamp` and `oai.setSpec`.
 */
import table from '#resources/dublin-core/elements.json' with { type: 'json' };
import type { Schema } from '#shared/catalog/entry.ts';
import { type DataField, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { LANGUAGE_CODE, subfieldOf } from '#shared/multilang/field.ts';
import { baseLanguage } from '#shared/multilang/languages.ts';

export interface Element {
  label: string;
  hint?: string;
  multilang?: boolean;
  long?: boolean;
  /** The DCMI terms that refine it. */
  terms?: string[];
  /** DSpace's usual qualifiers, where they are not the terms. */
  qualifiers?: string[];
}

export const ELEMENTS: ReadonlyMap<string, Element> = new Map(Object.entries(table));
/** The `schema` of a DSpace file, where it is not `dc`. */
export const DSPACE_SCHEMA = 'dspace.schema';

export function isDublinCore(schema: Schema): schema is 'dc' | 'dcq' {
  return schema === 'dc' || schema === 'dcq';
}

export function splitTag(tag: string): [element: string, qualifier: string] {
  const dot = tag.indexOf('.');
  return dot < 0 ? [tag, ''] : [tag.slice(0, dot), tag.slice(dot + 1)];
}

export function joinTag(element: string, qualifier: string | undefined): string {
  return qualifier ? `${element}.${qualifier}` : element;
}

export function valueField(tag: string, text: string, language?: string): DataField {
  const marked = language === undefined ? [] : [{ code: LANGUAGE_CODE, value: language }];
  return { tag, ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: text }, ...marked] };
}

export function textOf(field: DataField): string {
  return subfieldOf(field, 'a') ?? '';
}

export function languageOf(field: DataField): string | undefined {
  return subfieldOf(field, LANGUAGE_CODE);
}

/** The language of the work itself, as the record first gives it. */
export function ownLanguage({ fields }: MarcRecord): string | undefined {
  for (const field of fields) {
    if (isDataField(field) && splitTag(field.tag)[0] === 'language' && baseLanguage(textOf(field)))
      return textOf(field);
  }
  return undefined;
}

/** A repository stamps the moment of deposit as a date too, so a date with no time of day is the likelier one. */
export function isTimestamp(text: string): boolean {
  return /\dT\d\d:/.test(text);
}
