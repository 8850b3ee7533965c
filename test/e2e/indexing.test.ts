import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MANY_DOCUMENTS } from '#main/search/builder-thread.ts';
import { Home } from '#main/service/home.ts';
import { Service } from '#main/service/service.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { importApi } from '#shared/api/import.ts';
import { searchApi } from '#shared/api/search.ts';
import { manyBooks, marcFile } from '#test/support/books.ts';
import { openDesk, scratchFolder } from '#test/support/desk.ts';
import { ROOT } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

const WORKER = join(ROOT, 'dist/worker.cjs');
const TWO_CORES = availableParallelism() > 1;

/** A service whose index threads run `prelude` first. They are told from the others by their port. */
function serviceWith(prelude) {
  const home = new Home(scratchFolder());
  const workerScript = join(home.path, 'worker.cjs');
  const lines = [
    `require = require('node:module').createRequire(${JSON.stringify(WORKER)});`,
    `if (require('node:worker_threads').workerData.port) { ${prelude} }`,
    readFileSync(WORKER, 'utf8'),
  ];
  writeFileSync(workerScript, lines.join('\n'));
  const service = new Service({ workerScript, create: true, home });
  onTestFinished(() => service.close());
  return service;
}

const LOGGING = `const log = (word) => require('node:fs').appendFileSync(__dirname + '/log', word);
  log('began ');
  process.on('exit', () => log('ended '));`;
const logOf = ({ home }) => (existsSync(join(home.path, 'log')) ? readFileSync(join(home.path, 'log'), 'utf8') : '');

const voyage = (at, edition) =>
  bib(
    `v${at}`,
    `035 __ $a(OCoLC)${5000 + at}`,
    `050 00 $aG${at % 700}$b.W${at % 9}`,
    `100 1_ $aWałęsa, Zoë ${at % 31}.`,
    `242 10 $aSailing ${at}$yeng`,
    `245 13 $6880-01$aLa traversée ${at} :$bMcDonald's harbours.`,
    `250 __ $a${edition} edition`,
    `650 _0 $aVoyages$zIsland ${at % 53}.`,
    `880 10 $6245-01$a航海記 ${at}`,
  );

const indexOf = ({ catalog }) =>
  ['size, dead FROM search_segment', '* FROM search_block', '* FROM search_column', '* FROM search_value'].map((what) =>
    catalog
      .sql(`SELECT ${what}`)
      .raw()
      .all()
      .map((row) => row.map((cell) => cell.toString(Buffer.isBuffer(cell) ? 'hex' : undefined))),
  );

test.runIf(TWO_CORES)('a second thread builds the same index, by the catalog’s own settings', async () => {
  const service = serviceWith(LOGGING);
  const alone = openDesk();
  const first = Array.from({ length: MANY_DOCUMENTS + 300 }, (_, at) => voyage(at, 'First'));
  // These replace records that have been handed to the thread already.
  const second = Array.from({ length: 40 }, (_, at) => voyage(at * 30, 'Second'));
  const path = marcFile(alone.folder, 'voyages.mrc', [...first, ...second]);
  for (const [call, file] of [
    [(method, input) => service.run(method, input), service.grant(path, 'read')],
    [alone.call, alone.input(readFileSync(path))],
  ]) {
    await call(catalogApi.set, { key: 'protectedWords', value: ['harbours'] });
    expect(await call(importApi.run, { sources: [{ file }] })).toMatchObject({ added: first.length, updated: 40 });
  }
  expect(indexOf(openDesk(service.catalogPath))).toEqual(indexOf(alone));
  expect((await service.run(searchApi.run, { query: 'edition:second' })).total).toBe(40);
  expect((await service.run(searchApi.run, { query: 'edition:first' })).total).toBe(first.length - 40);
  await expect.poll(() => logOf(service)).toBe('began ended ');
});

test.runIf(TWO_CORES)('a cancelled import ends its index thread', async () => {
  const service = serviceWith(LOGGING);
  const file = service.grant(marcFile(service.home.path, 'many.mrc', manyBooks(2000)), 'read');
  const sources = Array.from({ length: 1000 }, () => ({ file }));
  const importing = service.run(importApi.run, { sources, options: { match: 'none' } }).catch((failure) => failure);
  await expect.poll(() => logOf(service)).toBe('began ');
  service.cancel(service.jobs()[0].id);
  expect(await importing).toMatchObject({ code: 'cancelled' });
  await expect.poll(() => logOf(service)).toBe('began ended ');
  expect((await service.run(searchApi.run, {})).total).toBe(0);
});

test.runIf(TWO_CORES)('a fault on the index thread fails the import and leaves the catalog as it was', async () => {
  const service = serviceWith(`Map.groupBy = () => { throw new Error('Out of order'); };`);
  const file = service.grant(marcFile(service.home.path, 'many.mrc', manyBooks(2000)), 'read');
  await expect(service.run(importApi.run, { sources: [{ file }] })).rejects.toThrow('Out of order');
  expect((await service.run(searchApi.run, {})).total).toBe(0);
});
