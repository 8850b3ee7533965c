import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi } from '#shared/api/export.ts';
import { duration, percentile } from './bench.ts';

const MILLION = 1_000_000;

export async function run(bench) {
  const [file, catalog, out] = ['export-in.mrc', 'export.marcdesk', 'export-out.mrc'].map((name) => bench.path(name));
  writeFileSync(file, Buffer.concat(bench.files(/gpo-new-records/).map((path) => readFileSync(path))));
  const { added } = bench.cli('import', file, '--match', 'none', '--catalog', catalog);
  const exporting =
    (...options) =>
    () =>
      bench.cli('export', ...options, '-o', out, '--catalog', catalog);
  const yaz = () => bench.exec('yaz-marcdump', ['-o', 'marc', file], { stdio: 'ignore' });
  const contenders = [
    exporting('--to', 'mrc'),
    exporting('--profile', 'koha'),
    ...(bench.has('yaz-marcdump') ? [yaz] : []),
  ];
  const [plain, profiled, peer] = await bench.race(contenders);
  bench.report(`export, ${added} records`, duration(plain));
  bench.report('as a share of the time of yaz-marcdump', peer ? (plain / peer).toFixed(2) : 'skipped: not installed');
  bench.report('with the Koha profile, as a share of the plain export', (profiled / plain).toFixed(2));
  await waiting(bench);
}

/** The count reads no record's text, so a million empty ones, put straight into the tables, serve. */
async function waiting(bench) {
  const path = bench.path('waiting.marcdesk');
  bench.cli('config', 'set', 'usualExportProfile', 'Koha', '--catalog', path);
  const database = new Database(path);
  const add = (change, from, to) =>
    database.exec(`BEGIN;
      INSERT INTO change (id, at, operator, action, summary) VALUES (${change}, '', '', 'import', '');
      WITH RECURSIVE n(id) AS (SELECT ${from} UNION ALL SELECT id + 1 FROM n WHERE id < ${to})
      INSERT INTO record SELECT id, 1, 'bib', 'marc21', NULL, NULL, ${change}, ${change} FROM n;
      INSERT INTO revision SELECT ${change}, id, NULL, 1 FROM record WHERE id >= ${from};
      COMMIT`);
  add(1, 1, MILLION);
  const service = bench.service(path);
  bench.report(
    'counting a million titles as sent',
    duration(await bench.time(() => service.run(exportApi.markSent, { profile: 'koha' }))),
  );
  await service.run(catalogApi.status, {});
  const count = () => service.run(exportApi.waiting, {});
  bench.report('what is waiting among a million titles, the first time', duration(await bench.time(count)));
  const [times, statusTimes] = [[], []];
  for (let change = 2; change < 22; change++) {
    add(change, MILLION + change, MILLION + change);
    times.push(await bench.time(count));
    statusTimes.push(await bench.time(() => service.run(catalogApi.status, {})));
  }
  bench.report('the same after a save: median', duration(percentile(times, 50)));
  bench.report(
    'as a share of the status bar’s count of records',
    (percentile(times, 50) / percentile(statusTimes, 50)).toFixed(2),
  );
  database.close();
  await service.close();
}
