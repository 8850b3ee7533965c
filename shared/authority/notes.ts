import table from '#resources/authority/notes.json' with { type: 'json' };
import { type DataField, dataFields } from '#shared/marc/record.ts';
import type { Described, MarcSchema } from './heading.ts';

const NOTES: Record<
  MarcSchema,
  { sources: string; notes: { tag: string; label: string; scope?: boolean; list?: boolean }[] }
> = table;

function textOf({ subfields }: DataField, list = false): string {
  // In a list of attributes, $s and $t are the years of one, and $u and $v its source.
  const shown = list ? /^[a-r]$/ : /^[a-vx-z]$/;
  const values = subfields.filter(({ code }) => shown.test(code)).map(({ value }) => value.trim());
  return values.join(list ? '; ' : ' ');
}

/** An authority's notes in reading order. A `scope` note tells what the heading is for, or who it is. */
export function notesOf({ schema, record }: Described): { label: string; text: string; scope: boolean }[] {
  return NOTES[schema as MarcSchema].notes
    .flatMap(({ tag, label, scope = false, list }) =>
      dataFields(record, tag).map((field) => ({ label, text: textOf(field, list), scope })),
    )
    .filter(({ text }) => text !== '');
}

export function sourcesOf({ schema, record }: Described): string[] {
  return dataFields(record, NOTES[schema as MarcSchema].sources).map((field) => textOf(field));
}
