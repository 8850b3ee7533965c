import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { searchApi } from '#shared/api/search.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { duration, percentile } from './bench.ts';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const REPEATS = 5;
/** Zebra's own MARC 21 indexes, with the records stored, as a catalog has them. */
const ZEBRA_CONFIG = `profilePath: .:/usr/share/idzebra-2.0/tab
attset: bib1.att
recordType: grs.marcxml.marc21
encoding: utf-8
storeData: 1
register: index:4G
`;
/** The same searches, in our language and in Zebra's. */
const SEARCHES = [
  ['states', '@attr 1=1016 states'],
  ['water', '@attr 1=1016 water'],
  ['lighthouse', '@attr 1=1016 lighthouse'],
  ['united states', '@attr 1=1016 @and united states'],
  ['public health', '@attr 1=1016 @and public health'],
  ['"national park"', '@attr 1=1016 @attr 4=1 "national park"'],
  ['environ*', '@attr 1=1016 @attr 5=1 environ'],
  ['fish OR wildlife', '@attr 1=1016 @or fish wildlife'],
  ['title:report', '@attr 1=4 report'],
  ['author:congress', '@attr 1=1003 congress'],
];

function emptyZebra(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'index'), { recursive: true });
  writeFileSync(join(folder, 'zebra.cfg'), ZEBRA_CONFIG);
}

/** The mean time of a search with its first 25 records, as yaz-client times them over a local socket. */
async function timeZebraSearches(bench, folder) {
  const server = spawn('zebrasrv', ['-l', 'server.log', '-v', 'none', 'unix:socket'], { cwd: folder, stdio: 'ignore' });
  const exited = once(server, 'exit');
  try {
    for (let tries = 0; !existsSync(join(folder, 'socket')) && tries < 200; tries++) await pause(50);
    const finds = SEARCHES.map(([, query]) => `find ${query}\nshow 1+25\n`).join('');
    const input = `open unix:socket\nformat usmarc\n${finds.repeat(REPEATS)}quit\n`;
    const { stdout } = bench.exec('yaz-client', [], { cwd: folder, input });
    if (!/Number of hits: [1-9]/.test(stdout)) throw new Error(`Zebra found nothing: ${stdout.slice(0, 400)}`);
    const seconds = [...stdout.matchAll(/^Elapsed: ([\d.]+)/gm)].slice(1).map(([, elapsed]) => Number(elapsed));
    return (1000 * seconds.reduce((sum, each) => sum + each, 0)) / (SEARCHES.length * REPEATS);
  } finally {
    server.kill();
    await exited;
  }
}

async function timeOurSearches(bench, service) {
  const all = async () => {
    for (const [query] of SEARCHES) await service.run(searchApi.run, { query, suggest: false });
  };
  await all();
  const [median] = await bench.race([all], REPEATS);
  return median / SEARCHES.length;
}

/** Staging the files again, so that every record has a match, and the calls that a step through the review makes. */
async function timeReview(bench, service, files) {
  const sources = files.map((path) => ({ file: service.grant(path, 'read') }));
  let staged = {};
  const staging = await bench.time(async () => {
    staged = await service.run(stagingApi.stage, { sources });
  });
  const { batch, read } = staged;
  bench.report('stage them again, with validation, when all of them match', duration(staging));
  const steps = [];
  for (let step = 0; step < 20; step++) {
    const review = async () => {
      const [row] = await service.run(stagingApi.rows, { batch, offset: Math.floor((read * step) / 20) });
      await service.run(stagingApi.record, { row: row.id });
      await service.run(stagingApi.batch, { batch });
    };
    steps.push(await bench.time(review));
  }
  bench.report('a page of the review, one record and the counts, 95th percentile', duration(percentile(steps, 95)));
}

export async function run(bench) {
  const files = bench.files(/^gpo-/);
  const [catalog, zebra] = [bench.path('import.marcdesk'), bench.path('zebra')];
  const hasZebra = ['zebraidx', 'zebrasrv', 'yaz-client'].every((command) => bench.has(command));
  let report = {};
  const ours = () => {
    for (const suffix of ['', '-wal', '-shm']) rmSync(catalog + suffix, { force: true });
    report = bench.cli('import', ...files, '--catalog', catalog);
  };
  const theirs = () => {
    emptyZebra(zebra);
    bench.exec('zebraidx', ['-l', 'index.log', 'update', ...files], { cwd: zebra });
  };
  const [importing, indexing] = await bench.race(hasZebra ? [ours, theirs] : [ours], ROUNDS);
  const { read, updated, skipped, review } = report;
  bench.report(`import ${read} records (${updated + skipped} matched, ${review} held)`, duration(importing));
  const marc = files.reduce((sum, path) => sum + statSync(path).size, 0);
  bench.report('the catalog against its MARC', `${(statSync(catalog).size / marc).toFixed(1)} times the size`);
  if (hasZebra)
    bench.report(`against zebraidx (${duration(indexing)})`, `${(indexing / importing).toFixed(2)} times as fast`);
  else bench.report('against Zebra', 'skipped: idzebra-2.0 and yaz are not both installed');

  const service = bench.service(catalog);
  try {
    const searching = await timeOurSearches(bench, service);
    bench.report('a search with facets, title order and 25 hits, mean', duration(searching));
    if (hasZebra) {
      const peer = await timeZebraSearches(bench, zebra);
      bench.report(
        `against Zebra, with no facets or order (${duration(peer)})`,
        `${(peer / searching).toFixed(2)} times as fast`,
      );
    }
    await timeReview(bench, service, files);
  } finally {
    await service.close();
  }
}
