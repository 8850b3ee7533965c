import type { DataField } from '#shared/marc/record.ts';
import { emptyField, type Group, indexesOf, type Part, type Values } from './form.ts';
import { bare, type Punctuation, withText } from './punctuation.ts';

export interface TextPart extends Part {
  code: string;
  /** From what is typed to what is stored, and back. */
  store?(text: string): string;
  show?(value: string): string;
}

export interface TextGroup extends Pick<Group, 'id' | 'label' | 'more' | 'fresh'> {
  /** A new field gets the first. A group of one row shows the first of these that the record has. */
  tags: readonly string[];
  indicators?: string;
  accepts?(field: DataField): boolean;
  parts: readonly TextPart[];
  punctuation?: Punctuation;
}

export function firstValue(field: DataField, code: string): string {
  return field.subfields.find((subfield) => subfield.code === code)?.value ?? '';
}

/** A group in which each part is one subfield. */
export function textGroup({ tags, indicators, accepts, punctuation, ...group }: TextGroup): Group {
  const rules = punctuation ?? { order: group.parts.map(({ code }) => code).join('') };
  const read = (field: DataField): Values =>
    Object.fromEntries(
      group.parts.map(({ id, code, show = punctuation ? bare : String }) => [id, show(firstValue(field, code))]),
    );
  return {
    ...group,
    read,
    find(record) {
      const having = (wanted: readonly string[]): number[] =>
        indexesOf(record, (field) => wanted.includes(field.tag) && (accepts?.(field) ?? true));
      return group.more ? having(tags) : tags.flatMap((tag) => having([tag])).slice(0, 1);
    },
    write(old, values, { punctuate }) {
      const field = old ?? emptyField(tags[0] ?? '', indicators);
      const before = read(field);
      let { subfields } = field;
      for (const { id, code, store = String } of group.parts) {
        const text = (values[id] ?? '').trim();
        if (text === before[id]?.trim()) continue;
        subfields = withText(subfields, code, text && store(text), rules, punctuate && punctuation !== undefined);
      }
      const picked = group.parts.flatMap(({ code, options, language }) => (options || language ? code : []));
      const says = subfields.some(({ code, value }) => value !== '' && !/\d/.test(code) && !picked.includes(code));
      return says ? { ...field, subfields } : undefined;
    },
  };
}
