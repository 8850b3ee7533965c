import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { duration } from './bench.ts';

/** ISO 2709 to MARCXML, whole programs from start to end, beside yaz-marcdump. */
export async function run(bench) {
  const files = bench.files(/^gpo-/);
  // YAZ has to be told the encoding, so each gets a file of its own.
  const batches = {
    'UTF-8': files.filter((path) => !path.includes('marc8')),
    'MARC-8': files.filter((path) => path.includes('marc8')),
  };
  for (const [encoding, paths] of Object.entries(batches)) {
    if (paths.length === 0) continue;
    const [input, output] = [bench.path(`${encoding}.mrc`), bench.path('converted.xml')];
    for (const path of paths) appendFileSync(input, readFileSync(path));
    let read = 0;
    const ours = () => {
      read = bench.cli('convert', input, '--to', 'xml', '-o', output).read;
    };
    const flags = ['-f', encoding === 'UTF-8' ? 'utf8' : 'marc8', '-t', 'utf8', '-o', 'marcxml', input];
    const yaz = () => {
      const file = openSync(output, 'w');
      spawnSync('yaz-marcdump', flags, { stdio: ['ignore', file, 'ignore'] });
      closeSync(file);
    };
    const [time, peer] = await bench.race(bench.has('yaz-marcdump') ? [ours, yaz] : [ours]);
    const size = `${read.toLocaleString('en-US')} records, ${(statSync(input).size / 2 ** 20).toFixed(0)} MB`;
    const ratio = peer
      ? `${(time / peer).toFixed(2)} x yaz-marcdump (${duration(peer)})`
      : 'yaz-marcdump is not installed';
    bench.report(`ISO 2709 in ${encoding} to MARCXML (${size})`, `${duration(time)}, ${ratio}`);
  }
}
