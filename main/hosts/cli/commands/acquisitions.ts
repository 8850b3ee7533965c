import type { Command } from 'commander';
import { licencesApi } from '#shared/api/licences.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { formatAmount } from '#shared/orders/money.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

export const register: Register = (program) => {
  program
    .command('license')
    .description('write the PDF or ONIX-PL file of a licence, as it came')
    .argument('<id>', 'the id that `search --type license` gives', wholeNumber)
    .option('-o, --output <file>', 'where to write it')
    .action((id: number, flags: { output?: string }, command: Command) =>
      perform(command, async (session) => {
        const json = await session.call(licencesApi.saveFile, { id, output: session.output(flags.output) });
        return { json, text: `Wrote ${counted(json.bytes, 'byte')}.` };
      }),
    );

  program
    .command('funds')
    .description('show what is allocated, ordered, paid and remaining in each fund and currency')
    .action((_: object, command: Command) =>
      perform(command, async (session) => {
        const funds = await session.call(ordersApi.funds, {});
        const columns = ['allocated', 'ordered', 'paid', 'remaining'] as const;
        const line = (name: string, cells: readonly string[]): string =>
          name.padEnd(24) + cells.map((cell) => cell.padStart(15)).join('');
        const lines = funds.map((fund) =>
          line(
            `${fund.code || 'No fund'} (${fund.currency})`,
            columns.map((column) => formatAmount(fund[column] ?? 'none')),
          ),
        );
        const text = lines.length > 0 ? [line('fund', columns), ...lines].join('\n') : 'There are no funds or orders.';
        return { json: { funds }, text };
      }),
    );
};
