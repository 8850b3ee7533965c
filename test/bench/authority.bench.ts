import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { authorityApi } from '#shared/api/authority.ts';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { authority, bib } from '#test/support/records.ts';
import { duration, percentile } from './bench.ts';

const SMALL = Number(process.env.MARCDESK_BENCH_AUTHORITIES ?? 50_000);
const LARGE = SMALL * 10;
const HEADINGS_EACH = 5;
const CLI = join(import.meta.dirname, '../../dist/cli.cjs');
const USAGE_AT_EXIT =
  'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

const ONSETS = 'b br c ch d f g gr h j k l m n p r s sh st t tr v w z'.split(' ');
const RHYMES = 'a e i o u an en in on ar er or al el is us ett ock ing ald'.split(' ');

function scramble(number) {
  let mixed = Math.imul(number ^ (number >>> 16), 0x45d9f3b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x45d9f3b);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

function word(rank) {
  const syllable = (at) =>
    ONSETS[scramble(rank * 8 + at) % ONSETS.length] + RHYMES[scramble(rank * 8 + at + 4) % RHYMES.length];
  const text = [0, 1, 2]
    .slice(0, rank % 3 === 0 ? 2 : 3)
    .map(syllable)
    .join('');
  return text[0].toUpperCase() + text.slice(1);
}

/** A few words are common and most are rare, so the vocabulary grows with the file, as that of real names does. */
const drawn = (seed, vocabulary) => word(Math.floor(vocabulary * (scramble(seed) / 2 ** 32) ** 3));

/** The subfields of made-up authority `number`: four names to one subject. */
function headingOf(number) {
  const [first, second] = [drawn(number * 2, 600_000), drawn(number * 2 + 1, 8_000)];
  if (number % 5 === 4) return { ending: '50', indicators: '__', words: `${first} ${second.toLowerCase()}`, rest: '' };
  return {
    ending: '00',
    indicators: '1_',
    words: `${first}, ${second}`,
    rest: `,$d${1700 + (scramble(number) % 300)}-`,
  };
}

function authorityOf(number) {
  const { ending, indicators, words, rest } = headingOf(number);
  const variant = words.split(/,? /).reverse().join(', ');
  return authority(
    `a${number}`,
    `1${ending} ${indicators} $a${words}${rest}`,
    `4${ending} ${indicators} $a${variant}${rest}`,
  );
}

function bookOf(number, authorities) {
  const fields = Array.from({ length: HEADINGS_EACH }, (_, at) => {
    const { ending, words, rest } = headingOf(scramble(number * HEADINGS_EACH + at) % authorities);
    return ending === '50' ? `650 _0 $a${words}$xHistory.` : `700 1_ $a${words}${rest}`;
  });
  return bib(`b${number}`, `245 00 $a${word(number)}.`, ...fields);
}

/** Imports made-up records from the command line, and answers with its CPU time and its most memory. */
function load(bench, catalog, count, entryOf) {
  const path = bench.path('made-up.mrk');
  const file = openSync(path, 'w');
  for (let from = 0; from < count; from += 1000) {
    const records = Array.from({ length: Math.min(1000, count - from) }, (_, at) =>
      toMnemonic(entryOf(from + at).record),
    );
    writeSync(file, `${records.join('\n')}\n`);
  }
  closeSync(file);
  const command = [CLI, 'import', path, '--match', 'none', '--catalog', catalog];
  const env = { ...process.env, MARCDESK_HOME: bench.scratch };
  const { stdout } = bench.exec(process.execPath, ['--import', USAGE_AT_EXIT, ...command], { env });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split('\n').at(-1));
  rmSync(path);
  return { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: Math.round(maxRSS / 1024) };
}

/** A heading as it is, with a letter left out, with two swapped, and half typed. */
function queryOf(round) {
  const number = scramble(round) % SMALL;
  const { ending, words } = headingOf(number);
  const text = [
    words,
    words.slice(0, 2) + words.slice(3),
    words[0] + words[2] + words[1] + words.slice(3),
    words.slice(0, -3),
  ][round % 4];
  return { request: { text, types: [ending === '50' ? 'topic' : 'person'] }, words };
}

async function finder(bench) {
  const catalogs = [SMALL, LARGE].map((count) => bench.path(`authorities-${count}.marcdesk`));
  load(bench, catalogs[0], SMALL, authorityOf);
  const imported = load(bench, catalogs[1], LARGE, authorityOf);
  const services = catalogs.map((catalog) => bench.service(catalog));
  let peak = 0;
  const watch = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
  }, 50);
  try {
    const times = [[], []];
    const found = [0, 0];
    // The first queries also build the parts of the Lunr index that they need, so they are reported apart.
    const ROUNDS = 1200;
    for (let round = 0; round < ROUNDS; round++) {
      const { request, words } = queryOf(round);
      for (const [at, service] of services.entries()) {
        const ask = async () => {
          const hits = await service.run(authorityApi.find, request);
          if (hits.some(({ heading }) => heading.startsWith(words))) found[at]++;
        };
        times[at].push(await bench.time(ask));
      }
    }
    const [small, large] = [SMALL, LARGE].map((count) => count.toLocaleString('en-US'));
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const measures = {
      median: (each) => percentile(each, 50),
      mean,
      '95th percentile': (each) => percentile(each, 95),
    };
    for (const [half, which] of ['first', 'next'].entries()) {
      bench.report(`Finder, the ${which} ${ROUNDS / 2} queries`, `${large} authorities against ${small}`);
      for (const [name, measure] of Object.entries(measures)) {
        const [few, many] = times.map((each) => measure(each.slice((half * ROUNDS) / 2, ((half + 1) * ROUNDS) / 2)));
        bench.report(`  ${name}`, `${duration(many)} / ${duration(few)} = ${(many / few).toFixed(2)}`);
      }
    }
    bench.report(
      'The heading meant is among the hits',
      found
        .map((count) => `${Math.round((100 * count) / ROUNDS)}%`)
        .reverse()
        .join(' / '),
    );
    bench.report(
      `Importing ${large} authorities: CPU time, most memory`,
      `${duration(imported.cpu)}, ${imported.megabytes} MB`,
    );
    bench.report('Most memory while finding, with both catalogs open', `${Math.round(peak / 2 ** 20)} MB`);
  } finally {
    clearInterval(watch);
    await Promise.all(services.map((service) => service.close()));
  }
}

/** Whole imports are timed, in both orders. The larger catalog has four times the headings and the authorities. */
function linking(bench) {
  const [few, many] = [SMALL / 10, (SMALL * 4) / 10].map((count) => {
    const catalog = bench.path(`linking-${count}.marcdesk`);
    const books = (number) => bookOf(number, count);
    load(bench, catalog, count, books);
    const costs = [load(bench, catalog, count, authorityOf).cpu, load(bench, catalog, count, books).cpu];
    const { unmatched } = bench.cli('link', '--catalog', catalog);
    if (unmatched > 0) throw new Error(`${unmatched} headings were not linked.`);
    return { headings: (count * HEADINGS_EACH).toLocaleString('en-US'), costs };
  });
  for (const [at, order] of ['authorities last', 'records last'].entries()) {
    const [large, small] = [many.costs[at], few.costs[at]];
    bench.report(
      `Linking ${many.headings} headings against ${few.headings}, ${order}, CPU`,
      `${duration(large)} / ${duration(small)} = ${(large / small).toFixed(2)}`,
    );
  }
}

export async function run(bench) {
  await finder(bench);
  linking(bench);
}
