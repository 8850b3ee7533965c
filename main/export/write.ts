import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { copyInMarc } from '#main/copies/outgoing.ts';
import { Unfit } from '#main/exchange/format.ts';
import type { NamedFile } from '#main/exchange/read.ts';
import { replaceFile } from '#main/exchange/replace.ts';
import { orderInSheet } from '#main/orders/sheet.ts';
import type { ListedRecord, Preflight } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isSheetFormat } from '#shared/exchange/options.ts';
import { marc8Snags, type Snag } from '#shared/export/preflight.ts';
import type { Channel } from './channel.ts';
import { Files, type Folder, isZipName, oneFile, zipOfFiles } from './files.ts';
import { Inspector, SnagLog } from './inspector.ts';
import type { Plan } from './log.ts';
import { Manifest } from './manifest.ts';
import type { Parcel } from './parcel.ts';
import { preparer } from './prepare.ts';

const LISTED = 200;

export interface Consignment extends Plan {
  parcels: Iterable<Parcel>;
  count: number;
  /** What was sent before. */
  channel?: Channel;
}

export interface Written {
  report: Preflight;
  /** What the files hold. */
  manifest: Manifest;
}

/** With no file it is the preflight, which so cannot differ from the export itself. */
export function writeConsignment(catalog: Catalog, job: Job, consignment: Consignment, file?: NamedFile): Written {
  if (!file) return writeAll(catalog, job, consignment, { label: 'Checking', folder: oneFile(() => {}) });
  const { target, options, count } = consignment;
  const perFile = target?.profile.recordsPerFile;
  const expected = perFile ? Math.ceil(count / perFile) : 1;
  if (expected > 1 && !isZipName(file.name)) {
    throw new Failure(
      'usage',
      `${counted(count, 'record')} at ${perFile} a file make ${expected} files, which are written as one zip. Give a file name that ends in .zip.`,
    );
  }
  return replaceFile(file, (put) => {
    const folder = isZipName(file.name) ? zipOfFiles(put, file.name, options, expected) : oneFile(put);
    return writeAll(catalog, job, consignment, { label: `Writing ${file.name}`, folder });
  });
}

function writeAll(
  catalog: Catalog,
  job: Job,
  { target, options, parcels, count, channel }: Consignment,
  { label, folder }: { label: string; folder: Folder },
): Written {
  const files = new Files(folder, options, target?.profile.recordsPerFile ?? null);
  const inspector = target && new Inspector(catalog, target, channel);
  const log = new SnagLog();
  const manifest = new Manifest();
  const itemsUnder = target?.mapping ? undefined : itemCounter(catalog);
  const tally = { written: 0, rejected: 0, deleted: 0, copies: 0, copiesLeftOut: 0 };
  const first: ListedRecord[] = [];
  let position = 0;
  for (const prepared of preparer(catalog, target)(parcels)) {
    job.progress(label, position++, count);
    const { entry, parcel, copies, stored } = prepared;
    const snags = inspector?.snags(prepared) ?? [];
    const altered = new Set(prepared.losses);
    try {
      const isOwn = entry.schema === 'marcdesk' && !isSheetFormat(options.format);
      files.write(isOwn ? copyInMarc(catalog, stored) : orderInSheet(catalog, entry), (message) =>
        altered.add(message),
      );
      manifest.add(parcel);
      if (tally.written++ < LISTED || (parcel.deleted && tally.deleted < LISTED))
        first.push({ id: stored.id, title: titleOf(stored), copies: copies.length, deleted: parcel.deleted });
      tally.copies += copies.length;
      if (parcel.deleted) tally.deleted++;
      else tally.copiesLeftOut += itemsUnder?.(stored.id) ?? 0;
      if (target && options.encoding === 'marc8') snags.push(...marc8Snags(entry.record));
      for (const message of altered) snags.push({ rule: 'altered', heading: 'Changed on the way out', message });
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      tally.rejected++;
      snags.unshift(unfit(error));
    }
    for (const snag of snags) log.add(prepared, position, snag);
  }
  files.close();
  return {
    report: { ...tally, files: files.count, problems: log.problems.list(), groups: log.groups(), first },
    manifest,
  };
}

function unfit({ message }: Unfit): Snag {
  return { rule: 'unfit', heading: 'Left out, because the format cannot hold them', message: `${message}.` };
}

function itemCounter(catalog: Catalog): ((titleId: number) => number | undefined) | undefined {
  if (!catalog.sql("SELECT 1 FROM record WHERE kind = 'item' AND version_id IS NOT NULL LIMIT 1").get())
    return undefined;
  const items = catalog.sql<number>("SELECT count(*) FROM copy WHERE title_id = ? AND kind = 'item'").pluck();
  return (titleId) => items.get(titleId);
}
