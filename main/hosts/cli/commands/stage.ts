import { type Command, Option } from 'commander';
import { type Batch, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { type Action, OUTCOMES } from '#shared/staging/proposal.ts';
import { describeBatchState } from '#shared/staging/wording.ts';
import { perform, type Register, wholeNumber } from '../command.ts';
import { importInputOf, loadOutcome, withImportFlags } from '../import-options.ts';

const WORDS = { new: 'new', matched: 'matched', review: 'for review', rejected: 'rejected' };

function batchLine(batch: Batch): string {
  return `${batch.id}  ${batch.stagedAt.slice(0, 10)}  ${batch.name}: ${describeBatchState(batch)}`;
}

export const register: Register = (program) => {
  withImportFlags(program.command('stage'))
    .description('match the records of files and keep them as a batch, changing nothing until it is committed')
    .action((paths: string[], _: unknown, command: Command) =>
      perform(
        command,
        async (session) => {
          const report = await session.call(stagingApi.stage, await importInputOf(command, session, paths));
          const { batch, read, review, rejected, problems } = report;
          const counts = OUTCOMES.map((outcome) => counted(report[outcome], WORDS[outcome], WORDS[outcome])).join(', ');
          const text = `Staged ${counted(read, 'record')} as batch ${batch}: ${counts}.\nTo load it: marcdesk commit ${batch}`;
          return { json: report, text, problems, needsPerson: review + rejected > 0 };
        },
        { create: true },
      ),
    );

  program
    .command('commit')
    .description('load a staged batch as one change; records held for review stay in it')
    .argument('<batch>', 'its number, as `stage` and `batches` give it', wholeNumber)
    .addOption(
      new Option('--held <action>', 'decide for the records held for review').choices([
        'add',
        'replace',
        'merge',
        'skip',
        'delete',
      ]),
    )
    .action((batch: number, { held }: { held?: Action }, command: Command) =>
      perform(command, async (session) => loadOutcome(session, await session.call(stagingApi.commit, { batch, held }))),
    );

  program
    .command('load-report')
    .description('save what became of each record of a batch, as a spreadsheet')
    .argument('<batch>', 'its number', wholeNumber)
    .option('-o, --output <file>', 'a .xlsx or .csv file (default: CSV on standard output)')
    .action((batch: number, { output }: { output?: string }, command: Command) =>
      perform(command, async (session) => {
        const format = /\.xlsx$/i.test(output ?? '') ? 'xlsx' : 'csv';
        const report = await session.call(stagingApi.saveReport, { batch, output: session.output(output), format });
        return { json: report, text: `Wrote ${counted(report.written, 'row')}.` };
      }),
    );

  program
    .command('batches')
    .description('list the staged and committed batches, newest first')
    .action((_: unknown, command: Command) =>
      perform(command, async (session) => {
        const batches = await session.call(stagingApi.batches, { limit: 200 });
        return { json: { batches }, text: batches.map(batchLine).join('\n') || 'There is no batch.' };
      }),
    );
};
