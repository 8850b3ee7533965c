import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { duration, percentile, spread } from './bench.ts';
import { coinedWord, writeSynthetic } from './synthetic.ts';

const RECORDS = Number(process.env.BENCH_RECORDS ?? 100_000);
const ROUNDS = 3;
const SAVES = 2000;
const HEAP_MB = Math.min(6000, Math.floor(totalmem() / 2 ** 21));
/** From words in most records to words in none. */
const QUERIES = [
  ...['united states', 'states', 'government', 'report', 'congress', 'national', 'water', 'health', 'history', 'music'],
  ...['water quality', 'public health', 'federal law', 'annual report', 'covid vaccine', 'rhode island census'],
  ...['"united states"', '"climate change"', '"national park"', 'environ*', 'educat*', 'wom?n', 'fish OR wildlife'],
  ...['title:report', 'title:water', 'author:congress', 'subject:history', 'subject:veterans', 'energy NOT nuclear'],
  ...['vermont', 'earthquake', 'artificial intelligence', 'lighthouse', '9791000000428', 'zzyzxq'],
  ...[10, 300, 4000].map(coinedWord),
];

/** Lunr has no phrases, so it is asked only for their words. */
function forLunr(query) {
  if (query.includes(' OR ')) return query.replace(' OR ', ' ');
  return query.replaceAll('"', '').replace('?', '*').replace(/\S+/g, '+$&').replace('+NOT +', '-');
}

function timeLunr(file) {
  const script = join(import.meta.dirname, 'search-lunr.ts');
  const args = [`--max-old-space-size=${HEAP_MB}`, script, file, JSON.stringify(QUERIES.map(forLunr)), String(ROUNDS)];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0 && status !== null && !/heap|memory/i.test(stderr)) throw new Error(stderr);
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** Leaves the records in `file`. */
function largestForLunr(bench, file, records) {
  const lunr = timeLunr(writeSynthetic(file, bench.files(/^gpo-/), records));
  if (lunr) return { records, lunr };
  bench.report(`Lunr cannot hold ${records} records in a heap of ${HEAP_MB} MB`, 'trying fewer');
  return largestForLunr(bench, file, Math.floor(records * 0.7));
}

export async function timeSearches(bench, service, sort = 'title') {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const query of QUERIES)
      times.push(await bench.time(() => service.run(searchApi.run, { query, sort, suggest: false })));
  }
  return times;
}

export async function run(bench) {
  const file = bench.path('search.mrc');
  const catalog = bench.path('search.marcdesk');
  const { records, lunr } = largestForLunr(bench, file, RECORDS);
  bench.cli('import', file, '--match', 'none', '--catalog', catalog);
  rmSync(file);

  const service = bench.service(catalog);
  try {
    await service.run(searchApi.run, {});
    const times = await timeSearches(bench, service);
    bench.report(`${QUERIES.length} queries with six facets and the title sort`, spread(times));
    bench.report(`plain Lunr with no facets (heap ${Math.round(lunr.heap / 2 ** 20)} MB)`, spread(lunr.times));
    bench.report(
      'at the 95th percentile',
      `${(percentile(lunr.times, 95) / percentile(times, 95)).toFixed(0)} times as fast`,
    );
    bench.report('sorted by relevance', spread(await timeSearches(bench, service, 'relevance')));

    const saves = [];
    for (let at = 0; at < Math.min(SAVES, records); at++) {
      const { id, version, ...entry } = await service.run(recordsApi.get, { id: 1 + ((at * 7919) % records) });
      entry.record.fields.push({ tag: '599', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: 'Checked.' }] });
      saves.push(await bench.time(() => service.run(recordsApi.save, { id, version, entry })));
    }
    bench.report(`${saves.length} single saves`, `${spread(saves)}, longest ${duration(Math.max(...saves))}`);
    bench.report('the same queries afterwards', spread(await timeSearches(bench, service)));
  } finally {
    await service.close();
  }
}
