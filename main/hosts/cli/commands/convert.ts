import type { Command } from 'commander';
import { exchangeApi } from '#shared/api/exchange.ts';
import { counted } from '#shared/catalog/count.ts';
import { perform, type Register } from '../command.ts';
import {
  readOptionsOf,
  saveSetAside,
  withReadFlags,
  withSetAsideFlag,
  withWriteFlags,
  writeOptionsOf,
} from '../file-options.ts';

export const register: Register = (program) => {
  withWriteFlags(withSetAsideFlag(withReadFlags(program.command('convert'))))
    .description('write the records of a file in another format or encoding; no catalog is needed')
    .argument('<file>')
    .action((path: string, { output }: { output?: string }, command: Command) =>
      perform(command, async (session) => {
        const source = { file: session.input(path), options: readOptionsOf(command) };
        await saveSetAside(session, command, [source]);
        const report = await session.call(exchangeApi.convert, {
          source,
          output: session.output(output),
          options: writeOptionsOf(command),
        });
        return {
          json: report,
          text: `Read ${counted(report.read, 'record')}: ${report.written} written, ${report.rejected} rejected.`,
          problems: report.problems,
          needsPerson: report.rejected > 0,
        };
      }),
    );
};
