import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { recipesApi } from '#shared/api/recipes.ts';
import { duration } from './bench.ts';

const RECIPE = {
  name: 'Benchmark',
  steps: [
    { do: 'deleteField', fields: '9XX' },
    { do: 'replaceText', fields: '856$u', find: '^http:', with: 'https:', regex: true },
    { do: 'addField', tag: '590', text: '$aChecked.' },
  ],
};

/** The same three edits from file to file, with no history and no index. */
const SCRIPT = `my $file = MARC::File::USMARC->in($ARGV[0]); open my $out, '>:utf8', $ARGV[1];
  while (my $record = $file->next) {
    $record->delete_fields($record->field('9..'));
    for my $link ($record->field('856')) { my $u = $link->subfield('u'); $link->update(u => $u) if $u =~ s/^http:/https:/i }
    $record->insert_fields_ordered(MARC::Field->new('590', ' ', ' ', a => 'Checked.'));
    print $out $record->as_usmarc }`;

export async function run(bench) {
  const [file, catalog] = [bench.path('recipes.mrc'), bench.path('recipes.marcdesk')];
  writeFileSync(file, Buffer.concat(bench.files(/gpo-geo/).map((path) => readFileSync(path))));
  const { added } = bench.cli('import', file, '--match', 'none', '--catalog', catalog);
  const service = bench.service(catalog);
  const scope = { search: {} };
  const preview = await bench.time(() => service.run(recipesApi.preview, { recipe: RECIPE, scope }));
  const edit = await bench.time(() => service.run(recipesApi.run, { recipe: RECIPE, on: scope }));
  await service.close();
  bench.report(`preview three steps on ${added} records, with validation`, duration(preview));
  bench.report('run them, with history and indexes', duration(edit));
  if (spawnSync('perl', ['-MMARC::Record', '-e1']).status !== 0)
    return bench.report('MARC::Record', 'skipped: not installed');
  const peer = await bench.time(() =>
    bench.exec('perl', ['-MMARC::File::USMARC', '-e', SCRIPT, file, bench.path('edited.mrc')]),
  );
  bench.report(
    'each as a share of the time of a MARC::Record script',
    `${(preview / peer).toFixed(2)}, ${(edit / peer).toFixed(2)}`,
  );
}
