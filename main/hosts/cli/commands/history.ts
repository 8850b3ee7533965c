import type { Command } from 'commander';
import { historyApi } from '#shared/api/history.ts';
import { describeEffect } from '#shared/catalog/count.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

export const register: Register = (program) => {
  program
    .command('history')
    .description('list the change sets, newest first')
    .option('--limit <n>', 'how many to list, up to 1000', wholeNumber, 25)
    .option('--offset <n>', 'how many to pass over', wholeNumber, 0)
    .action(({ limit, offset }: { limit: number; offset: number }, command: Command) =>
      perform(command, async (session) => {
        const changes = await session.call(historyApi.list, { limit, offset });
        const lines = changes.map((change) => {
          const when = new Date(change.at).toLocaleString('sv').slice(0, 16);
          const effect = describeEffect(change) + (change.undone ? '; undone' : '');
          return `${String(change.id).padStart(6)}  ${when}  ${change.operator}  ${change.summary} (${effect})`;
        });
        return { json: { changes }, text: lines.join('\n') || 'Nothing has been changed yet.' };
      }),
    );
};
