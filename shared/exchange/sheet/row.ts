import formats from '#resources/sheets/formats.json' with { type: 'json' };
import { nonFilingCount } from '#shared/marc/articles.ts';
import { marcLanguage } from '#shared/marc/codes.ts';
import {
  type DataField,
  isDataField,
  type MarcRecord,
  type Subfield,
  withControlValue,
  withField,
} from '#shared/marc/record.ts';
import { looksLikeOrganization } from '#shared/marc/simple/names.ts';
import { type PlainValues, recordFromValues } from '#shared/marc/simple/plain.ts';
import { takeOrderCells } from '#shared/orders/sheet.ts';
import type { Warn } from '../charsets/table.ts';
import { calendarDate, type DateOrder, publicationDate } from './dates.ts';
import { isbnsOf, wholeDigits } from './numbers.ts';
import { plainWords, ROLES, subfieldRole, UNKNOWN_ROLE } from './roles.ts';

export interface Cell {
  heading: string;
  role: string;
  text: string;
}

export interface RowDefaults {
  /** The MARC code of the language, for a row that names none. */
  language?: string;
  dateOrder?: DateOrder;
}

const LIST = /\s*[;|\n]\s*/;
/** Articles that no English title begins with, by which a title in a sheet with no languages still files rightly. */
const PLAIN_ARTICLES: Record<string, RegExp> = {
  fre: /^(les?\s|la\s|une\s|l['’])/i,
  spa: /^(el|los|las|una)\s/i,
  ger: /^(der|das|eine?)\s/i,
  ita: /^(il|gli)\s/i,
};

/** A cell with single blanks, and without what a spreadsheet adds to keep it text: `="0306406152"`, or an apostrophe before a sign. */
export function cellText(text: string): string {
  return text
    .trim()
    .replace(/^="(.*)"$/s, '$1')
    .replace(/^'(?=[=+\-@]|\d[\dX-]+$)/, '')
    .replace(/\s+/g, (blanks) => (/[\r\n]/.test(blanks) ? '\n' : ' '))
    .trim();
}

function dataField(tag: string, subfields: Record<string, string | undefined>): DataField {
  return {
    tag,
    ind1: ' ',
    ind2: ' ',
    subfields: Object.entries(subfields).flatMap(([code, value]) => (value ? [{ code, value }] : [])),
  };
}

function namesOf(cell: string): string[] {
  return cell.split(LIST).flatMap((part) => {
    if (looksLikeOrganization(part)) return [part];
    const joined = part.split(/,?\s+(?:and|&|\/)\s+/i);
    // "Jan and Stan Berenstain" cannot be parted without guessing, nor can one comma be told from a surname's.
    if (!joined.every((name) => /[\s,]/.test(name))) return [part];
    return joined.flatMap((name) => {
      const listed = name.split(/,\s*/);
      return listed.length + joined.length > 3 && listed.every((each) => /^\D+ \D+$/.test(each)) ? listed : [name];
    });
  });
}

function titleOf(given: string, subtitle: string | undefined): Pick<PlainValues, 'title' | 'subtitle'> {
  const [, main = given, rest] = subtitle ? [] : (/^(.+?)\s*:\s+(.+)$/.exec(given) ?? []);
  return { title: main.replace(/^(.+), (The|An?)$/i, '$2 $1'), subtitle: subtitle ?? rest };
}

function copyFields(
  one: (role: string) => string | undefined,
  notes: string[],
  order: DateOrder | undefined,
  warn: Warn,
): DataField[] {
  const acquired = one('acquired');
  const barcodes = (one('barcode')?.split(/\s*[;|]\s*|,\s+/) ?? []).filter(Boolean).map((barcode) => {
    const digits = wholeDigits(barcode);
    if (!digits)
      warn(
        `The spreadsheet has rounded the barcode to ${barcode}, and its last digits are lost. Format the column as text and enter it again.`,
      );
    return digits;
  });
  const staffNotes = [...(acquired ? [`Acquired: ${calendarDate(acquired, order, warn)}`] : []), ...notes];
  return (barcodes.length > 0 ? barcodes : [undefined])
    .map((p) => {
      const field = dataField('852', {
        a: one('library'),
        b: one('location'),
        h: one('callNumber'),
        p,
        t: one('copyNumber'),
      });
      const rest = [
        ...staffNotes.map((value) => ({ code: 'x', value })),
        ...dataField('852', { 3: one('volume'), 9: one('price') }).subfields,
      ];
      return { ...field, subfields: [...field.subfields, ...rest] };
    })
    .filter(({ subfields }) => subfields.length > 0);
}

/** Columns of one tag make one field, until a code comes again. */
function withSubfield(record: MarcRecord, tag: string, subfield: Subfield): MarcRecord {
  const at = record.fields.findLastIndex((field) => field.tag === tag);
  const field = record.fields[at];
  if (field && isDataField(field) && field.subfields.every(({ code }) => code !== subfield.code)) {
    return { ...record, fields: record.fields.with(at, { ...field, subfields: [...field.subfields, subfield] }) };
  }
  return withField(record, { tag, ind1: ' ', ind2: /^6[0-5][^3]/.test(tag) ? '4' : ' ', subfields: [subfield] });
}

function withArticleSkipped(record: MarcRecord, title: string): MarcRecord {
  const language = Object.keys(PLAIN_ARTICLES).find((code) => PLAIN_ARTICLES[code]?.test(title));
  if (!language) return record;
  const ind2 = String(nonFilingCount(title, language));
  return { ...record, fields: record.fields.map((field) => (field.tag === '245' ? { ...field, ind2 } : field)) };
}

/** A row as a MARC 21 record, or nothing if it has no title. What has no place of its own is kept in a 590. */
export function recordOfRow(row: readonly Cell[], defaults: RowDefaults, warn: Warn): MarcRecord | undefined {
  const seen = new Set<string>();
  const filled = row
    .filter(({ text, role }) => text !== '' && role !== 'skip')
    .map((cell) => {
      const single = ROLES.some(({ id, repeatable }) => id === cell.role && !repeatable);
      const role = single && seen.has(cell.role) ? UNKNOWN_ROLE : cell.role;
      seen.add(role);
      if (role === 'order.orderedOn') return { ...cell, text: calendarDate(cell.text, defaults.dateOrder, warn) };
      return { ...cell, role };
    });
  const { field: order, rest: cells } = takeOrderCells(filled);
  const oneLine = (text: string): string => text.replaceAll('\n', ' ');
  const all = (role: string): string[] => cells.filter((cell) => cell.role === role).map(({ text }) => text);
  const one = (role: string): string | undefined => all(role).map(oneLine)[0];
  const labelled = (role: string): string[] =>
    cells.filter((cell) => cell.role === role).map(({ heading, text }) => `${heading}: ${oneLine(text)}`);
  const terms = (role: string): string[] =>
    all(role)
      .flatMap((text) =>
        text.split(LIST.test(text) || /--|\d/.test(text) || text.split(',').length < 3 ? LIST : /\s*,\s*/),
      )
      .filter(Boolean);
  const given = one('title');
  if (!given) return undefined;

  const localNotes = labelled(UNKNOWN_ROLE);
  const language = marcLanguage(
    one('language')
      ?.normalize('NFKC')
      .split(/\s*[;,/|.]\s*/)[0] ?? '',
  );
  if (one('language') && !language) warn(`The language ${one('language')} is not known, and was kept in a note.`);
  if (!language || /[;,/|]/.test(one('language') ?? '')) localNotes.push(...labelled('language'));
  const format = Object.entries(formats).find(([, words]) =>
    words.split('|').includes(plainWords(one('format') ?? '')),
  )?.[0];
  if (!format) localNotes.push(...labelled('format'));
  if (!one('series')) localNotes.push(...labelled('seriesNumber'));
  const person = [one('surname'), one('forename')].filter(Boolean).join(', ');
  const title = titleOf(given, one('subtitle'));
  const date = one('date');
  const values: PlainValues = {
    ...title,
    ...Object.fromEntries(
      [
        'responsibility',
        'issn',
        'publisher',
        'place',
        'edition',
        'series',
        'seriesNumber',
        'summary',
        'callNumber',
        'url',
      ].map((role) => [role, one(role)]),
    ),
    pages: one('pages')
      ?.replace(/^(\d)[., ](\d{3})$/, '$1$2')
      .replace(/^(\d+)[.,]0+$/, '$1'),
    date: date && publicationDate(date, warn),
    authors: [
      ...(person ? [{ name: person, type: 'person' as const }] : []),
      ...all('author').flatMap(namesOf).filter(Boolean),
      ...all('organization').flatMap((text) =>
        text.split(LIST).map((name) => ({ name, type: 'organization' as const })),
      ),
      ...['editor', 'illustrator', 'translator', 'contributor'].flatMap((role) =>
        all(role)
          .flatMap(namesOf)
          .map((name) => ({ name, role })),
      ),
    ],
    subjects: [...terms('subject'), ...terms('genre').map((subject) => ({ subject, type: 'genre' as const }))],
    notes: all('note'),
    language: language ?? (one('language') ? 'und' : defaults.language),
    format,
  };

  const isbns = new Map(all('isbn').flatMap((text) => isbnsOf(text, warn).map((isbn) => [isbn.number, isbn])));
  const oclc = one('oclc');
  let record = [
    dataField('010', { a: one('lccn') }),
    ...[...isbns.values()].map(({ number, valid, qualifier }) =>
      dataField('020', { [valid ? 'a' : 'z']: number, q: qualifier }),
    ),
    dataField('035', { a: oclc && (oclc.startsWith('(') ? oclc : `(OCoLC)${oclc}`) }),
    ...localNotes.map((a) => dataField('590', { a })),
    ...copyFields(one, labelled('copyNote'), defaults.dateOrder, warn),
    ...(order ? [order] : []),
  ]
    .filter(({ subfields }) => subfields.length > 0)
    .reduce(withField, recordFromValues(values));
  for (const { role, text } of cells) {
    const place = subfieldRole(role);
    if (place) record = withSubfield(record, place.tag, { code: place.code, value: oneLine(text) });
  }
  const number = one('controlNumber');
  if (number) record = withControlValue(record, '001', number);
  return values.language ? record : withArticleSkipped(record, title.title ?? '');
}
