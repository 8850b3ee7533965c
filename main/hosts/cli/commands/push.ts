import { Option } from 'commander';
import { type Choice, type Decision, kohaApi, type PushConflict } from '#shared/api/koha.ts';
import { pushInWords } from '#shared/koha/wording.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

interface Flags {
  profile: string;
  dryRun?: boolean;
  type?: 'bib' | 'authority';
  query?: string;
  all?: boolean;
  deletions?: boolean;
}

const CONFLICTS_SHOWN = 50;
const DECISIONS: Record<Choice, string> = {
  keep: 'leave Koha as it is',
  overwrite: 'replace what Koha has',
  add: 'add it to Koha as new',
  delete: 'delete it in Koha',
};

export const register: Register = (program) => {
  const command = program
    .command('push')
    .description('send what is waiting to Koha through its REST API: authorities, then records and their items')
    .requiredOption('--profile <name>', 'an export profile that has a Koha connection')
    .option('--dry-run', 'say what would be done, and change nothing')
    .addOption(new Option('--type <type>', 'only this kind of record').choices(['bib', 'authority']))
    .option('--query <query>', 'only the records that this search finds')
    .option('--all', 'also the records that count as sent')
    .option('--deletions', 'delete in Koha what was deleted here, unless it changed there');
  for (const [choice, meaning] of Object.entries(DECISIONS)) {
    const gather = (id: string, ids: number[] = []): number[] => [...ids, wholeNumber(id)];
    command.option(`--${choice} <id>`, `settle a conflict: ${meaning}; repeatable`, gather);
  }
  command.action(({ profile, dryRun, type, query, all, deletions }: Flags) =>
    perform(command, async (session) => {
      const decisions = (Object.keys(DECISIONS) as Choice[]).flatMap((choice): Decision[] =>
        (command.getOptionValue(choice) ?? []).map((id: number) => ({ id, choice })),
      );
      const scope = query === undefined ? undefined : { search: { type, query } };
      const report = await session.call(kohaApi.push, {
        profile,
        dryRun,
        type,
        scope,
        changed: !all,
        deletions,
        decisions,
      });
      const { conflicts, problems, interrupted } = report;
      const more = conflicts.length - CONFLICTS_SHOWN;
      const lines = [
        pushInWords(report),
        ...conflicts.slice(0, CONFLICTS_SHOWN).map(conflictLine),
        more > 0 && `There are ${more} more conflicts; --json lists them all.`,
        interrupted,
      ];
      return {
        json: { ...report, conflicts: conflicts.map(({ theirs: _, ours: __, ...conflict }) => conflict) },
        text: lines.filter(Boolean).join('\n'),
        problems,
        needsPerson: conflicts.length + problems.length > 0 || interrupted !== null,
      };
    }),
  );
};

function conflictLine({ id, title, message, choices }: PushConflict): string {
  return `Conflict: “${title}”: ${message} Settle it with ${choices.map((choice) => `--${choice} ${id}`).join(' or ')}.`;
}
