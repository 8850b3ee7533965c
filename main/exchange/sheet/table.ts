import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { LIMITS } from '#shared/exchange/limits.ts';
import type { SheetOptions } from '#shared/exchange/options.ts';
import { quoted } from '#shared/exchange/repair.ts';
import { dateOrderOf } from '#shared/exchange/sheet/dates.ts';
import { guessRoles, isRole, plainWords, ROLES, roleNamed, UNKNOWN_ROLE } from '#shared/exchange/sheet/roles.ts';
import { recordOfRow } from '#shared/exchange/sheet/row.ts';
import type { SheetLayout } from '#shared/exchange/summary.ts';
import { normalizeIsbn } from '#shared/marc/identifiers.ts';
import {
  ACCENT_PILE,
  type Found,
  type Frame,
  type InputFormat,
  NotRecords,
  type Reader,
  TOO_MANY_ACCENTS,
} from '../format.ts';

export interface Row extends Frame {
  /** As the spreadsheet numbers it, from 1. */
  number: number;
  cells: string[];
  warnings: string[];
  /** Why it cannot be read. */
  fault?: string;
}

export interface Table {
  /** A workbook's sheets, and the one being read. */
  sheets?: { all: string[]; name: string };
  notes?: string[];
  rows: Iterable<Row>;
}

/** How many rows are looked at to find the headings and to judge the columns. */
const ROWS_SAMPLED = 200;
const HEADER_WITHIN = 30;
const TOTAL = /^((grand |sub-?)?totals?|summe|gesamt|totale|итого):?$/i;
const RULE = /^[-=_`+ ]{3,}$/;
/** Three times what Excel's cells hold. */
const LONGEST_CELL = 100_000;
/** Each value of a list in a cell may become a field. */
const MOST_VALUES = 5000;
/** A wider row is many rows that have lost their line ends. */
export const MOST_COLUMNS = 2000;
export const TOO_WIDE = `it has more than ${counted(MOST_COLUMNS, 'cell')}`;

export function namedColumns(cells: readonly string[]): number {
  return new Set(cells.map((cell) => roleNamed(cell)?.role).filter(Boolean)).size;
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The row that names the most columns. Where none names any, the first that is as wide as the table. */
function headerOf(rows: readonly Row[], { headerRow, columns = {} }: SheetOptions): Row | undefined {
  if (headerRow !== undefined) return rows.find(({ number }) => number === headerRow);
  const top = rows.slice(0, HEADER_WITHIN);
  const mapped = new Set(Object.keys(columns).map(plainWords));
  const widest = Math.max(...top.map(filled));
  // One word such as "Book" in a row of data does not make it the header.
  const scores = top.map((row) => {
    const named = namedColumns(row.cells) + row.cells.filter((cell) => cell && mapped.has(plainWords(cell))).length;
    return named > 1 || row.cells.some((cell) => /^title$/i.test(cell)) ? named : 0;
  });
  const most = Math.max(...scores);
  if (most > 0) return top[scores.indexOf(most)];
  const first = top.find((row) => filled(row) * 2 > widest);
  return first?.cells.some((cell) => /^[\d\s.,/-]{4,}X?$/.test(cell)) ? undefined : first;
}

export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function layoutOf(sample: readonly Row[], options: SheetOptions, sheets: Table['sheets']): SheetLayout {
  const header = headerOf(sample, options);
  const headerRow = options.headerRow ?? header?.number ?? 0;
  const body = sample.filter(({ number }) => number > headerRow);
  const width = Math.max(
    0,
    ...[...body, ...(header ? [header] : [])].map(({ cells }) => cells.findLastIndex(Boolean) + 1),
  );
  const given = Array.from(
    { length: width },
    (_, at) => header?.cells[at]?.replace(/\s+/g, ' ') || `Column ${columnLetters(at)}`,
  );
  const guesses = guessRoles(given);
  const chosen = new Map(
    Object.entries(options.columns ?? {}).map(([heading, role]) => [plainWords(heading) || heading, role]),
  );
  const columns = given.map((text, at) => {
    const heading = given.indexOf(text) === at ? text : `${text} (${columnLetters(at)})`;
    const guess = guesses[at] ?? UNKNOWN_ROLE;
    const role =
      options.columns?.[heading] ??
      chosen.get(plainWords(heading)) ??
      chosen.get(plainWords(`Column ${columnLetters(at)}`));
    const examples = body.flatMap(({ cells }) => cells[at]?.slice(0, 80) || []).slice(0, 3);
    return { heading, guess, role: typeof role === 'string' ? role : guess, examples };
  });
  return { sheets, headerRow, columns };
}

function opened(table: Table, options: SheetOptions): { layout: SheetLayout; sample: Row[]; rest: Iterable<Row> } {
  const rest = Iterator.from(table.rows).filter((row) => filled(row) > 0 || row.fault !== undefined);
  const sample: Row[] = [];
  for (let size = 0, next = rest.next(); !next.done; next = rest.next()) {
    size += next.value.bytes.length;
    if (sample.push(next.value) === ROWS_SAMPLED || size > LIMITS.record) break;
  }
  return { layout: layoutOf(sample, options, table.sheets), sample, rest };
}

function checkRoles(name: string, { columns }: SheetLayout): void {
  const wrong = columns.find(({ role }) => !isRole(role));
  if (wrong) {
    const roles = ROLES.map(({ id }) => id).join(', ');
    throw new Failure(
      'usage',
      `The column "${wrong.heading}" cannot be "${wrong.role}". Give a subfield such as 590$a, or one of: ${roles}.`,
    );
  }
  if (columns.some(({ role }) => role === 'title')) return;
  const headings = columns.slice(0, 12).map(({ heading }) => quoted(heading));
  throw new NotRecords(
    columns.length === 0
      ? `${name} is an empty spreadsheet.`
      : `${name} looks like a spreadsheet, but none of its columns (${headings.join(', ')}) is known to be the title. Say which is (--column "HEADING=title").`,
  );
}

/** The limit that a row passes, if any. */
function excessOf(cells: readonly string[]): string | undefined {
  const text = cells.join('\t');
  if (text.length <= MOST_VALUES) return undefined;
  if (cells.some((cell) => cell.length > LONGEST_CELL)) return 'it has a cell of more than 100,000 characters';
  if (text.split(/[;|\n]/, MOST_VALUES + 1).length > MOST_VALUES)
    return `it lists more than ${counted(MOST_VALUES, 'value')}`;
  return ACCENT_PILE.test(text) ? TOO_MANY_ACCENTS : undefined;
}

/** What a row is if it only dresses the table, as the rest of a sentence. */
function fillerOf(
  cells: readonly string[],
  header: Row | undefined,
  columns: SheetLayout['columns'],
): string | undefined {
  if (header && cells.join('\t') === header.cells.join('\t')) return ' repeats the headings';
  const cellFor = (wanted: string): string => cells[columns.findIndex(({ role }) => role === wanted)] ?? '';
  const text = cells.filter(Boolean).join(' ');
  if (RULE.test(text)) return `, ${quoted(text)}, is a ruled line`;
  const totals =
    TOTAL.test(cells.find(Boolean) ?? '') &&
    (cellFor('title') === '' || TOTAL.test(cellFor('title'))) &&
    cells.filter((cell) => /\p{L}{4}/u.test(cell)).length < 2 &&
    !normalizeIsbn(cellFor('isbn'));
  return totals ? `, ${quoted(text)}, is a row of totals` : undefined;
}

function* recordsOf(table: Table, { input, options: { sheet = {} } }: Reader): Generator<Found> {
  const { layout, sample, rest } = opened(table, sheet);
  checkRoles(input.name, layout);
  const { columns, headerRow } = layout;
  const header = sample.find(({ number }) => number === headerRow);
  const above = sample.filter(({ number }) => number < headerRow);
  const unknown = columns.filter(
    ({ heading, role, examples }) => role === UNKNOWN_ROLE && examples.length > 0 && !sheet.columns?.[heading],
  );
  const notes = [
    ...(table.notes ?? []),
    ...[...above, ...(header ? [header] : [])].flatMap(({ warnings }) => warnings),
  ];
  if (above.length > 0)
    notes.push(
      `${counted(above.length, 'row')} above the headings, from ${quoted(above[0]?.cells.find(Boolean) ?? '')}, ${above.length > 1 ? 'were' : 'was'} skipped.`,
    );
  if (unknown.length > 0)
    notes.push(
      `These columns have no field of their own, and were kept as local notes (590): ${unknown.map(({ heading }) => heading).join(', ')}.`,
    );
  const present = new Set(
    columns.flatMap(({ heading }, at) => [heading, `Column ${columnLetters(at)}`].map(plainWords)),
  );
  const absent = Object.keys(sheet.columns ?? {}).filter((heading) => !present.has(plainWords(heading)));
  if (absent.length > 0) notes.push(`The mapping names columns that the sheet does not have: ${absent.join(', ')}.`);
  for (const note of notes) yield { note };
  const [acquired = -1, ordered = -1] = ['acquired', 'order.orderedOn'].map((wanted) =>
    columns.findIndex(({ role }) => role === wanted),
  );
  const defaults = {
    language: sheet.language,
    dateOrder: dateOrderOf(sample.map(({ cells }) => cells[acquired] ?? cells[ordered] ?? '')),
  };

  for (const rows of [sample, rest]) {
    for (const { number, cells, warnings, offset, bytes, ...rest } of rows) {
      const fault = excessOf(cells) ?? rest.fault;
      if (number <= headerRow) continue;
      const filler = fillerOf(cells, header, columns);
      if (filler) {
        yield { note: `Row ${number}${filler}, and was skipped.` };
        continue;
      }
      const warn = (message: string): void => void warnings.push(`Row ${number}: ${message}`);
      if (header && cells.findLastIndex(Boolean) >= header.cells.length)
        warn('It has more cells than there are headings, so its values may have moved to the wrong columns.');
      const row = cells.map((text, at) => ({
        heading: columns[at]?.heading ?? `Column ${columnLetters(at)}`,
        role: columns[at]?.role ?? UNKNOWN_ROLE,
        text,
      }));
      const record = fault ? undefined : recordOfRow(row, defaults, warn);
      if (record) {
        yield { record, warnings, made: true };
        continue;
      }
      for (const note of warnings) yield { note };
      const reason = `Row ${number} was set aside: ${fault ?? `it has no title, only ${quoted(cells.filter(Boolean).join(', '))}`}.`;
      yield { rejection: { reason, offset, bytes, heading: header?.bytes } };
    }
  }
}

/** The reading side of a format whose rows become records. */
export function sheetReader(tableOf: (reader: Reader) => Table): Pick<InputFormat, 'read' | 'layout'> {
  return {
    read: (reader) => recordsOf(tableOf(reader), reader),
    layout: (reader) => opened(tableOf(reader), reader.options.sheet ?? {}).layout,
  };
}
