import type { Catalog } from '#main/catalog/catalog.ts';
import { describeFailure } from '#main/catalog/faults.ts';
import { cancellation, type Job } from '#main/catalog/job.ts';
import type { NamedFile } from '#main/exchange/read.ts';
import {
  type ExportReport,
  type ExportRequest,
  exportCounts,
  type ParsedSelection,
  type Preflight,
} from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { profileNamed, profilesSetting } from '#shared/export/profile.ts';
import { findChannel } from './channel.ts';
import { logExport, loggedFile, type Plan } from './log.ts';
import { Manifest } from './manifest.ts';
import type { Parcel } from './parcel.ts';
import { targetNamed } from './prepare.ts';
import { type Selected, select } from './selection.ts';
import { countAsSent } from './take-back.ts';
import { type Consignment, writeConsignment } from './write.ts';

/** Gives up at once where another write holds the lock. */
const IMPATIENT: Job = {
  cancelled: false,
  progress() {
    throw cancellation();
  },
};

function planOf(catalog: Catalog, { profile, options }: ExportRequest): Plan {
  const target = profile === undefined ? null : targetNamed(catalog, profile);
  const format = options.format ?? target?.profile.format;
  if (!format) throw new Failure('usage', 'Name a format, such as --to mrc, or a profile, such as --profile koha.');
  const encoding = options.encoding ?? (target && format === 'mrc' ? target.profile.encoding : 'utf8');
  return { target, options: { ...options, format, encoding } };
}

function* parcelsOf({ ids, parcel }: Selected): Generator<Parcel> {
  for (const id of ids) {
    const found = parcel(id);
    if (found) yield found;
  }
}

function consign(catalog: Catalog, request: ExportRequest): { plan: Plan; selected: Selected; all: Consignment } {
  const plan = planOf(catalog, request);
  const { profile } = request;
  const selected = select(catalog, request, profile);
  const channel = profile === undefined ? undefined : findChannel(catalog, profile, selected.kind);
  return { plan, selected, all: { ...plan, parcels: parcelsOf(selected), count: selected.ids.length, channel } };
}

export function preflight(catalog: Catalog, job: Job, request: ExportRequest): Preflight {
  return catalog.snapshot(() => writeConsignment(catalog, job, consign(catalog, request).all).report);
}

/** The file is whole, and in its place, before any of its records counts as sent. */
export function runExport(
  catalog: Catalog,
  job: Job,
  request: ExportRequest & { markSent: boolean },
  file: NamedFile,
): ExportReport {
  if (request.markSent && request.profile === undefined)
    throw new Failure('usage', 'What was sent is counted for each profile. Name one, such as --profile koha.');
  const { plan, selected, asOf, report, manifest } = catalog.snapshot(() => {
    const { all, ...rest } = consign(catalog, request);
    return { ...rest, asOf: catalog.lastChange(), ...writeConsignment(catalog, job, all, file) };
  });
  const counts = exportCounts(report);
  const { written, deleted, rejected } = report;
  const profile = plan.target?.profile.name ?? null;
  const sent = request.changed || request.markSent;
  const entry = { profile, type: selected.kind, scope: selected.description, destination: file.name, sent };
  try {
    const logged = catalog.transaction(sent ? job : IMPATIENT, () => {
      const before =
        sent && profile !== null ? countAsSent(catalog, profile, selected.kind, manifest, asOf) : undefined;
      return logExport(catalog, { ...entry, written, deleted, rejected }, { plan, manifest, before });
    });
    return { ...counts, export: logged };
  } catch (error) {
    // Records must come out of a catalog that is busy, read-only or damaged, log or no log.
    if (!sent) return { ...counts, export: null };
    const { code, message } = describeFailure(error);
    throw new Failure(code, `${file.name} was written, but its records still count as waiting. ${message}`);
  }
}

export function writeAgain(catalog: Catalog, job: Job, id: number, file: NamedFile): ExportReport {
  return catalog.snapshot(() => {
    const { plan, manifest, written } = loggedFile(catalog, id);
    const { report } = writeConsignment(catalog, job, { ...plan, parcels: manifest, count: written }, file);
    return { ...exportCounts(report), export: id };
  });
}

export function markSent(
  catalog: Catalog,
  job: Job,
  request: ParsedSelection & { profile: string },
): { marked: number; export: number } {
  return catalog.transaction(job, () => {
    const profile = profileNamed(catalog.setting(profilesSetting), request.profile).name;
    const selected = select(catalog, request, profile);
    const { kind: type, ids, description: scope } = selected;
    let [written, deleted] = [0, 0];
    const manifest = new Manifest();
    for (const parcel of parcelsOf(selected)) {
      job.progress('Counting records as sent', written++, ids.length);
      if (parcel.deleted) deleted++;
      manifest.add(parcel);
    }
    const before = countAsSent(catalog, profile, type, manifest, catalog.lastChange());
    const entry = { profile, type, scope, destination: '', written, deleted, rejected: 0, sent: true };
    return { marked: written, export: logExport(catalog, entry, { manifest, before }) };
  });
}
