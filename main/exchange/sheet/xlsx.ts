import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { LIMITS, sizeText } from '#shared/exchange/limits.ts';
import { dateOfSerial } from '#shared/exchange/sheet/dates.ts';
import { cellText } from '#shared/exchange/sheet/row.ts';
import { checkMarks, checkRecordSize, type InputFormat, type Reader, Unfit } from '../format.ts';
import type { ZipEntry } from '../input/zip.ts';
import { parseElement, type XmlElement } from '../xml/element.ts';
import { xmlFrames } from '../xml/frames.ts';
import { MOST_COLUMNS, namedColumns, type Row, sheetReader, type Table, TOO_WIDE } from './table.ts';
import { csvLine } from './write.ts';

/** Excel's own limit, and ours for the sheets, each of which is looked into. */
const [LAST_COLUMN, MOST_SHEETS] = [16_384, 1000];
/** The built-in number formats that show a date. */
const DATE_FORMAT = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

export function isWorkbook(entries: readonly ZipEntry[]): boolean {
  return entries.some(({ path }) => path === 'xl/workbook.xml');
}

/** The elements of one part of the workbook, one at a time. A damaged workbook is refused, as Excel refuses it. */
function* elementsOf(entries: readonly ZipEntry[], path: string, ...elements: string[]): Generator<XmlElement> {
  const input = entries.find((entry) => entry.path.toLowerCase() === path.toLowerCase())?.open();
  if (!input) return;
  const damaged = (cause: string): Failure =>
    new Failure(
      'input',
      `${input.name} is damaged: ${cause}. Open the workbook in a spreadsheet program and save it again.`,
    );
  for (const { bytes } of xmlFrames(input, { elements })) {
    try {
      checkMarks(bytes);
      yield parseElement(bytes.toString(), () => {});
    } catch (error) {
      throw error instanceof Unfit ? damaged(error.message) : error;
    }
  }
  if (input.damage) throw damaged(input.damage);
}

/** A string's text, from all its runs but not from the readings that Japanese text carries. */
function stringOf({ name, text, children }: XmlElement): string {
  if (name === 't')
    return text.replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return name === 'rPh' ? '' : children.map(stringOf).join('');
}

function sharedStrings(entries: readonly ZipEntry[], name: string): string[] {
  const strings: string[] = [];
  let size = 0;
  for (const item of elementsOf(entries, 'xl/sharedStrings.xml', 'si')) {
    const text = stringOf(item);
    size += text.length + 32;
    if (size > LIMITS.workbookText)
      throw new Failure(
        'input',
        `${name} was refused: its text is larger than the limit of ${sizeText(LIMITS.workbookText)}. Save it as CSV.`,
      );
    strings.push(text);
  }
  return strings;
}

/** For each cell style, how it shows a number: as a date, padded with zeros as a barcode may be, or plainly. */
function numberStyles(entries: readonly ZipEntry[]): ((value: number) => string)[] {
  const from1904 = [...elementsOf(entries, 'xl/workbook.xml', 'workbookPr')].some(({ attributes }) =>
    /1|true/.test(attributes.date1904 ?? ''),
  );
  const codes = new Map(
    [...elementsOf(entries, 'xl/styles.xml', 'numFmt')].map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  const [styles] = elementsOf(entries, 'xl/styles.xml', 'cellXfs');
  return (styles?.children ?? []).map(({ attributes: { numFmtId = '0' } }) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? '';
    if (DATE_FORMAT.test(numFmtId) || /[yd]/i.test(code)) {
      // A year typed into a column of dates is still that year, and not a day in 1905.
      return (value) => (value > 2100 && value < 3e6 ? dateOfSerial(value, from1904) : plainNumber(value));
    }
    if (/^[2478]$/.test(numFmtId) || /0\.00(?![0E])/.test(code)) return (value) => value.toFixed(2);
    return (value) => plainNumber(value).padStart(/^0+$/.test(code) ? code.length : 0, '0');
  });
}

/** A spreadsheet keeps 15 digits. A longer number is shown as rounded, so that nobody trusts its last ones. */
function plainNumber(value: number): string {
  return Math.abs(value) >= 1e15 ? value.toExponential(5).toUpperCase() : String(Number(value.toPrecision(15)));
}

function columnOf(reference: string): number {
  return [...reference.replace(/[^A-Z]/g, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function tableOf(entries: readonly ZipEntry[], { input, options }: Reader): Table {
  const targets = new Map(
    [...elementsOf(entries, 'xl/_rels/workbook.xml.rels', 'Relationship')].map(({ attributes }) => [
      attributes.Id,
      attributes.Target,
    ]),
  );
  const sheets = [...elementsOf(entries, 'xl/workbook.xml', 'sheet')].map(({ attributes }, at) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const target = targets.get(id) ?? `worksheets/sheet${at + 1}.xml`;
    return {
      name: attributes.name ?? `Sheet${at + 1}`,
      path: target.startsWith('/') ? target.slice(1) : `xl/${target}`,
    };
  });
  if (sheets.length > MOST_SHEETS)
    throw new Failure(
      'input',
      `${input.name} was refused: it has more than the limit of ${counted(MOST_SHEETS, 'sheet')}.`,
    );
  const strings = sharedStrings(entries, input.name);
  const styles = numberStyles(entries);

  const textOf = ({ attributes: { t: type = 'n', s: style = '0' }, children }: XmlElement): string => {
    const value = children.find(({ name }) => name === 'v')?.text ?? '';
    if (type === 'inlineStr') return children.map(stringOf).join('');
    if (value === '') return '';
    if (type === 's') return strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    return type === 'n' && Number.isFinite(Number(value))
      ? (styles[Number(style)] ?? plainNumber)(Number(value))
      : value;
  };
  function* rowsOf(path: string): Generator<Row> {
    let number = 0;
    for (const row of elementsOf(entries, path, 'row')) {
      number = Number(row.attributes.r) || number + 1;
      const sparse: string[] = [];
      let [column, size] = [-1, 0];
      for (const cell of row.children) {
        column = cell.attributes.r ? columnOf(cell.attributes.r) : column + 1;
        const given = textOf(cell);
        // Any number of cells can name one long shared text.
        size += given.length;
        checkRecordSize(input, size);
        const text = cellText(given);
        if (text && column >= 0) sparse[column < LAST_COLUMN ? column : Math.max(LAST_COLUMN, sparse.length)] = text;
      }
      const fault = sparse.length > MOST_COLUMNS ? TOO_WIDE : undefined;
      const cells = fault ? Object.values(sparse) : Array.from(sparse, (text = '') => text);
      yield {
        number,
        cells: fault ? [] : cells,
        warnings: [],
        fault,
        offset: 0,
        bytes: Buffer.from(csvLine(cells, ',')),
      };
    }
  }

  const judged = sheets.map((sheet) => {
    const top = rowsOf(sheet.path)
      .filter(({ cells }) => cells.length > 0)
      .take(30)
      .toArray();
    return { ...sheet, empty: top.length === 0, headed: top.some(({ cells }) => namedColumns(cells) > 1) };
  });
  const wanted = options.sheet?.name;
  const all = sheets.map(({ name }) => name);
  const chosen =
    wanted === undefined
      ? (judged.find(({ headed }) => headed) ?? judged.find(({ empty }) => !empty) ?? judged[0])
      : judged.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!chosen)
    throw new Failure(
      'input',
      `${input.name} has no sheet${wanted ? ` "${wanted}". Its sheets are: ${all.join(', ')}` : 's'}.`,
    );
  const others = judged.filter((sheet) => sheet !== chosen && !sheet.empty).map(({ name }) => name);
  const notes =
    others.length > 0 && !wanted
      ? [`Only the sheet "${chosen.name}" was read. The workbook also has: ${others.join(', ')}.`]
      : [];
  return { sheets: { all, name: chosen.name }, notes, rows: rowsOf(chosen.path) };
}

/** A workbook is a zip archive, so it is known by its entries and not by its first bytes. */
export function workbookFormat(entries: readonly ZipEntry[]): InputFormat {
  return {
    id: 'xlsx',
    label: 'Excel workbook',
    recognizes: () => false,
    ...sheetReader((reader) => tableOf(entries, reader)),
  };
}
