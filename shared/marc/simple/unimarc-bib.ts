import words from '#resources/templates/simple.json' with { type: 'json' };
import { type DataField, dataFields, type MarcRecord, withField } from '#shared/marc/record.ts';
import { type Choice, emptyField, type Group, indexesOf, type Layout, optionsOf, type Writing } from './form.ts';
import { languageOptions, overwritten } from './formats.ts';
import { authorsForm, subjectsForm } from './heading-forms.ts';
import { type HeadingStyle, headingText, withHeading } from './headings.ts';
import { storedPages } from './marc21-bib.ts';
import { isCreator } from './marc21-headings.ts';
import { withText } from './punctuation.ts';
import { firstValue, type TextGroup, type TextPart, textGroup } from './text-group.ts';

const ROLES: Record<string, string> = words.roles;
const SUBJECT_TAGS: Record<string, string> = {
  topic: '606',
  place: '607',
  person: '600',
  organization: '601',
  genre: '608',
};

export function unimarcStyle(type: HeadingStyle['type'], subdivided = true): HeadingStyle {
  return { type, unimarc: true, subdivisions: subdivided ? 'jxzy' : undefined, outside: 'op' };
}

function plain(id: string, label: string, tags: string[], parts: TextPart[], rest?: Partial<TextGroup>): Group {
  return textGroup({ id, label, tags, parts, ...rest });
}

function withCode(field: DataField, code: string, text: string, order: string): DataField {
  return { ...field, subfields: withText(field.subfields, code, text, { order }, false) };
}

const nameStyle = ({ tag }: DataField): HeadingStyle => unimarcStyle(tag.startsWith('70') ? 'person' : 'body', false);

/** The tag's last digit is the level of responsibility: main, shared or secondary. */
function nameField(type: string | undefined, role: string | undefined, { record, first }: Writing): DataField {
  const taken = dataFields(record, '700', '710', '720').some((field) => firstValue(field, 'a'));
  const level = !isCreator(role) ? 2 : first && !taken ? 0 : 1;
  const field = type === 'organization' ? emptyField(`71${level}`, '02') : emptyField(`70${level}`, ' 1');
  return { ...field, subfields: [{ code: 'a', value: '' }] };
}

const authors: Group = {
  ...authorsForm({ person: 'Person', organization: 'Organization' }),
  find: (record) => indexesOf(record, ({ tag }) => /^7[01][0-2]$/.test(tag)),
  read: (field) => ({
    name: headingText(field, nameStyle(field)),
    role: Object.keys(ROLES).find((role) => ROLES[role] === firstValue(field, '4')) ?? firstValue(field, '4'),
    type: field.tag.startsWith('70') ? 'person' : 'organization',
  }),
  write(old, { name = '', role = '', type }, writing) {
    if (!name.trim()) return undefined;
    const fresh = nameField(type, role, writing);
    let field = old ?? fresh;
    if (old && authors.read(old).type !== type) field = { ...fresh, tag: fresh.tag.slice(0, 2) + old.tag.charAt(2) };
    const before = authors.read(field);
    if (name.trim() !== before.name) field = withHeading(field, name.trim(), nameStyle(field), false);
    return role === before.role ? field : withCode(field, '4', ROLES[role] ?? role, 'abcdefgp4');
  },
  placeholder: ({ type, role = '' }, writing) => withCode(nameField(type, role, writing), '4', ROLES[role] ?? '', 'a4'),
};

const subjectStyle = ({ tag }: DataField): HeadingStyle => unimarcStyle(tag === '600' ? 'person' : 'term');
const subjectField = (type = 'topic'): DataField => ({
  ...emptyField(SUBJECT_TAGS[type] ?? '606', type === 'organization' ? '02' : '  '),
  subfields: [{ code: 'a', value: '' }],
});

const subjects: Group = {
  ...subjectsForm({ topic: 'Topic', place: 'Place', person: 'Person', organization: 'Organization', genre: 'Genre' }),
  find: (record) => indexesOf(record, ({ tag }) => Object.values(SUBJECT_TAGS).includes(tag)),
  read: (field) => ({
    subject: headingText(field, subjectStyle(field)),
    type: Object.keys(SUBJECT_TAGS).find((type) => SUBJECT_TAGS[type] === field.tag) ?? '',
  }),
  write(old, { subject = '', type = 'topic' }) {
    const field = old && old.tag === SUBJECT_TAGS[type] ? old : subjectField(type);
    return subject.replaceAll('-', '').trim()
      ? withHeading(field, subject.trim(), subjectStyle(field), false)
      : undefined;
  },
  placeholder: ({ type }) => subjectField(type),
};

const publication = plain(
  'publication',
  'Published',
  ['210', '214'],
  [
    { id: 'publisher', code: 'c', label: 'Publisher', width: 3 },
    { id: 'place', code: 'a', label: 'Place', width: 2 },
    { id: 'date', code: 'd', label: 'Date', hint: '2019' },
  ],
  { punctuation: { order: 'abcd' } },
);

const format: Choice = {
  id: 'format',
  label: 'Format',
  tags: [],
  options: optionsOf({
    am: 'Book',
    lm: 'E-book or other electronic resource',
    as: 'Magazine or journal',
    gm: 'Video',
    jm: 'Music recording',
    im: 'Audiobook',
    cm: 'Score',
    em: 'Map',
  }),
  read: ({ leader }) => leader.slice(6, 8),
  write: (record, value) => ({ ...record, leader: overwritten(record.leader, 6, value) }),
};

const language: Choice = {
  id: 'language',
  label: 'Language',
  tags: ['100', '101'],
  options: languageOptions,
  read: (record) => firstValue(dataFields(record, '101')[0] ?? emptyField('101'), 'a'),
  write(record, value) {
    const [old] = dataFields(record, '101');
    const field = withCode(old ?? emptyField('101', '0 '), 'a', value || 'und', 'a');
    if (!old) return withField(record, field);
    return { ...record, fields: record.fields.map((each) => (each === old ? field : each)) };
  },
};

function yearOf(record: MarcRecord): string | undefined {
  const field = record.fields[publication.find(record)[0] ?? -1] as DataField | undefined;
  return field && /\d{4}/.exec(firstValue(field, 'd'))?.[0];
}

/** 100 $a/08-12 holds the type of date and the year. */
function settle(record: MarcRecord, before: MarcRecord): MarcRecord {
  const [year, [general]] = [yearOf(record), dataFields(record, '100')];
  if (!general || !year || year === yearOf(before)) return record;
  const old = firstValue(general, 'a');
  const value = overwritten(old, 8, (old.charAt(8) === 'u' ? 'd' : old.charAt(8)) + year);
  const dated = {
    ...general,
    subfields: general.subfields.map((each) => (each.value === old ? { ...each, value } : each)),
  };
  return { ...record, fields: record.fields.map((field) => (field === general ? dated : field)) };
}

export const UNIMARC_BIB: Layout = {
  groups: [
    plain(
      'isbns',
      'ISBN',
      ['010'],
      [
        { id: 'isbn', code: 'a', label: 'ISBN', prompt: 'Type or scan it', width: 3 },
        { id: 'qualifier', code: 'b', label: 'Binding or volume', width: 2 },
      ],
      { more: 'Add an ISBN' },
    ),
    plain(
      'title',
      'Title',
      ['200'],
      [
        { id: 'title', code: 'a', label: 'Title', width: 3 },
        { id: 'subtitle', code: 'e', label: 'Subtitle', width: 2 },
        { id: 'responsibility', code: 'f', label: 'By, as printed', width: 2 },
      ],
      { indicators: '1 ', punctuation: { order: 'abdehif' } },
    ),
    authors,
    publication,
    plain('edition', 'Edition', ['205'], [{ id: 'edition', code: 'a', label: 'Edition' }]),
    plain('pages', 'Pages', ['215'], [{ id: 'pages', code: 'a', label: 'Pages', store: storedPages }]),
    plain('callNumber', 'Call number', ['686', '676', '680'], [{ id: 'callNumber', code: 'a', label: 'Call number' }]),
    plain(
      'series',
      'Series',
      ['225'],
      [
        { id: 'series', code: 'a', label: 'Series', width: 4 },
        { id: 'number', code: 'v', label: 'Number in the series' },
      ],
      { more: 'Add a series', indicators: '1 ', punctuation: { order: 'adefhixv' } },
    ),
    subjects,
    plain('summary', 'Summary', ['330'], [{ id: 'summary', code: 'a', label: 'Summary', multiline: true }]),
    plain(
      'translatedTitles',
      'Translated titles',
      ['541'],
      [
        { id: 'text', code: 'a', label: 'Translated title', width: 3 },
        { id: 'language', code: 'z', label: 'Language of the translation', language: 'marc' },
      ],
      { more: 'Add a translated title', indicators: '1 ' },
    ),
    plain('notes', 'Notes', ['300'], [{ id: 'note', code: 'a', label: 'Note', multiline: true }], {
      more: 'Add a note',
    }),
  ],
  choices: [format, language],
  rare: ['translatedTitles', 'notes'],
  punctuates: () => false,
  settle,
};
