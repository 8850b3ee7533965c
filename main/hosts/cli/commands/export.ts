import { type Command, Option } from 'commander';
import { type ExportReport, exportApi, exportCounts, type Selection } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { KINDS, type Kind } from '#shared/catalog/entry.ts';
import { contentsInWords, destinationInWords, leftOutInWords, takenBackInWords } from '#shared/export/wording.ts';
import { perform, type Register, wholeNumber } from '../command.ts';
import { withWriteFlags, writeOptionsOf } from '../file-options.ts';
import type { Outcome, Session } from '../session.ts';

interface Flags {
  output?: string;
  type: Kind;
  query: string;
  batch?: number;
  fromChange?: number;
  profile?: string;
  changed?: boolean;
  markSent?: boolean;
  alreadySent?: boolean;
  dryRun?: boolean;
  again?: number;
  takeBack?: number;
}

const CHOICES = [
  'to',
  'encoding',
  'columns',
  'type',
  'query',
  'batch',
  'fromChange',
  'profile',
  'changed',
  'markSent',
  'dryRun',
];

export const register: Register = (program) => {
  const command = withWriteFlags(program.command('export'))
    .description('write records to a file, in the order that they entered the catalog')
    .addOption(new Option('--type <type>', 'the kind of record').choices(KINDS).default('bib'))
    .option('--query <query>', 'only the records that this search finds', '')
    .addOption(
      new Option('--batch <id>', 'only the records that this batch loaded').argParser(wholeNumber).conflicts('query'),
    )
    .addOption(
      new Option('--from-change <id>', 'only the records that this change set, such as an import, wrote')
        .argParser(wholeNumber)
        .conflicts(['query', 'batch']),
    )
    .option('--profile <name>', 'write for an ILS: koha, evergreen, sierra, symphony, destiny, "MARC 21", or your own')
    .option('--changed', 'only what is waiting to be sent with the profile, which then counts as sent')
    .option('--mark-sent', 'count the written records as sent, without --changed')
    .addOption(
      new Option('--already-sent', 'count the records as sent, and write no file').conflicts(['output', 'dryRun']),
    )
    .option('--dry-run', 'list what the ILS would reject or mangle, and write nothing')
    .addOption(
      new Option('--again <id>', 'write an export of the log again, as it was')
        .argParser(wholeNumber)
        .conflicts([...CHOICES, 'alreadySent']),
    )
    .addOption(
      new Option('--take-back <id>', 'make the records of a logged export wait again, as after a load that failed')
        .argParser(wholeNumber)
        .conflicts([...CHOICES, 'alreadySent', 'again', 'output']),
    )
    .action((flags: Flags) => perform(command, (session) => exportRecords(session, command, flags)));
  // A profile has a format of its own.
  command.options.find(({ long }) => long === '--to')?.makeOptionMandatory(false);

  program
    .command('exports')
    .description('show the log of exports and pushes, the newest first')
    .option('--limit <n>', 'how many to show', wholeNumber, 25)
    .action(({ limit }: { limit: number }, log: Command) =>
      perform(log, async (session) => {
        const exports = await session.call(exportApi.log, { limit });
        const lines = exports.map((each) =>
          [each.id, each.at, each.profile ?? 'No profile', each.scope, counted(each.written, 'record')]
            .concat(destinationInWords(each))
            .join('  '),
        );
        return { json: { exports }, text: lines.join('\n') || 'Nothing has been exported yet.' };
      }),
    );
};

async function exportRecords(session: Session, command: Command, flags: Flags): Promise<Outcome> {
  const { type, query, batch, fromChange: change, profile, changed, markSent } = flags;
  if (flags.again !== undefined)
    return outcome(await session.call(exportApi.again, { export: flags.again, output: session.output(flags.output) }));
  if (flags.takeBack !== undefined) {
    const json = await session.call(exportApi.takeBack, { export: flags.takeBack });
    return { json, text: takenBackInWords(json.takenBack) };
  }

  const scope = batch !== undefined ? { batch } : change !== undefined ? { change } : { search: { type, query } };
  const selection: Selection = { type, changed, scope };
  if (flags.alreadySent) {
    if (profile === undefined) throw new Failure('usage', '--already-sent needs --profile NAME.');
    const json = await session.call(exportApi.markSent, { ...selection, profile });
    const marked = counted(json.marked, 'record now counts', 'records now count');
    return { json, text: `${marked} as sent. To undo: marcdesk export --take-back ${json.export}` };
  }

  const { encoding, ...options } = writeOptionsOf(command);
  if (!options.format && profile === undefined) throw new Failure('usage', 'Give --to FORMAT, or --profile NAME.');
  const chosen = command.getOptionValueSource('encoding') === 'default' ? options : { ...options, encoding };
  const request = { ...selection, profile, options: chosen };
  if (!flags.dryRun)
    return outcome(await session.call(exportApi.run, { ...request, markSent, output: session.output(flags.output) }));
  return outcome(exportCounts(await session.call(exportApi.preflight, request)), 'Would write');
}

function outcome(report: Omit<ExportReport, 'export'>, verb = 'Wrote'): Outcome {
  const { rejected, copiesLeftOut, problems } = report;
  const summary = `${verb} ${contentsInWords(report)}${rejected ? `; ${rejected} rejected` : ''}.`;
  const text = copiesLeftOut > 0 ? `${summary} ${leftOutInWords(copiesLeftOut)}` : summary;
  return { json: report, text, problems, needsPerson: problems.length > 0 };
}
