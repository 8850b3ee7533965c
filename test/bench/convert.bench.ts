import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { duration } from './bench.ts';

/** ISO 2709 to MARCXML, whole programs from start to end, beside yaz-marcdump. The files are joined into one. */
export async function run(bench) {
  const [input, output] = [bench.path('joined.mrc'), bench.path('converted.xml')];
  for (const path of bench.files(/^gpo-/)) appendFileSync(input, readFileSync(path));
  let read = 0;
  const ours = () => {
    read = bench.cli('convert', input, '--to', 'xml', '-o', output).read;
  };
  // YAZ too converts only the records whose Leader/09 says MARC-8.
  const yaz = () => {
    const file = openSync(output, 'w');
    spawnSync('yaz-marcdump', ['-f', 'marc8', '-t', 'utf8', '-o', 'marcxml', input], {
      stdio: ['ignore', file, 'ignore'],
    });
    closeSync(file);
  };
  const [time, peer] = await bench.race(bench.has('yaz-marcdump') ? [ours, yaz] : [ours]);
  const size = `${read.toLocaleString('en-US')} records, ${(statSync(input).size / 2 ** 20).toFixed(0)} MB`;
  const ratio = peer
    ? `${(time / peer).toFixed(2)} x yaz-marcdump (${duration(peer)})`
    : 'yaz-marcdump is not installed';
  bench.report(`ISO 2709 to MARCXML (${size})`, `${duration(time)}, ${ratio}`);
}
