import type { Command } from 'commander';
import { importApi } from '#shared/api/import.ts';
import { perform, type Register } from '../command.ts';
import { importInputOf, loadOutcome, withImportFlags } from '../import-options.ts';

export const register: Register = (program) => {
  withImportFlags(program.command('import'))
    .description('match the records of files and load them, as one change that can be undone')
    .action((paths: string[], _: unknown, command: Command) =>
      perform(
        command,
        async (session) =>
          loadOutcome(session, await session.call(importApi.run, await importInputOf(command, session, paths))),
        { create: true },
      ),
    );
};
