/** After a build, `node test/main/catalog/formats/make.ts` keeps a catalog of today's format. One that was released is never made again. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { authorityApi } from '#shared/api/authority.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi } from '#shared/api/records.ts';
import { Bench } from '#test/bench/bench.ts';
import { marcFile } from '#test/support/books.ts';
import { onixPl, pdf } from '#test/support/licences.ts';
import { bib, record } from '#test/support/records.ts';

const DUBLIN_CORE = `<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title xml:lang="en">The lighthouse</dc:title><dc:title xml:lang="fr-CA">Le phare</dc:title></dc>`;
const DSPACE = '<dublin_core><dcvalue element="title" qualifier="none">Harbour survey</dcvalue></dublin_core>';

const folder = mkdtempSync(join(tmpdir(), 'marcdesk-format-'));
const bench = new Bench(folder, folder);
const path = bench.path('Library.marcdesk');
const file = (name, contents) => {
  writeFileSync(bench.path(name), contents);
  return bench.path(name);
};

const service = bench.service(path);
await service.run(catalogApi.set, { key: 'operator', value: 'Front desk' });
await service.run(catalogApi.fillSample, {});
const marc = marcFile(folder, 'more.mrc', [
  bib('tides', '245 00 $aTides.', '960 __ $o1$s12.50$tMAIN$ubooks$vquay'),
  { ...bib(''), record: record('LDR 00000nx  a22000001n 4500', '001 h1', '004 tides', '852 0_ $bMAIN$hGC301') },
  { ...bib(''), record: record('LDR 00000nam  2200000   450 ', '001 u1', '101 0_ $afre', '200 1_ $aLes marées') },
]);
const licences = [file('terms.xml', onixPl()), file('terms.pdf', pdf(['Lending is allowed.']))];
bench.cli('import', marc, file('dc.xml', DUBLIN_CORE), file('dspace.xml', DSPACE), ...licences, '--orders', 'sierra');
bench.cli('export', '--profile', 'koha', '--changed', '--to', 'mrc', '-o', bench.path('sent.mrc'));
bench.cli('stage', marcFile(folder, 'waiting.mrc', [bib('staged', '245 00 $aStill waiting.')]));
await service.run(recordsApi.delete, { scope: { search: { query: 'title:nosferatu' } } });
await service.run(authorityApi.flip, {});

const { counts } = await service.run(catalogApi.status, {});
const changes = await service.run(historyApi.list, {});
await service.close();
const bytes = readFileSync(path);
const kept = join(import.meta.dirname, `${bytes.readInt32BE(60)}.marcdesk.gz`);
writeFileSync(kept, gzipSync(bytes, { level: 9 }), { flag: 'wx' });
rmSync(folder, { recursive: true });
console.log(kept, counts, `${changes.length} changes`);
