import { parse } from 'csv-parse/sync';
import { LIMITS } from '#shared/exchange/limits.ts';
import { cellText } from '#shared/exchange/sheet/row.ts';
import { checkRecordSize, type Frame, type InputFormat, type Reader, warnInto } from '../format.ts';
import { headOf } from '../input/input.ts';
import { lineGroups, unmarked } from '../text/lines.ts';
import { MOST_COLUMNS, namedColumns, type Row, sheetReader, TOO_WIDE } from './table.ts';

const SEPARATORS = ['\t', ';', ',', '|', '^', '~', ':'];
/** Excel's way of naming the separator, on a first line of its own. */
const DECLARED = /^(?:\xef\xbb\xbf)?"?sep=(.)"?\s*$/im;
/** A quoted cell of more lines than this is taken for a quote that was never closed. */
const MOST_LINES = 500;

function cellsOf(text: string, delimiter: string): string[] | undefined {
  if (!text.includes('"')) return text.split(delimiter);
  const options = { delimiter, relax_quotes: true, record_delimiter: '\0\0' };
  try {
    return parse(text, { ...options, trim: delimiter !== '\t' })[0] ?? [];
  } catch {
    try {
      return parse(text, options)[0] ?? [];
    } catch {
      return undefined;
    }
  }
}

/** The separator that shows the most known headings, or else cuts the most lines alike. None for plain text. */
function separatorOf(head: string): string | undefined {
  const declared = DECLARED.exec(head.slice(0, 20))?.[1];
  if (declared) return declared;
  const bytes = Buffer.from(head.slice(0, 2 ** 16), 'latin1');
  const lines = bytes
    .toString()
    .split(/\r\n?|\n/)
    .filter((line) => line.trim())
    .slice(0, 40);
  const scores = SEPARATORS.map((separator, rank) => {
    const rows = lines.map((line) => (cellsOf(line, separator) ?? []).map(cellText));
    const named = Math.max(0, ...rows.map(namedColumns));
    const widths = Map.groupBy(
      rows.filter((row) => row.filter(Boolean).length > 1),
      (row) => row.length,
    );
    const alike = Math.max(0, ...[...widths.values()].map((group) => group.length));
    if (named > 1) return 100 * named + alike;
    // Prose has commas and colons too, but not as many on every line.
    return rank < 4 && alike > 1 && alike >= rows.length * 0.6 ? alike : 0;
  });
  const most = Math.max(...scores);
  if (most > 0) return SEPARATORS[scores.indexOf(most)];
  // In a list of titles alone, a comma is part of a title.
  return lines.slice(0, 5).some((line) => /^"?titles?"?$/i.test(line.trim())) ? '\t' : undefined;
}

/** Whether a line leaves a quoted cell open. It is `broken` if a cell from an earlier line closes where none can end. */
function quoting(line: string, separator: string, continued: boolean): 'open' | 'closed' | 'broken' {
  let [open, atStart, inherited] = [continued, !continued, continued];
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (!open) {
      open = atStart && character === '"';
      atStart = character === separator || (atStart && character === ' ');
    } else if (character === '"' && line[at + 1] === '"') {
      at++;
    } else if (character === '"') {
      const next = /[^ ]/.exec(line.slice(at + 1, at + 20))?.[0] ?? '\n';
      if (inherited && !`${separator}\r\n`.includes(next)) return 'broken';
      [open, inherited] = [false, false];
    }
  }
  return open ? 'open' : 'closed';
}

/** Lines joined where a quoted cell spans them. A quote that is never closed takes only its own line. */
function* rowFrames({ input }: Reader, separator: string): Generator<Frame> {
  const lines = lineGroups(input, () => true);
  const ahead: Frame[] = [];
  const lineAt = (index: number): Frame | undefined => {
    const next = index < ahead.length ? undefined : lines.next();
    if (next && !next.done) ahead.push(next.value);
    return ahead[index];
  };
  for (let first = lineAt(0); first; first = lineAt(0)) {
    let state = quoting(unmarked(first.bytes).toString('latin1'), separator, false);
    let [count, size] = [1, first.bytes.length];
    for (; state === 'open'; count++) {
      const line = count < MOST_LINES ? lineAt(count) : undefined;
      size += line?.bytes.length ?? 0;
      checkRecordSize(input, size);
      state = line ? quoting(line.bytes.toString('latin1'), separator, true) : 'broken';
    }
    yield {
      offset: first.offset,
      bytes: Buffer.concat(ahead.splice(0, state === 'closed' ? count : 1).map(({ bytes }) => bytes)),
    };
  }
}

function* rowsOf(reader: Reader): Generator<Row> {
  const separator = separatorOf(unmarked(headOf(reader.input, 2 ** 16)).toString('latin1')) ?? ',';
  let number = 0;
  for (const frame of rowFrames(reader, separator)) {
    const warnings: string[] = [];
    const text = reader.decoder.text(unmarked(frame.bytes), warnInto(warnings)).text.replace(/[\r\n]+$/, '');
    if (frame.offset === 0 && DECLARED.test(text)) continue;
    yield { ...frame, number: ++number, warnings, ...rowOf(text, separator) };
  }
}

function rowOf(text: string, separator: string): Pick<Row, 'cells' | 'fault'> {
  if (text.split(separator, LIMITS.marks).length === LIMITS.marks) return { cells: [], fault: TOO_WIDE };
  const cells = cellsOf(text, separator);
  if (!cells) return { cells: [], fault: 'it has a quotation mark that is never closed' };
  if (cells.findLastIndex(Boolean) >= MOST_COLUMNS) return { cells: [], fault: TOO_WIDE };
  return { cells: cells.slice(0, MOST_COLUMNS).map(cellText) };
}

export const delimitedText: InputFormat = {
  id: 'csv',
  label: 'Spreadsheet (CSV or TSV)',
  recognizes(head) {
    const start = head.slice(0, 4096);
    const controls = start.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
    return (
      controls <= start.length / 200 && !/^(%PDF|\s*(\{|\[\s*[[{"\d]))/.test(start) && separatorOf(head) !== undefined
    );
  },
  ...sheetReader((reader) => ({ rows: rowsOf(reader) })),
};
