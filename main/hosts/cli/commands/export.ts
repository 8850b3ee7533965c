import { type Command, Option } from 'commander';
import { exportApi } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { KINDS, type Kind } from '#shared/catalog/entry.ts';
import { perform, type Register } from '../command.ts';
import { withWriteFlags, writeOptionsOf } from '../file-options.ts';

export const register: Register = (program) => {
  withWriteFlags(program.command('export'))
    .description('write records to a file, in the order that they entered the catalog')
    .addOption(new Option('--type <type>', 'the kind of record').choices(KINDS).default('bib'))
    .option('--query <query>', 'only the records that this search finds', '')
    .action(({ output, type, query }: { output?: string; type: Kind; query: string }, command: Command) =>
      perform(command, async (session) => {
        const report = await session.call(exportApi.run, {
          scope: { search: { type, query } },
          output: session.output(output),
          options: writeOptionsOf(command),
        });
        return {
          json: report,
          text: `Wrote ${counted(report.written, 'record')}${report.rejected ? `; ${report.rejected} rejected` : ''}.`,
          problems: report.problems,
          needsPerson: report.problems.length > 0,
        };
      }),
    );
};
