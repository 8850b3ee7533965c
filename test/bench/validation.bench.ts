import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { validate } from '#shared/marc/validation/validate.ts';
import { bib } from '#test/support/records.ts';
import { duration, percentile } from './bench.ts';

const LINT = `my ($lint, $file) = (MARC::Lint->new, MARC::File::USMARC->in($ARGV[0]));
  while (my $record = $file->next) { eval { $lint->check_record($record) } }`;

export async function run(bench) {
  const file = bench.path('validation.mrc');
  writeFileSync(file, Buffer.concat(bench.files(/gpo-new-records/).map((path) => readFileSync(path))));
  const hasLint = spawnSync('perl', ['-MMARC::Lint', '-e1']).status === 0;
  let read = 0;
  const ours = () => {
    read = bench.cli('validate', file).read;
  };
  const lint = () => bench.exec('perl', ['-MMARC::Lint', '-MMARC::File::USMARC', '-e', LINT, file]);
  const [time, peer] = await bench.race(hasLint ? [ours, lint] : [ours]);
  bench.report(`validate, ${read} records`, duration(time));
  bench.report('as a share of the time of MARC::Lint', hasLint ? (time / peer).toFixed(2) : 'skipped: not installed');

  const names = Array.from({ length: 496 }, (_, at) => `700 1_ $aLee ${at}, Ana,$d1950-$eauthor.$4aut`);
  const long = bib('b1', '245 04 $aThe whale.', ...names);
  const times = [];
  for (let round = 0; round < 200; round++) times.push(await bench.time(() => validate(long)));
  bench.report('one record of 500 fields, as on a keystroke: median', duration(percentile(times, 50)));
  bench.report('the same, the first time', duration(times[0]));
}
