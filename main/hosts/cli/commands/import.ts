import { type Command, Option } from 'commander';
import { importApi } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';
import { perform, type Register } from '../command.ts';
import { readOptionsOf, withReadFlags } from '../file-options.ts';

export const register: Register = (program) => {
  withReadFlags(program.command('import'))
    .description('add the records of files to the catalog, as one change that can be undone')
    .argument('<file...>')
    .addOption(new Option('--match <rule>', 'how to find the records that the catalog already has').choices(['none']))
    .action((paths: string[], _: unknown, command: Command) =>
      perform(
        command,
        async (session) => {
          const sources = paths.map((path) => ({ file: session.input(path), options: readOptionsOf(command) }));
          const report = await session.call(importApi.run, { sources });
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
