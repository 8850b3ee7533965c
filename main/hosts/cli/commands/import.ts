import { type Command, Option } from 'commander';
import { EXTRACTORS } from '#main/staging/extractor.ts';
import { importApi } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';
import { perform, type Register } from '../command.ts';
import { readOptionsOf, withReadFlags } from '../file-options.ts';

export const register: Register = (program) => {
  const importing = withReadFlags(program.command('import'));
  for (const { option, description } of EXTRACTORS) importing.option(`--${option} <system>`, description);
  importing
    .description('add the records of files to the catalog, as one change that can be undone')
    .argument('<file...>')
    .addOption(new Option('--match <rule>', 'how to find the records that the catalog already has').choices(['none']))
    .action((paths: string[], _: unknown, command: Command) =>
      perform(
        command,
        async (session) => {
          const sources = paths.map((path) => ({ file: session.input(path), options: readOptionsOf(command) }));
          const extract = Object.fromEntries(
            EXTRACTORS.map(({ option }) => [option, command.opts()[option]]).filter(([, value]) => value),
          );
          const report = await session.call(importApi.run, { sources, options: { extract } });
          const undo = report.change === null ? '' : ` To undo: marcdesk undo ${report.change}`;
          return {
            json: report,
            text: `Read ${counted(report.read, 'record')}: ${report.added} added, ${report.rejected} rejected.${undo}`,
            problems: report.problems,
            needsPerson: report.rejected > 0,
          };
        },
        { create: true },
      ),
    );
};
