import type { Command } from 'commander';
import { deskApi } from '#shared/api/desk.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { perform, type Register } from '../command.ts';

export const register: Register = (program) => {
  program
    .command('check')
    .description('verify the file, the history, the links and the indexes')
    .action((_: unknown, command: Command) =>
      perform(command, async (session) => {
        const report = await session.call(upkeepApi.check, {});
        return { json: report, text: report.faults.join('\n') || 'The catalog is sound.', needsPerson: !report.ok };
      }),
    );
  program
    .command('reindex')
    .description('rebuild all that is derived from the records')
    .action((_: unknown, command: Command) =>
      perform(command, async (session) => ({
        json: await session.call(upkeepApi.reindex, {}),
        text: 'The indexes were rebuilt.',
      })),
    );
  program
    .command('backup')
    .description('copy the catalog, even while it is in use')
    .argument('[out]', "the file to write (default: a new one in the catalog's backup folder)")
    .action((out: string | undefined, _: unknown, command: Command) =>
      perform(command, async (session) => {
        const report = await session.call(upkeepApi.backUp, { output: out ? session.output(out) : undefined });
        return { json: report, text: `Backed up to ${report.path}` };
      }),
    );
  program
    .command('restore')
    .description('replace the catalog with a backup, keeping a copy of what it replaces')
    .argument('<backup>')
    .action((backup: string, _: unknown, command: Command) =>
      perform(
        command,
        async (session) => {
          const report = await session.call(deskApi.restore, { file: session.input(backup) });
          return { json: report, text: `Restored.${report.kept ? ` What it replaced is kept as ${report.kept}` : ''}` };
        },
        { create: true },
      ),
    );
};
