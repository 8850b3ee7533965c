import { DUBLIN_CORE_FORMATS } from '#main/dublin-core/read.ts';
import { dublinCoreWriter } from '#main/dublin-core/write.ts';
import { LICENCE_FORMATS } from '#main/licences/read.ts';
import type { OutputFormat, WriteOptions } from '#shared/exchange/options.ts';
import type { InputFormat, Writer } from './format.ts';
import { iso2709 } from './iso2709/read.ts';
import { iso2709Writer } from './iso2709/write.ts';
import { delimitedText } from './sheet/csv.ts';
import { delimitedWriter } from './sheet/write.ts';
import { workbookWriter } from './sheet/xlsx-write.ts';
import { alephSequential } from './text/aleph.ts';
import { jsonWriter, marcInJson, ndjsonWriter } from './text/json.ts';
import { mnemonicText, mnemonicWriter } from './text/mnemonic.ts';
import { marcXml, marcXmlWriter } from './xml/marcxml.ts';
import { isXml, xmlFormat } from './xml/read.ts';

/** What can be read. The first that recognizes a file's bytes reads it. */
export const INPUT_FORMATS: readonly InputFormat[] = [
  ...LICENCE_FORMATS,
  iso2709,
  marcInJson,
  mnemonicText,
  alephSequential,
  xmlFormat('xml', marcXml),
  ...DUBLIN_CORE_FORMATS,
  // An envelope can be long before its first record, so any other XML is searched for MARC.
  { ...xmlFormat('xml', marcXml), recognizes: isXml },
  delimitedText,
];

/** What can be written. `OUTPUT_LABELS` names the ones that the window offers. */
export const WRITERS: Partial<Record<OutputFormat, (options: WriteOptions) => Writer>> = {
  mrc: iso2709Writer,
  xml: marcXmlWriter,
  mrk: mnemonicWriter,
  json: jsonWriter,
  ndjson: ndjsonWriter,
  dc: dublinCoreWriter,
  csv: delimitedWriter,
  tsv: delimitedWriter,
  xlsx: workbookWriter,
};
