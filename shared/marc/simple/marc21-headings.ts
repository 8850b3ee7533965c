import words from '#resources/templates/simple.json' with { type: 'json' };
import { isUnfilled } from '#shared/editor/unfilled.ts';
import { relatorName } from '#shared/marc/codes.ts';
import type { DataField, MarcRecord } from '#shared/marc/record.ts';
import { emptyField, type Group, indexesOf, type Values, type Writing } from './form.ts';
import { authorsForm, subjectsForm } from './heading-forms.ts';
import { headingText, marc21Style, withHeading } from './headings.ts';
import { bare, withText } from './punctuation.ts';
import { firstValue } from './text-group.ts';

/** By type: the last two digits of the tag, and the first indicator of a new field. */
const NAME_TYPES: Record<string, string> = { person: '001', organization: '102', meeting: '112' };
const SUBJECT_TYPES: Record<string, string> = {
  ...NAME_TYPES,
  topic: '50 ',
  place: '51 ',
  genre: '55 ',
  title: '300',
  event: '47 ',
  period: '48 ',
};

const NAME_LABELS = { person: 'Person', organization: 'Organization', meeting: 'Meeting' };
const SUBJECT_LABELS = { topic: 'Topic', place: 'Place', ...NAME_LABELS, genre: 'Genre', title: 'Title' };

function typeOf({ tag }: DataField): string {
  return Object.keys(SUBJECT_TYPES).find((type) => SUBJECT_TYPES[type]?.startsWith(tag.slice(1))) ?? '';
}

/** The field under another type's tag. Its heading is then written afresh. */
function retyped(field: DataField, type: string): DataField {
  if (typeOf(field) === type) return field;
  const [shape = '', relator] = [SUBJECT_TYPES[type], field.tag.endsWith('11') ? 'j' : 'e'];
  const subfields = field.subfields.flatMap(({ code, value }) => {
    if (code === relator) return [{ code: type === 'meeting' ? 'j' : 'e', value }];
    return /[a-z019]/.test(code) ? [{ code: 'a', value: '' }] : [{ code, value }];
  });
  return { ...field, tag: field.tag.charAt(0) + shape.slice(0, 2), ind1: shape.charAt(2), subfields };
}

export function hasMainEntry({ fields }: MarcRecord): boolean {
  return fields.some((field) => /^1[013]\d$/.test(field.tag) && !isUnfilled(field));
}

export function isCreator(role = ''): boolean {
  return role === '' || words.creatorRoles.includes(role);
}

function readName(field: DataField): Values {
  const term = bare(firstValue(field, field.tag.endsWith('11') ? 'j' : 'e'));
  const role = term || (relatorName(firstValue(field, '4')) ?? '');
  return { name: headingText(field, marc21Style(field.tag)), type: typeOf(field), role };
}

function nameField({ type = 'person', role }: Values, { record, first }: Writing): DataField {
  const shape = NAME_TYPES[type] ?? '001';
  const main = first && isCreator(role) && !hasMainEntry(record);
  return emptyField(`${main ? 1 : 7}${shape.slice(0, 2)}`, `${shape.charAt(2)} `);
}

function withRole(field: DataField, role: string, punctuate: boolean): DataField {
  const { punctuation = { order: '' } } = marc21Style(field.tag);
  // A relator code would contradict the new term.
  const subfields = field.subfields.filter(({ code }) => code !== '4');
  const order = `abqcdng${punctuation.order.at(-1)}`;
  return { ...field, subfields: withText(subfields, order.slice(-1), role, { ...punctuation, order }, punctuate) };
}

export const authors: Group = {
  ...authorsForm(NAME_LABELS),
  // A name with a title stands for another work, not for an author of this one.
  find: (record) => indexesOf(record, (field) => /^[17](00|10|11)$/.test(field.tag) && !firstValue(field, 't')),
  read: readName,
  write(old, values, writing) {
    const [name, role] = [values.name?.trim(), values.role ?? ''];
    if (!name) return undefined;
    let field = old ? retyped(old, values.type ?? typeOf(old)) : nameField(values, writing);
    const before = readName(field);
    if (name !== before.name) field = withHeading(field, name, marc21Style(field.tag), writing.punctuate);
    if (role === before.role) return field;
    // An editor or a translator is never the main entry.
    if (!isCreator(role)) field = { ...field, tag: `7${field.tag.slice(1)}` };
    return withRole(field, role, writing.punctuate);
  },
  placeholder(values, writing) {
    const field = { ...nameField(values, writing), subfields: [{ code: 'a', value: '' }] };
    return withRole(field, values.role ?? '', writing.punctuate);
  },
};

/** Second indicator 4: a subject that was typed freely is from no stated thesaurus. */
function subjectField(type = 'topic'): DataField {
  const shape = SUBJECT_TYPES[type] ?? '50 ';
  return { ...emptyField(`6${shape.slice(0, 2)}`, `${shape.charAt(2)}4`), subfields: [{ code: 'a', value: '' }] };
}

export const subjects: Group = {
  ...subjectsForm({ ...SUBJECT_LABELS, event: 'Event', period: 'Period' }),
  find: (record) => indexesOf(record, (field) => field.tag.startsWith('6') && typeOf(field) !== ''),
  read: (field) => ({ subject: headingText(field, marc21Style(field.tag, { subdivided: true })), type: typeOf(field) }),
  write(old, { subject = '', type }, { punctuate }) {
    if (!subject.replaceAll('-', '').trim()) return undefined;
    const own = old ? retyped(old, type ?? typeOf(old)) : subjectField(type);
    const field = old && isUnfilled(old) && old.ind2 === '0' ? { ...own, ind2: '4' } : own;
    return withHeading(field, subject.trim(), marc21Style(field.tag, { subdivided: true }), punctuate);
  },
  placeholder: ({ type }) => subjectField(type),
};
