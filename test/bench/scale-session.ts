/** Imports a file and searches it, as the window would, in a process of its own so that its peak memory can be read. */
import { importApi } from '#shared/api/import.ts';
import { Bench } from './bench.ts';
import { timeSearches } from './search.bench.ts';

const [scratch, file, catalog] = process.argv.slice(2);
const bench = new Bench(scratch, scratch);
const service = bench.service(catalog);
try {
  let report = {};
  const importing = await bench.time(async () => {
    report = await service.run(importApi.run, { sources: [{ file: service.grant(file, 'read') }] });
  });
  const searches = await timeSearches(bench, service);
  console.log(JSON.stringify({ added: report.added, importing, searches, peakKb: process.resourceUsage().maxRSS }));
} finally {
  await service.close();
}
