import { Zip, ZipDeflate } from 'fflate';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { xmlText } from '#shared/exchange/marcxml.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import { Unfit, type Writer } from '../format.ts';
import { columnLetters } from './table.ts';
import { sheetRows } from './write.ts';

const MOST_ROWS = 1_048_576;
const MOST_CHARACTERS = 32_767;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

function relationships(targets: Record<string, string>): string {
  const lines = Object.entries(targets).map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join('')}</Relationships>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
}

/** The parts of a workbook of one sheet. Its styles are: plain, text (format 49), and bold for the headings. */
const PARTS: Record<string, string> = {
  '[Content_Types].xml': [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    contentType('workbook', 'sheet.main'),
    contentType('worksheets/sheet1', 'worksheet'),
    contentType('styles', 'styles'),
    '</Types>',
  ].join(''),
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Records" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/styles.xml': [
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>`,
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>',
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf xfId="0"/>',
    '<xf numFmtId="49" xfId="0" applyNumberFormat="1"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs></styleSheet>',
  ].join(''),
};

const SHEET_START = [
  `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">`,
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
  '<sheetFormatPr defaultColWidth="24" defaultRowHeight="15"/><sheetData>',
].join('');

/** Every cell is text, so that no ISBN is rounded and nothing is run as a formula. */
function rowXml(cells: string[], number: number, warn?: Warn): string {
  const written = cells.map((cell, at) => {
    if (cell === '') return '';
    const column = columnLetters(at);
    if (cell.length > MOST_CHARACTERS)
      warn?.(`Column ${column} was cut at the 32,767 characters that a cell holds. CSV has no such limit.`);
    const text = cell
      .slice(0, MOST_CHARACTERS)
      .replace(
        /_(?=x[\da-f]{4}_)|[\0-\x08\x0b\x0c\x0e-\x1f]/gi,
        (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`,
      );
    return `<c r="${column}${number}" s="${number === 1 ? 2 : 1}" t="inlineStr"><is><t xml:space="preserve">${xmlText(text, column, warn)}</t></is></c>`;
  });
  return `<row r="${number}">${written.join('')}</row>`;
}

export function workbookWriter(options: WriteOptions): Writer {
  const rows = sheetRows(options);
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes);
  });
  const begin = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path);
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(PARTS)) begin(path).push(Buffer.from(DECLARATION + xml), true);
  const sheet = begin('xl/worksheets/sheet1.xml');
  let [pending, count] = [SHEET_START, 0];
  return {
    record(entry, warn) {
      if (count === MOST_ROWS) throw new Unfit('a sheet holds 1,048,576 rows. Write the records as CSV');
      for (const cells of rows.next(entry, warn)) pending += rowXml(cells, ++count, warn);
      if (pending.length < 2 ** 16) return '';
      sheet.push(Buffer.from(pending));
      pending = '';
      return Buffer.concat(packed.splice(0));
    },
    end() {
      for (const cells of rows.last()) pending += rowXml(cells, ++count);
      sheet.push(Buffer.from(`${pending}</sheetData></worksheet>`), true);
      zip.end();
      return Buffer.concat(packed);
    },
  };
}
