import { Failure, messageOf } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import type { Column, WriteOptions } from '#shared/exchange/options.ts';
import { cellOf, defaultColumns } from '#shared/exchange/sheet/columns.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { parseSpec, type Spec } from '#shared/marc/spec.ts';
import type { Writer } from '../format.ts';

interface Grid {
  headings: string[];
  cells(entry: Entry): string[];
}

function specOf({ heading, spec }: Column): Spec {
  try {
    return parseSpec(spec);
  } catch (error) {
    throw new Failure('usage', `The column "${heading}" cannot be written: ${messageOf(error)}`);
  }
}

function gridOf(columns: readonly Column[]): Grid {
  const specs = columns.map(specOf);
  return {
    headings: columns.map(({ heading, spec }) => heading || spec),
    cells: ({ record }) => specs.map((spec) => cellOf(spec, record)),
  };
}

/** For records whose tags are words: a column for each tag of the first, and one for whatever else the rest have. */
function wordGrid(first: Entry): Grid {
  const tags = [...new Set(first.record.fields.map(({ tag }) => tag))];
  const textOf = (field: Field): string =>
    isDataField(field) ? field.subfields.map(({ value }) => value).join(' ') : field.value;
  return {
    headings: [...tags, 'other'],
    cells: ({ record: { fields } }) => [
      ...tags.map((tag) =>
        fields
          .filter((field) => field.tag === tag)
          .map(textOf)
          .join('; '),
      ),
      fields
        .filter(({ tag }) => !tags.includes(tag))
        .map((field) => `${field.tag}: ${textOf(field)}`)
        .join('; '),
    ],
  };
}

/** The rows to write. Unless columns were chosen they follow from the first record, so the headings wait for it. */
export function sheetRows({ columns }: WriteOptions): {
  next(entry: Entry, warn: Warn): string[][];
  last(): string[][];
} {
  const chosen = columns && gridOf(columns);
  const books = (): Grid => gridOf(defaultColumns({ schema: 'marc21', kind: 'bib' }) ?? []);
  // By schema and kind. A file that mixes them fills each heading from the fields that the record's own schema has for it.
  const grids = new Map<string, Grid>();
  let headings: string[] | undefined;
  return {
    next(entry, warn) {
      const key = `${entry.schema} ${entry.kind}`;
      const defaults = defaultColumns(entry);
      const grid = chosen ?? grids.get(key) ?? (defaults ? gridOf(defaults) : wordGrid(entry));
      grids.set(key, grid);
      const cells = grid.cells(entry);
      if (!headings) {
        headings = grid.headings;
        return [headings, cells];
      }
      if (grid.headings === headings) return [cells];
      const twin = (heading: string): number =>
        grid.headings.findIndex(
          (own) => own === heading || `${own} ${heading}`.match(/^(Title Heading|Heading Title)$/),
        );
      const placed = new Set(headings.map(twin));
      const lost = grid.headings.filter((_, at) => cells[at] && !placed.has(at));
      if (lost.length > 0)
        warn(
          `The sheet's columns are those of its first record, which is of another kind, and have no place for: ${lost.join(', ')}.`,
        );
      return [headings.map((heading) => cells[twin(heading)] ?? '')];
    },
    last: () => (headings ? [] : [(chosen ?? books()).headings]),
  };
}

/** A cell that begins with a sign would be run as a formula, so it is written after an apostrophe. */
export function csvLine(cells: readonly string[], separator: string): string {
  const written = cells.map((cell) => {
    const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${written.join(separator) || '""'}\r\n`;
}

/** Excel takes a file for UTF-8 only if it has a byte-order mark. */
export function delimitedWriter(options: WriteOptions): Writer {
  const rows = sheetRows(options);
  const lines = (list: string[][]): string =>
    list.map((cells) => csvLine(cells, options.format === 'tsv' ? '\t' : ',')).join('');
  return { start: '\ufeff', record: (entry, warn) => lines(rows.next(entry, warn)), end: () => lines(rows.last()) };
}
