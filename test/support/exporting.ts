import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi } from '#shared/api/export.ts';

export function recordsIn(bytes) {
  return bytes.length === 0
    ? []
    : [...readRecords({ bytes, name: 'file' }, {}, UNWATCHED)].map(({ entry }) => entry.record);
}

/** The report of an export from an `openDesk()`, with the file's bytes and records. */
export async function exported(desk, request, job = UNWATCHED) {
  const output = desk.output();
  const report = await desk.call(exportApi.run, { ...request, output }, job);
  return { ...report, bytes: output.bytes(), records: recordsIn(output.bytes()) };
}

export function setProfile(desk, profile) {
  return desk.call(catalogApi.set, { key: 'exportProfiles', value: [profile] });
}
