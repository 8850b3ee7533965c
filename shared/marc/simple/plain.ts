import { type Circumstances, filledIn, templateNamed } from '#shared/editor/templates.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Row, Values } from './form.ts';
import { MARC21_BIB } from './marc21-bib.ts';
import { looksLikeOrganization } from './names.ts';
import { readForm, writeForm } from './simple.ts';

/** A title as a person or a spreadsheet describes it. */
export interface PlainValues {
  title?: string;
  subtitle?: string;
  responsibility?: string;
  /** In either order: "Zola, Émile" or "Émile Zola". A role is a relator term, "author" unless given. */
  authors?: readonly (string | { name: string; role?: string; type?: 'person' | 'organization' | 'meeting' })[];
  isbns?: readonly string[];
  issn?: string;
  publisher?: string;
  place?: string;
  date?: string;
  edition?: string;
  pages?: string;
  series?: string;
  seriesNumber?: string;
  /** Subdivisions follow `--`. */
  subjects?: readonly (string | { subject: string; type: 'topic' | 'place' | 'person' | 'organization' | 'genre' })[];
  summary?: string;
  notes?: readonly string[];
  callNumber?: string;
  url?: string;
  /** A MARC language code; English unless given. */
  language?: string;
  /** The value of one of `FORMATS`; a book unless given. */
  format?: string;
}

/** A template's record without its places to type in, which is how the simple view starts. */
function blankRecord(format: string, circumstances?: Circumstances): MarcRecord {
  return withoutUnfilled(filledIn(templateNamed(format).record, circumstances)).record;
}

/** A whole MARC 21 record: leader, 008, tags, indicators, non-filing count and punctuation. */
export function recordFromValues(values: PlainValues, circumstances?: Circumstances): MarcRecord {
  const base = blankRecord(values.format || 'book', circumstances);
  const form = readForm(MARC21_BIB, base);
  const one = (id: string, given: Record<string, string | undefined>): [string, Row[]] => {
    const [row] = form.rows[id] ?? [];
    const typed = Object.fromEntries(Object.entries(given).filter(([, text]) => text)) as Values;
    return [id, [{ ...row, values: { ...row?.values, ...typed } }]];
  };
  const rowsOf = <Item>(items: readonly Item[] | undefined, valuesOf: (item: Item) => Values): Row[] =>
    items?.map((item) => ({ values: valuesOf(item) })) ?? [];
  const { title, subtitle, responsibility, publisher, place, date } = values;
  const rows = {
    ...form.rows,
    ...Object.fromEntries([
      one('title', { title, subtitle, responsibility }),
      one('publication', { publisher, place, date }),
      one('series', { series: values.series, number: values.series && values.seriesNumber }),
      one('link', { url: values.url }),
      ...(['edition', 'pages', 'summary', 'callNumber', 'issn'] as const).map((id) => one(id, { [id]: values[id] })),
    ]),
    authors: rowsOf(values.authors, (author) => {
      const { name, role = 'author', type } = typeof author === 'string' ? { name: author } : author;
      return { name, role, type: type ?? (looksLikeOrganization(name) ? 'organization' : 'person') };
    }),
    isbns: rowsOf(values.isbns, (isbn) => ({ isbn })),
    subjects: rowsOf(values.subjects, (subject) => (typeof subject === 'string' ? { subject } : subject)),
    notes: rowsOf(values.notes, (note) => ({ note })),
  };
  const choices = { ...form.choices, ...(values.language && { language: values.language }) };
  return writeForm(MARC21_BIB, base, { rows, choices }).record;
}
