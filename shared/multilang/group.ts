import type { DataField, Subfield } from '#shared/marc/record.ts';
import { emptyField, type Group, indexesOf, type Part, type Values } from '#shared/marc/simple/form.ts';
import { LANGUAGE_CODE, subfieldOf } from './field.ts';

export interface MultilangGroup extends Pick<Group, 'id' | 'label' | 'more' | 'fresh'> {
  /** Their ids are their subfield codes. */
  texts: readonly Part[];
  /** With none, a value keeps the language that it has, unseen. */
  language?: Pick<Part, 'label' | 'language'>;
  /** A part that chooses among the group's tags. */
  variant?: Part & { of(tag: string): string };
  holds(tag: string): boolean;
  tagOf(values: Values): string;
}

function withValue(subfields: Subfield[], code: string, value: string): Subfield[] {
  const at = subfields.findIndex((subfield) => subfield.code === code);
  if (at >= 0) return value === '' ? subfields.toSpliced(at, 1) : subfields.with(at, { code, value });
  const place = subfields.findLastIndex((subfield) => subfield.code < code) + 1;
  return value === '' ? subfields : subfields.toSpliced(place, 0, { code, value });
}

/** The rows of a multilang field: one for each value, with its texts and its language. */
export function multilangGroup({ texts, language, variant, holds, tagOf, ...group }: MultilangGroup): Group {
  const codes = [...texts.map(({ id }) => id), LANGUAGE_CODE];
  const read = (field: DataField): Values => ({
    ...Object.fromEntries(codes.map((code) => [code, subfieldOf(field, code) ?? ''])),
    ...(variant && { [variant.id]: variant.of(field.tag) }),
  });
  return {
    ...group,
    parts: [...texts, ...(variant ? [variant] : []), ...(language ? [{ ...language, id: LANGUAGE_CODE }] : [])],
    find: (record) => indexesOf(record, ({ tag }) => holds(tag)),
    read,
    write(old, values) {
      if (texts.every(({ id }) => !values[id]?.trim())) return undefined;
      const before = old && read(old);
      const moved = !old || (variant && values[variant.id] !== before?.[variant.id]);
      const field = { ...(old ?? emptyField('')), tag: moved ? tagOf(values) : old.tag };
      // $n is the XML prefix that went with the old name.
      let subfields = old && moved ? withValue(field.subfields, 'n', '') : field.subfields;
      for (const code of codes) {
        const text = (values[code] ?? '').trim();
        if (text !== (before?.[code] ?? '').trim()) subfields = withValue(subfields, code, text);
      }
      return { ...field, subfields };
    },
  };
}
