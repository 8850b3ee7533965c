import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import { freeBarcodes } from '#main/copies/barcodes.ts';
import { changeCopies } from '#main/copies/edit.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { exportApi, type Waiting } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { copyOf } from '#shared/copies/copy.ts';
import { COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import {
  allProfiles,
  findProfile,
  profileNamed,
  profilesSetting,
  usualProfileSetting,
} from '#shared/export/profile.ts';
import { findChannel, hasSent } from './channel.ts';
import { lastProfileSent, listExports } from './log.ts';
import { markSent, preflight, runExport, writeAgain } from './run.ts';
import { latestLoads } from './selection.ts';
import { takeBack } from './take-back.ts';
import { countWaiting } from './waiting.ts';

/** Searches wait behind the count, so a large change is counted in slices of this length. */
const SLICE_MS = 30;

function waiting(catalog: Catalog, name: string | undefined): Waiting | null {
  const own = catalog.setting(profilesSetting);
  const usual = (): string => catalog.setting(usualProfileSetting) || (lastProfileSent(catalog) ?? '');
  const profile = name === undefined ? findProfile(allProfiles(own), usual()) : profileNamed(own, name);
  if (!profile) return null;
  const channels = (['bib', 'authority'] as const).map((kind) => findChannel(catalog, profile.name, kind));
  const { settled: bibSettled, ...bib } = countWaiting(catalog, channels[0], 'bib', SLICE_MS);
  const { settled, ...authority } = countWaiting(catalog, channels[1], 'authority', SLICE_MS);
  return {
    profile: profile.name,
    bib,
    authority,
    sendsAuthorities: profile.koha ? profile.koha.authorities !== false : hasSent(catalog, channels[1]),
    settled: settled && bibSettled,
    stamp: [catalog.lastChange(), ...channels.map((channel) => channel?.serial)].join(' '),
  };
}

/** A copy that got a value after the preflight keeps it. */
function fill(change: ChangeSet, ids: number[], field: CopyField, value: string): number {
  const label = COPY_FIELDS[field].label.toLowerCase();
  if (!value && field !== 'barcode') throw new Failure('usage', `Give the ${label} to fill in.`);
  const lacking = ids.filter((id) => {
    const entry = change.catalog.find(id);
    return entry?.kind === 'item' && !copyOf(entry).values[field];
  });
  if (field !== 'barcode') changeCopies(change, lacking, { [field]: value });
  else if (lacking.length > 0) {
    const barcodes = freeBarcodes(change.catalog, lacking.length);
    for (const [at, id] of lacking.entries()) changeCopies(change, [id], { barcode: barcodes[at] });
  }
  change.summarize(`Filled in the ${label} of ${counted(lacking.length, 'copy', 'copies')}`);
  return lacking.length;
}

export const feature: Feature = {
  settings: [profilesSetting, usualProfileSetting],
  handlers: [
    handle(exportApi.run, ({ catalog, job, pathOf }, { output, ...request }) =>
      runExport(catalog, job, request, { path: pathOf(output, 'write'), name: output.name }),
    ),
    handle(exportApi.preflight, ({ catalog, job }, request) => preflight(catalog, job, request)),
    handle(exportApi.fill, ({ catalog, job }, { ids, field, value }) => {
      const description = { action: 'fill', summary: 'Filled in a value' };
      const { change, result } = writeChange(catalog, job, description, (set) => fill(set, ids, field, value));
      return { change, filled: result };
    }),
    handle(exportApi.markSent, ({ catalog, job }, request) => markSent(catalog, job, request)),
    handle(exportApi.takeBack, ({ catalog, job }, { export: id }) => ({
      takenBack: catalog.transaction(job, () => takeBack(catalog, id)),
    })),
    handle(exportApi.waiting, ({ catalog }, { profile }) => waiting(catalog, profile)),
    handle(exportApi.loads, ({ catalog }) => latestLoads(catalog)),
    handle(exportApi.log, ({ catalog }, { offset, limit }) => listExports(catalog, offset, limit)),
    handle(exportApi.again, ({ catalog, job, pathOf }, { export: id, output }) =>
      writeAgain(catalog, job, id, { path: pathOf(output, 'write'), name: output.name }),
    ),
  ],
};
