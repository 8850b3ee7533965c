import type { Group, Layout, Option } from '#shared/marc/simple/form.ts';
import { multilangGroup } from '#shared/multilang/group.ts';
import { ELEMENTS, type Element, joinTag, splitTag } from './record.ts';

const SHOWN = ['title', 'subject', 'description', 'publisher', 'date', 'type', 'language', 'identifier'];
/** DSpace has its authors under `contributor`, and qualifies these from the start. */
const DSPACE_QUALIFIERS: Record<string, string> = {
  contributor: 'author',
  date: 'issued',
  language: 'iso',
  identifier: 'uri',
};

function elementGroup(name: string, element: Element, schema: 'dc' | 'dcq'): Group {
  const { label, hint, multilang, long, terms = [], qualifiers = terms } = element;
  const offered = schema === 'dc' ? terms : qualifiers;
  const options: Option[] = [{ value: '', label: 'None' }, ...offered.map((value) => ({ value, label: value }))];
  const noun = label.toLowerCase();
  const qualified = schema === 'dcq' || offered.length > 0;
  return multilangGroup({
    id: name,
    label,
    more: `Add ${name === 'rights' ? '' : /^[aeiou]/.test(noun) ? 'an ' : 'a '}${noun}`,
    fresh: { qualifier: (schema === 'dcq' && DSPACE_QUALIFIERS[name]) || '' },
    texts: [{ id: 'a', label, hint, multiline: long, width: 4 }],
    language: multilang ? { label: `Language of the ${noun}`, language: 'tag' } : undefined,
    variant: qualified
      ? {
          id: 'qualifier',
          label: `Qualifier of the ${noun}`,
          options: () => options,
          fixedWidth: 190,
          of: (tag) => splitTag(tag)[1],
        }
      : undefined,
    holds: (tag) => splitTag(tag)[0] === name,
    tagOf: ({ qualifier }) => joinTag(name, qualifier),
  });
}

/** Whatever is not among the fifteen elements. A name such as `date.embargo` gives any qualifier. */
function otherGroup(claimed: readonly string[]): Group {
  return multilangGroup({
    id: 'other',
    label: 'Other elements',
    more: 'Add another element',
    texts: [{ id: 'a', label: 'Value', multiline: true, width: 4 }],
    language: { label: 'Language of the value', language: 'tag' },
    variant: { id: 'name', label: 'Element', hint: 'date.embargo', fixedWidth: 190, of: (tag) => tag },
    holds: (tag) => !ELEMENTS.has(splitTag(tag)[0]) && !claimed.includes(tag),
    tagOf: ({ name = '' }) =>
      name
        .trim()
        .replace(/^dc[.:]|^[^A-Za-z]+/, '')
        .replace(/[^\w.-]+/g, '-') || 'local.note',
  });
}

/** The form of a Dublin Core record. The `claimed` tags have groups of their own. */
export function dublinCoreLayout(schema: 'dc' | 'dcq', claimed: readonly string[]): Layout {
  const groups = [...[...ELEMENTS].map(([name, element]) => elementGroup(name, element, schema)), otherGroup(claimed)];
  const shown = [...SHOWN, schema === 'dc' ? 'creator' : 'contributor'];
  return {
    groups,
    choices: [],
    rare: groups.map(({ id }) => id).filter((id) => !shown.includes(id)),
    punctuates: () => false,
  };
}
