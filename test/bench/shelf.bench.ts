import { writeFileSync } from 'node:fs';
import { copiesApi } from '#shared/api/copies.ts';
import { duration, percentile } from './bench.ts';

const TITLES = Number(process.env.BENCH_RECORDS ?? 100_000) / 2;
const CLASSES = ['BF', 'DS', 'HD', 'PR', 'PS', 'QA', 'QL', 'TK'];

function title(at) {
  const number = `${CLASSES[at % 8]}${(at * 7919) % 9999} .${'ABCDEFG'[at % 7]}${at % 97} ${1950 + (at % 70)}`;
  const copies = [0, 1].map(
    (copy) => `=952  \\\\$aL${at % 5}$cS${at % 11}$yBK$o${number}$p${39_000_000 + at * 2 + copy}`,
  );
  const fixed = '=008  200101s2001    xxu           000 0 eng d';
  return ['=LDR  00000nam a2200000 i 4500', `=001  ${at}`, fixed, `=245  00$aVolume ${at}.`, ...copies, ''].join('\n');
}

export async function run(bench) {
  const file = bench.path('copies.mrk');
  writeFileSync(file, Array.from({ length: TITLES }, (_, at) => title(at)).join('\n'));
  const load = (name, ...flags) =>
    bench.time(() => bench.cli('import', file, '--match', 'none', '--catalog', bench.path(name), ...flags));
  const plain = await load('fields.marcdesk');
  const items = await load('items.marcdesk', '--items', 'koha');
  bench.report(
    `Import of ${TITLES} titles with 2 items each`,
    `${duration(items)}, ${(items / plain).toFixed(1)}× that without --items`,
  );

  const service = bench.service(bench.path('items.marcdesk'));
  const median = async (what, method, inputOf) => {
    const times = [];
    for (let round = 0; round < 11; round++) times.push(await bench.time(() => service.run(method, inputOf(round))));
    bench.report(what, duration(percentile(times, 50)));
  };
  try {
    await median('A page of the shelf', copiesApi.shelf, (round) => ({
      shelf: {},
      offset: Math.floor((round * TITLES) / 6),
    }));
    await median('A page of one location', copiesApi.shelf, (round) => ({ shelf: { location: `S${round}` } }));
    await median('A page of the copies added today', copiesApi.shelf, () => ({
      shelf: { addedSince: new Date().toISOString() },
    }));
    await median('Go to a call number', copiesApi.locate, (round) => ({ shelf: {}, text: `${CLASSES[round % 8]}500` }));
    await median('The codes in use', copiesApi.codesInUse, () => ({}));
    await median('The next free barcode', copiesApi.freeBarcodes, () => ({ count: 1 }));
    await median('Add a copy', copiesApi.add, (round) => ({ parentId: 1, copies: [{ barcode: `new${round}` }] }));
  } finally {
    await service.close();
  }
}
