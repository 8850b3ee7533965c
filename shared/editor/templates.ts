import table from '#resources/templates/templates.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { type Field, isControlTag, type MarcRecord } from '#shared/marc/record.ts';

export interface Template extends Pick<Entry, 'kind' | 'schema' | 'record'> {
  id: string;
  name: string;
}

export interface Circumstances {
  /** The library's MARC organization code. */
  agency?: string;
  now?: Date;
}

/** A line of the table: `245 10 $a$b$c`, with `_` for a blank. */
function fieldOf(line: string): Field {
  const [tag, text] = [line.slice(0, 3), line.slice(4).replaceAll('_', ' ')];
  if (isControlTag(tag)) return { tag, value: text };
  const parts = text.split('$').slice(1);
  const subfields = parts.map((part) => ({ code: part.charAt(0), value: part.slice(1) }));
  return { tag, ind1: text.charAt(0), ind2: text.charAt(1), subfields };
}

export const TEMPLATES: readonly Template[] = table.map(({ id, name, kind, schema, leader, fields }) => ({
  id,
  name,
  kind: kind as Entry['kind'],
  schema: schema as Entry['schema'],
  record: { leader: leader.replaceAll('_', ' '), fields: fields.map(fieldOf) },
}));

export function templateNamed(id: string): Template {
  const template = TEMPLATES.find((candidate) => candidate.id === id);
  if (!template) throw new Error(`There is no template named ${id}.`);
  return template;
}

/** yyyymmdd, in local time. */
export function dayStamp(now: Date = new Date()): string {
  return String(now.getFullYear() * 10_000 + (now.getMonth() + 1) * 100 + now.getDate());
}

/** A template's record with the day and the library filled in. Its empty subfields are places to type in. */
export function filledIn({ leader, fields }: MarcRecord, { agency = '', now }: Circumstances = {}): MarcRecord {
  const day = dayStamp(now);
  const facts: Record<string, string> = { agency, century: day.slice(0, 2), date: day.slice(2) };
  const fill = (text: string): string => text.replace(/\{(agency|century|date)\}/g, (_, name) => facts[name] ?? '');
  return {
    leader,
    fields: fields.map((field) =>
      'value' in field
        ? { ...field, value: fill(field.value) }
        : { ...field, subfields: field.subfields.map(({ code, value }) => ({ code, value: fill(value) })) },
    ),
  };
}

export function entryFrom({ kind, schema, record }: Template, circumstances?: Circumstances): Entry {
  return { kind, schema, record: filledIn(record, circumstances) };
}
