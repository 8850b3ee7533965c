import MiJParser from 'marcjs/lib/MiJParser.js';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { fieldOf, indicatorOf, quoted, soundLeader, tagOf } from '#shared/exchange/repair.ts';
import { type Field, isControlTag, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { attempt, checkNesting, type InputFormat, Unfit, type Writer } from '../format.ts';
import { fromMarcjs } from '../marcjs-rows.ts';
import { marcOf } from '../sound.ts';
import { jsonFrames } from './json-frames.ts';

type Json = Record<string, unknown>;

export const marcInJson: InputFormat = {
  id: 'json',
  label: 'MARC-in-JSON',
  recognizes(head, input) {
    // A line of something else may stand before the records, and is then set aside.
    if (!/^\s*[[{]/.test(head)) return /^[^<=][^\n]{0,200}\n[\s[]{0,99}\{\s*"leader"\s*:/.test(head);
    checkNesting(input, /^(\s*(\[|\{\s*"[^"]{0,99}"\s*:)){0,200}/.exec(head)?.[0].match(/[[{]/g)?.length ?? 0);
    return /"leader"\s*:|"fields"\s*:\s*\[\s*\{\s*"\d{3}"|^\s*\[\s*\]\s*$/.test(head);
  },
  *read({ input, decoder }) {
    const frames = jsonFrames(input);
    let step = frames.next();
    for (; !step.done; step = frames.next()) {
      const frame = step.value;
      yield attempt(frame, (warn, warnings) => {
        const { text, recoded } = decoder.text(frame.bytes, warn);
        return { record: recordOf(parsed(text), warn), warnings, recoded };
      });
    }
    if (!step.value)
      yield { note: 'The file ends before its JSON is closed, so records may be missing after this one.' };
  },
};

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Unfit(`the text ${quoted(text.trim())} is malformed JSON, or is cut short`);
  }
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether a field is exactly as MARC-in-JSON has it, which is all that marcjs reads. */
function isRegular(field: unknown): boolean {
  const single = (value: unknown): boolean => typeof value === 'string' && value.length === 1;
  const subfield = (each: unknown): boolean =>
    isObject(each) && Object.values(each).every((value) => typeof value === 'string');
  return (
    isObject(field) &&
    Object.entries(field).every(([tag, body]) => {
      if (tag.length !== 3 || !isObject(body)) return tag.length === 3 && isControlTag(tag) && typeof body === 'string';
      const { ind1, ind2, subfields } = body;
      return (
        single(ind1) &&
        single(ind2) &&
        Array.isArray(subfields) &&
        subfields.every(subfield) &&
        Object.keys(subfields[0] ?? {}).length > 0
      );
    })
  );
}

function textOf(value: unknown, tag: string, warn: Warn): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'object' && value !== null) throw new Unfit(`field ${tag} is not laid out as MARC-in-JSON`);
  warn(`In field ${tag}, ${value} is not a string, and was read as ${quoted(String(value ?? ''))}.`);
  return String(value ?? '');
}

function mendedField(given: string, body: unknown, warn: Warn): Field {
  const tag = tagOf(given, warn);
  if (!isObject(body)) return fieldOf(tag, textOf(body, tag, warn), [], warn);
  const list = body.subfields;
  if (!Array.isArray(list) || !list.every(isObject)) throw new Unfit(`field ${tag} has no list of subfields`);
  const indicator = (value: unknown): string =>
    indicatorOf(tag, value === undefined ? value : textOf(value, tag, warn), warn);
  const subfields = list.flatMap((each) =>
    Object.entries(each).map(([code, value]) => ({ code, value: textOf(value, tag, warn) })),
  );
  return { tag, ind1: indicator(body.ind1), ind2: indicator(body.ind2), subfields };
}

function recordOf(json: unknown, warn: Warn): MarcRecord {
  if (!isObject(json) || !Array.isArray(json.fields) || !json.fields.every(isObject))
    throw new Unfit('it has no list of fields');
  const leader = soundLeader(typeof json.leader === 'string' ? json.leader : undefined, warn);
  const others = Object.keys(json).filter((key) => key !== 'leader' && key !== 'fields');
  if (others.length > 0) warn(`The keys ${quoted(others.join(', '))} are no part of MARC-in-JSON, and were left out.`);
  if (json.fields.every(isRegular)) return fromMarcjs(MiJParser.parse({ leader, fields: json.fields }));
  return {
    leader,
    fields: json.fields.flatMap((field) => Object.entries(field).map(([tag, body]) => mendedField(tag, body, warn))),
  };
}

function jsonOf({ leader, fields }: MarcRecord): string {
  const clash = fields.find(({ tag }) => tag === 'leader' || tag === 'fields');
  if (clash)
    throw new Unfit(
      `the tag ${quoted(clash.tag)} would be read as the start of a record. Correct it, or write the record as MARCXML`,
    );
  const bodyOf = (field: Field): unknown =>
    isDataField(field)
      ? { ind1: field.ind1, ind2: field.ind2, subfields: field.subfields.map(({ code, value }) => ({ [code]: value })) }
      : field.value;
  return JSON.stringify({ leader, fields: fields.map((field) => ({ [field.tag]: bodyOf(field) })) });
}

export function jsonWriter(): Writer {
  let count = 0;
  return {
    start: '[',
    record(entry, warn) {
      const json = jsonOf(marcOf(entry, warn));
      return `${count++ === 0 ? '' : ','}\n${json}`;
    },
    end: () => '\n]\n',
  };
}

export function ndjsonWriter(): Writer {
  return { record: (entry, warn) => `${jsonOf(marcOf(entry, warn))}\n` };
}
