import type { DataField, MarcRecord } from '#shared/marc/record.ts';
import { emptyField, type Group, indexesOf, type Layout } from './form.ts';
import { type HeadingStyle, headingText, marc21Style, withHeading } from './headings.ts';
import { textGroup } from './text-group.ts';
import { unimarcStyle } from './unimarc-bib.ts';

/** An authority's heading, variants or related headings. A new one is of the heading's own type. */
function tracings(
  group: Pick<Group, 'id' | 'label' | 'more' | 'controlled'>,
  label: string,
  [block, headingBlock]: string,
  styleOf: (tag: string) => HeadingStyle,
): Group {
  const inBlock = (record: MarcRecord, digit = ''): number[] =>
    indexesOf(record, ({ tag }) => tag.startsWith(digit) && /^\d[0-8]\d$/.test(tag));
  const fresh = (record: MarcRecord): DataField => {
    const model = record.fields[inBlock(record, headingBlock)[0] ?? -1] as DataField | undefined;
    const field = emptyField(`${block}${model?.tag.slice(1) ?? '50'}`, model && model.ind1 + model.ind2);
    return { ...field, subfields: [{ code: 'a', value: '' }] };
  };
  return {
    ...group,
    parts: [{ id: 'heading', label }],
    find: (record) => inBlock(record, block).slice(0, group.more ? undefined : 1),
    read: (field) => ({ heading: headingText(field, styleOf(field.tag)) }),
    write(old, { heading = '' }, { record, punctuate }) {
      const field = old ?? fresh(record);
      if (heading.replaceAll('-', '').trim()) return withHeading(field, heading.trim(), styleOf(field.tag), punctuate);
      // The heading's tag is all that says which type of authority this is.
      return group.more ? undefined : { ...field, subfields: [{ code: 'a', value: '' }] };
    },
    placeholder: (_, { record }) => fresh(record),
  };
}

function authorityLayout(unimarc: boolean): Layout {
  const heading = unimarc ? '2' : '1';
  const styleOf = (tag: string): HeadingStyle =>
    unimarc ? unimarcStyle(tag.endsWith('00') ? 'person' : 'term') : marc21Style(tag, { subdivided: true, end: '' });
  const variants = { id: 'variants', label: 'Other forms', more: 'Add another form' };
  const related = { id: 'related', label: 'See also', more: 'Add a related heading', controlled: true };
  return {
    groups: [
      tracings({ id: 'heading', label: 'Heading' }, 'Heading', heading + heading, styleOf),
      tracings(variants, 'Other form', `4${heading}`, styleOf),
      tracings(related, 'Related heading', `5${heading}`, styleOf),
      textGroup({
        id: 'sources',
        label: 'Sources',
        more: 'Add a source',
        tags: [unimarc ? '810' : '670'],
        parts: [
          { id: 'source', code: 'a', label: 'Source' },
          { id: 'found', code: 'b', label: 'What it says' },
        ],
      }),
      textGroup({
        id: 'notes',
        label: 'Notes',
        more: 'Add a note',
        tags: [unimarc ? '330' : '680'],
        indicators: unimarc ? '1 ' : '  ',
        parts: [{ id: 'note', code: unimarc ? 'a' : 'i', label: 'Note on its use', multiline: true }],
      }),
    ],
    choices: [],
    punctuates: () => !unimarc,
  };
}

export const MARC21_AUTHORITY = authorityLayout(false);
export const UNIMARC_AUTHORITY = authorityLayout(true);

export const MARC21_HOLDINGS: Layout = {
  groups: [
    textGroup({
      id: 'location',
      label: 'Where it is',
      more: 'Add a location',
      tags: ['852'],
      parts: [
        { id: 'library', code: 'b', label: 'Library' },
        { id: 'shelf', code: 'c', label: 'Shelving location' },
        { id: 'class', code: 'h', label: 'Call number' },
        { id: 'item', code: 'i', label: 'Call number, second part' },
      ],
      punctuation: { order: 'abckhi' },
    }),
    textGroup({
      id: 'held',
      label: 'What is held',
      more: 'Add a statement',
      tags: ['866'],
      indicators: ' 0',
      parts: [
        { id: 'statement', code: 'a', label: 'Volumes held', hint: 'v.1-12 (1990-2001)' },
        { id: 'note', code: 'z', label: 'Note for readers' },
      ],
    }),
  ],
  choices: [],
  punctuates: () => false,
};
