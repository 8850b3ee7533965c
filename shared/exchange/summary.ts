import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS, type Kind, SCHEMA_LABELS, type Schema } from '#shared/catalog/entry.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Encoding } from './encodings.ts';

export interface SheetColumn {
  heading: string;
  /** The role that its heading suggests, and the one that it is read with. */
  guess: string;
  role: string;
  examples: string[];
}

export interface SheetLayout {
  /** A workbook's sheets, and the one being read. */
  sheets?: { all: string[]; name: string };
  /** From 1; 0 if there are no headings. */
  headerRow: number;
  columns: SheetColumn[];
}

/** What a file holds, as far as its start shows. The counts are of the `sampled` records. */
export interface FileSummary {
  format: string;
  /** Such as `['zip', 'gzip']`, outermost first. */
  packing: string[];
  sampled: number;
  /** Whether those are all of its records. */
  whole: boolean;
  contents: { kind: Kind; schema: Schema; count: number }[];
  setAside: number;
  withWarnings: number;
  doublyEncoded: number;
  /** None for a format that has no choice of one. */
  encoding?: Encoding;
  encodingGuessed: boolean;
  /** Where the encoding is in doubt: the same words in each likely one. */
  encodingPreviews: { encoding: Encoding; text: string }[];
  /** The first records. One that was set aside has a reason in place of a record. */
  previews: { record?: MarcRecord; warnings: string[]; reason?: string }[];
  sheet?: SheetLayout;
  /** What has to be chosen before the file can be read. */
  fault?: string;
}

/** "12 bibliographic records (MARC 21), 1 unreadable". */
export function describeContents({ contents, setAside, withWarnings, whole, sampled, fault }: FileSummary): string {
  if (fault) return 'Its columns need mapping';
  const parts = contents.map(({ kind, schema, count }) => {
    const { one, many } = KIND_LABELS[kind];
    return `${counted(count, one.toLowerCase(), many.toLowerCase())} (${SCHEMA_LABELS[schema]})`;
  });
  if (withWarnings > 0) parts.push(`${withWarnings.toLocaleString('en-US')} with warnings`);
  if (setAside > 0) parts.push(`${setAside.toLocaleString('en-US')} to be set aside`);
  if (parts.length === 0) return 'No records';
  return whole ? parts.join(', ') : `In its first ${sampled.toLocaleString('en-US')}: ${parts.join(', ')}`;
}
