import type { Job } from '#main/catalog/job.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Encoding } from '#shared/exchange/encodings.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import type { FileSummary } from '#shared/exchange/summary.ts';
import { decoderOf } from './encoding/code-pages.ts';
import type { Decoder } from './encoding/decoder.ts';
import { DOUBLE_ENCODING } from './entry.ts';
import { NotRecords } from './format.ts';
import type { Document } from './open.ts';
import { type NamedFile, readRecords } from './read.ts';

/** Enough to judge a file by, and few enough to answer at once. A row takes longer to make than a record to read. */
const SAMPLED = { records: 1000, rows: 100 };
const PREVIEWED = 20;
const ENCODINGS_SHOWN = 4;

/** A few words of the file in the likeliest encodings, each different reading once. */
function previewsOf(decoder: Decoder, used: Encoding): FileSummary['encodingPreviews'] {
  const bytes = decoder.example();
  if (!bytes) return [];
  const previews = new Map<string, Encoding>();
  const ranking = decoder.ranking();
  for (const encoding of [used, ...ranking]) {
    const text = decoderOf(encoding)(bytes, () => {}).normalize('NFC');
    if (previews.size < ENCODINGS_SHOWN && !previews.has(text)) previews.set(text, encoding);
  }
  // In the order of likelihood, so that choosing one does not move the others.
  const rank = (encoding: Encoding): number =>
    ranking.includes(encoding) ? ranking.indexOf(encoding) : ranking.length;
  return [...previews]
    .map(([text, encoding]) => ({ encoding, text }))
    .sort((a, b) => rank(a.encoding) - rank(b.encoding));
}

/** What the start of a file shows of it, when read with these options. */
export function inspectFile(file: NamedFile, options: ReadOptions, job: Job): FileSummary {
  const documents: Document[] = [];
  const found: Omit<FileSummary, 'format' | 'packing' | 'encoding' | 'encodingGuessed' | 'encodingPreviews'> = {
    sampled: 0,
    whole: true,
    contents: [],
    setAside: 0,
    withWarnings: 0,
    doublyEncoded: 0,
    previews: [],
  };
  const seen = (document: Document): void => {
    documents.push(document);
    // With a decoder of its own, since a decoder gives its warning only once.
    found.sheet ??= document.format.layout?.({ ...document, decoder: document.decoder.twin() });
  };
  try {
    for (const { entry, rejection, warnings, position } of readRecords(file, options, job, seen)) {
      found.whole = found.sampled < (found.sheet ? SAMPLED.rows : SAMPLED.records);
      if (!found.whole) break;
      found.sampled++;
      if (warnings.length > 0) found.withWarnings++;
      if (warnings.some((warning) => warning.startsWith(DOUBLE_ENCODING))) found.doublyEncoded++;
      if (position <= PREVIEWED) found.previews.push({ record: entry?.record, warnings, reason: rejection?.reason });
      if (!entry) {
        found.setAside++;
        continue;
      }
      const group = found.contents.find(({ kind, schema }) => kind === entry.kind && schema === entry.schema);
      if (group) group.count++;
      else found.contents.push({ kind: entry.kind, schema: entry.schema, count: 1 });
    }
  } catch (error) {
    // A sheet whose columns are not yet mapped is shown, so that they can be.
    const unmapped = error instanceof NotRecords || (error instanceof Failure && error.code === 'usage');
    if (!unmapped || !found.sheet?.columns.length) throw error;
    found.fault = error instanceof NotRecords ? 'Choose the column that has the title.' : error.message;
  }
  const [{ decoder, marked, packing }] = documents as [Document];
  const [commonest] = [...decoder.used].sort((a, b) => b[1] - a[1])[0] ?? [];
  const encoding = decoder.chosen ?? commonest ?? marked ?? 'utf-8';
  return {
    ...found,
    format: [...new Set(documents.map(({ format }) => format.label))].join(', '),
    packing,
    encoding: ['xlsx', 'pdf'].includes(documents[0]?.format.id ?? '') ? undefined : encoding,
    encodingGuessed: decoder.guessed,
    encodingPreviews: decoder.guessed || (decoder.chosen && !marked) ? previewsOf(decoder, encoding) : [],
  };
}
