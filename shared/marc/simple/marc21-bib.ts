import { isUnfilled } from '#shared/editor/unfilled.ts';
import { nonFilingCount } from '#shared/marc/articles.ts';
import { extractIsbn, extractIssn } from '#shared/marc/identifiers.ts';
import { type DataField, type Field, isDataField, type MarcRecord, sameField } from '#shared/marc/record.ts';
import { callNumber } from './call-number.ts';
import { emptyField, type Group, indexesOf, type Layout } from './form.ts';
import { format, language, languageOf, withDates } from './formats.ts';
import { authors, hasMainEntry, isCreator, subjects } from './marc21-headings.ts';
import { bare, marked } from './punctuation.ts';
import { firstValue, textGroup } from './text-group.ts';

const title = textGroup({
  id: 'title',
  label: 'Title',
  tags: ['245'],
  indicators: '00',
  parts: [
    { id: 'title', code: 'a', label: 'Title', width: 3 },
    { id: 'subtitle', code: 'b', label: 'Subtitle', width: 2 },
    { id: 'responsibility', code: 'c', label: 'By, as printed', width: 2 },
  ],
  punctuation: { order: 'anpkfghbsc', before: { b: ' :', c: ' /', n: '.', p: '.' }, end: '.', closers: '' },
});

const translatedTitles = textGroup({
  id: 'translatedTitles',
  label: 'Translated titles',
  more: 'Add a translated title',
  tags: ['242'],
  indicators: '10',
  parts: [
    { id: 'text', code: 'a', label: 'Translated title', width: 3 },
    { id: 'language', code: 'y', label: 'Language of the translation', language: 'marc' },
  ],
  punctuation: { order: 'anphbcy', before: { b: ' :', c: ' /' }, end: '.', trailing: 'y' },
});

/** Drops the hyphens of a whole ISBN, and keeps a qualifier that follows it. */
function storedIsbn(text: string): string {
  const isbn = extractIsbn(text);
  return isbn ? isbn + (/\s*(\(.*)$/.exec(text)?.[1]?.replace(/^/, ' ') ?? '') : text;
}

const isbns = textGroup({
  id: 'isbns',
  label: 'ISBN',
  more: 'Add an ISBN',
  tags: ['020'],
  accepts: ({ subfields }) => subfields.some(({ code }) => code === 'a'),
  parts: [
    { id: 'isbn', code: 'a', label: 'ISBN', prompt: 'Type or scan it', store: storedIsbn, width: 3 },
    { id: 'qualifier', code: 'q', label: 'Binding or volume', hint: 'paperback', width: 2 },
  ],
  punctuation: { order: 'aqc', before: { c: ' :' } },
});

const issn = textGroup({
  id: 'issn',
  label: 'ISSN',
  tags: ['022'],
  parts: [{ id: 'issn', code: 'a', label: 'ISSN', store: (text) => extractIssn(text) ?? text }],
});

const publication = textGroup({
  id: 'publication',
  label: 'Published',
  tags: ['264', '260'],
  indicators: ' 1',
  accepts: ({ tag, ind2 }) => tag === '260' || ind2 === '1',
  parts: [
    { id: 'publisher', code: 'b', label: 'Publisher', width: 3 },
    { id: 'place', code: 'a', label: 'Place', width: 2 },
    { id: 'date', code: 'c', label: 'Date', hint: '2019' },
  ],
  punctuation: { order: 'abc', before: { a: ' ;', b: ' :', c: ',' }, end: '.', closers: ')]' },
});

const edition = textGroup({
  id: 'edition',
  label: 'Edition',
  tags: ['250'],
  parts: [{ id: 'edition', code: 'a', label: 'Edition', hint: 'Second edition' }],
  punctuation: { order: 'ab', before: { b: ' /' }, end: '.', closers: '' },
});

export function storedPages(text: string): string {
  return /^\d+$/.test(text) ? `${text} ${text === '1' ? 'page' : 'pages'}` : text;
}

const pages = textGroup({
  id: 'pages',
  label: 'Pages',
  tags: ['300'],
  parts: [{ id: 'pages', code: 'a', label: 'Pages', hint: '320', store: storedPages }],
  punctuation: { order: 'afbce', before: { b: ' :', c: ' ;', e: ' +' } },
});

const seriesRows = textGroup({
  id: 'series',
  label: 'Series',
  more: 'Add a series',
  tags: ['490', '440', '830'],
  indicators: '0 ',
  parts: [
    { id: 'series', code: 'a', label: 'Series', width: 4 },
    { id: 'number', code: 'v', label: 'Number in the series' },
  ],
  punctuation: { order: 'anpxv', before: { v: ' ;', x: ',' } },
});

/** The 830 that traces a series statement in the same words. The two are one row. */
export function seriesTracing(record: MarcRecord, index: number): number | undefined {
  const statement = record.fields[index];
  if (statement?.tag !== '490' || !isDataField(statement)) return undefined;
  const words = (field: DataField): string => bare(firstValue(field, 'a')).toLowerCase();
  return indexesOf(record, (field) => field.tag === '830' && words(field) === words(statement))[0];
}

const series: Group = {
  ...seriesRows,
  controlled: true,
  find(record) {
    const all = seriesRows.find(record);
    const tracings = all.map((index) => seriesTracing(record, index));
    return all.filter((index) => !tracings.includes(index));
  },
  placeholder: ({ series = '', number }) => ({
    ...emptyField('830', ' 0'),
    subfields: [
      { code: 'a', value: series && marked(series.trim(), number ? ' ;' : '.') },
      ...(number ? [{ code: 'v', value: marked(number.trim(), '.') }] : []),
    ],
  }),
};

function sentence(text: string): string {
  return marked(text.replace(/\s*[\r\n]+\s*/g, ' '), '.');
}

const summary = textGroup({
  id: 'summary',
  label: 'Summary',
  tags: ['520'],
  parts: [{ id: 'summary', code: 'a', label: 'Summary', multiline: true, store: sentence }],
});

const notes = textGroup({
  id: 'notes',
  label: 'Notes',
  more: 'Add a note',
  tags: ['500'],
  parts: [{ id: 'note', code: 'a', label: 'Note', multiline: true, store: sentence }],
});

const link = textGroup({
  id: 'link',
  label: 'Web address',
  tags: ['856'],
  indicators: '40',
  accepts: ({ ind2 }) => ind2 !== '2',
  parts: [{ id: 'url', code: 'u', label: 'Web address' }],
});

function shown(group: Group, record: MarcRecord): DataField | undefined {
  return record.fields[group.find(record)[0] ?? -1] as DataField | undefined;
}

function textIn(group: Group, record: MarcRecord, code: string): string {
  const field = shown(group, record);
  return field ? bare(firstValue(field, code)) : '';
}

function settle(record: MarcRecord, before: MarcRecord): MarcRecord {
  const [date, oldTitle] = [textIn(publication, record, 'c'), textIn(title, before, 'a')];
  const titleField = shown(title, record);
  const settled = (field: Field): Field => {
    if (!isDataField(field)) {
      const coded = (text: string): string => withDates(field.value, text, format.read(record) === 'serial');
      // While the years are the same, so is what the cataloger coded: a month, or a doubt.
      const dated = field.tag === '008' && coded(date) !== coded(textIn(publication, before, 'c'));
      return dated ? { ...field, value: coded(date) } : field;
    }
    const text = bare(firstValue(field, 'a'));
    if (field.tag === '242' && !before.fields.some((old) => sameField(old, field))) {
      return { ...field, ind2: String(nonFilingCount(text, firstValue(field, 'y'))) };
    }
    if (field !== titleField || text === '') return field;
    const entered = hasMainEntry(record);
    const count = String(nonFilingCount(text, languageOf(record)));
    // A count that the cataloger chose against our list of articles holds while the title begins as it did.
    const ours = field.ind2 === String(nonFilingCount(oldTitle, languageOf(before)));
    const sameStart = oldTitle !== '' && text.split(' ')[0] === oldTitle.split(' ')[0];
    return {
      ...field,
      ind1: oldTitle === '' || entered !== hasMainEntry(before) ? (entered ? '1' : '0') : field.ind1,
      ind2: ours || !sameStart ? count : field.ind2,
    };
  };
  return { ...record, fields: record.fields.map(settled) };
}

/** When the main author is taken away, the next author takes that place. */
export function successor(record: MarcRecord, before: MarcRecord): DataField | undefined {
  if (hasMainEntry(record) || !hasMainEntry(before)) return undefined;
  const names = authors.find(record).map((index) => record.fields[index] as DataField);
  const next = names.find((field) => !isUnfilled(field));
  const role = next && authors.read(next).role;
  return role && isCreator(role) ? next : undefined;
}

export const MARC21_BIB: Layout = {
  groups: [
    isbns,
    title,
    authors,
    publication,
    edition,
    pages,
    callNumber,
    series,
    subjects,
    summary,
    translatedTitles,
    notes,
    issn,
    link,
  ],
  choices: [format, language],
  rare: ['translatedTitles', 'notes', 'issn', 'link'],
  punctuates: ({ leader }) => !/[cn]/.test(leader.charAt(18)),
  settle,
};
