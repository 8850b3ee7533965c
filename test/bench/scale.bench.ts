/** How the catalog grows: BENCH_RECORDS records against ten times as many. A million need about 15 GB of disk. */
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { recordsApi } from '#shared/api/records.ts';
import { duration, percentile, spread } from './bench.ts';
import { timeSearches } from './search.bench.ts';
import { writeSynthetic } from './synthetic.ts';

const RECORDS = Number(process.env.BENCH_RECORDS ?? 100_000);
const SAVES = 100;
/** Long enough for an import to have both of its threads at work. */
const UNDER_WAY_MS = 3000;

const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

function build(bench, records) {
  const file = writeSynthetic(bench.path(`scale-${records}.mrc`), bench.files(/^gpo-/), records);
  const catalog = bench.path(`scale-${records}.marcdesk`);
  const session = [join(import.meta.dirname, 'scale-session.ts'), bench.scratch, file, catalog];
  const { added, importing, searches, peakKb } = JSON.parse(bench.exec(process.execPath, session).stdout);
  const [size, marc] = [catalog, file].map((path) => statSync(path).size);
  bench.report(`import ${records} records with default matching (${added} added)`, duration(importing));
  bench.report('  peak memory while importing and searching', megabytes(peakKb * 1024));
  bench.report(`  the catalog (${megabytes(size)}) against its MARC`, `${(size / marc).toFixed(1)} times the size`);
  bench.report('  searches with six facets and the title sort', spread(searches));
  return { file, catalog, records, importing };
}

async function timeStart(bench, { catalog, records }) {
  const empty = bench.path('scale-empty.marcdesk');
  bench.cli('config', 'set', 'operator', 'Bench', '--catalog', empty);
  const searches = [catalog, empty].map((path) => () => bench.cli('search', '--catalog', path));
  const [full, none] = await bench.race(searches, 5);
  bench.report(`start to first results, ${records} records`, duration(full));
  bench.report(`  against an empty catalog (${duration(none)})`, `${(full / none).toFixed(2)} times as long`);
}

async function timeDuringImport(bench, service, { file, records }) {
  // The first round loads the index's columns, which is no part of either figure.
  await timeSearches(bench, service);
  const atRest = await timeSearches(bench, service);
  const sources = Array(1000).fill({ file: service.grant(file, 'read') });
  const importing = service.run(importApi.run, { sources, options: { match: 'none' } }).catch((failure) => failure);
  await pause(UNDER_WAY_MS);
  const during = await timeSearches(bench, service);
  for (const { id } of service.jobs()) service.cancel(id);
  const outcome = await importing;
  if (outcome.code !== 'cancelled') throw new Error(`The import ended before the searches did: ${outcome.message}`);
  const ratio = (share) => (percentile(during, share) / percentile(atRest, share)).toFixed(2);
  bench.report(`searches of ${records} records during an import`, spread(during));
  bench.report('  at rest', spread(atRest));
  bench.report('  against at rest', `median ${ratio(50)}, 95th percentile ${ratio(95)} times as long`);
}

async function timeSaves(bench, service, { records }) {
  const [saves, undos] = [[], []];
  for (let at = 0; at < SAVES; at++) {
    const { id, version, ...entry } = await service.run(recordsApi.get, { id: 1 + ((at * 7919) % records) });
    entry.record.fields.push({ tag: '599', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: 'Checked.' }] });
    let saved = {};
    const save = async () => {
      saved = await service.run(recordsApi.save, { id, version, entry });
    };
    saves.push(await bench.time(save));
    undos.push(await bench.time(() => service.run(historyApi.undo, { change: saved.change })));
  }
  bench.report(`a save among ${records} records`, spread(saves));
  bench.report('  its undo', spread(undos));
}

async function serving(bench, built, time) {
  const service = bench.service(built.catalog);
  try {
    await time(bench, service, built);
  } finally {
    await service.close();
  }
}

export async function run(bench) {
  const small = build(bench, RECORDS);
  const large = build(bench, RECORDS * 10);
  bench.report('importing ten times as many', `${(large.importing / small.importing).toFixed(1)} times as long`);
  await timeStart(bench, small);
  await serving(bench, small, timeDuringImport);
  await serving(bench, large, timeSaves);
  for (const { file, catalog } of [small, large]) for (const path of [file, catalog]) rmSync(path);
}
