import type { Command } from 'commander';
import { historyApi } from '#shared/api/history.ts';
import { counted } from '#shared/catalog/count.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

export const register: Register = (program) => {
  program
    .command('undo')
    .description('put back what a change set changed; a record that changed again since is left and listed')
    .argument('<change>', 'its number, as `history` lists it', wholeNumber)
    .action((change: number, _: unknown, command: Command) =>
      perform(command, async (session) => {
        const report = await session.call(historyApi.undo, { change });
        const kept = report.conflicts.map(({ id, title, reason }) => `Kept record ${id}, “${title}”. ${reason}`);
        const redo = report.change === null ? '' : ` To redo: marcdesk undo ${report.change}`;
        return {
          json: report,
          text: [...kept, `Restored ${counted(report.restored, 'record')}.${redo}`].join('\n'),
          needsPerson: kept.length > 0,
        };
      }),
    );
};
