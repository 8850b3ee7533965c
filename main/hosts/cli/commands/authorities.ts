import { type Command, Option } from 'commander';
import { authorityApi, type Flip } from '#shared/api/authority.ts';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { recordsApi } from '#shared/api/records.ts';
import { LINKERS, type Linker } from '#shared/authority/link.ts';
import { counted } from '#shared/catalog/count.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

function flipJson({ id, kind, controlNumber, before, from, to, reason, doubtful, doubt }: Flip): object {
  return { id, kind, controlNumber, tag: before.tag, from, to, reason, doubtful, doubt };
}

function flipLine({ id, controlNumber, before, from, to, doubt }: Flip): string {
  return `${controlNumber ?? `record ${id}`}  ${before.tag}  ${from}  ->  ${to}${doubt ? `\n    Doubtful: ${doubt}` : ''}`;
}

export const register: Register = (program) => {
  program
    .command('link')
    .description('count the links from headings to authorities, and settle the ambiguous ones')
    .addOption(
      new Option('--linker <mode>', 'of several authorities, take none, or the first or last to enter the catalog')
        .choices(LINKERS)
        .default('default'),
    )
    .action(({ linker }: { linker: Linker }, command: Command) =>
      perform(command, async (session) => {
        const counts = await session.call(authorityApi.link, { linker });
        const [ambiguous, unmatched] = [counts.ambiguous, counts.unmatched].map((count) =>
          count.toLocaleString('en-US'),
        );
        const next = counts.pending > 0 ? ` To see ${counted(counts.pending, 'flip')}: marcdesk flip --dry-run` : '';
        return {
          json: counts,
          text: `${counted(counts.linked, 'heading')} linked, ${ambiguous} ambiguous, ${unmatched} unmatched.${next}`,
          needsPerson: counts.ambiguous > 0,
        };
      }),
    );

  program
    .command('flip')
    .description('change variant and outdated headings to the form of their authorities')
    .option('--dry-run', 'list the flips, and change nothing')
    .option('--doubtful', 'make the doubtful flips too')
    .action(({ dryRun = false, doubtful }: { dryRun?: boolean; doubtful?: boolean }, command: Command) =>
      perform(command, async (session) => {
        const report = await session.call(authorityApi.flip, { dryRun, doubtful: doubtful ? 'all' : [], list: true });
        const { change, flips, held } = report;
        const what = `${counted(report.flipped, 'heading')} in ${counted(report.records, 'record')}`;
        const lines = [...flips, ...held].map(flipLine);
        lines.push(
          dryRun
            ? `Would flip ${what}.`
            : `Flipped ${what}.${change === null ? '' : ` To undo: marcdesk undo ${change}`}`,
        );
        if (held.length > 0) lines.push(`${counted(held.length, 'doubtful flip')} left out; --doubtful takes them in.`);
        return {
          json: { change, flips: (dryRun ? [...flips, ...held] : flips).map(flipJson), held: held.map(flipJson) },
          text: lines.join('\n'),
        };
      }),
    );

  program
    .command('merge')
    .description('merge two authorities and move their headings, or two bibliographic records and move their copies')
    .argument('<keep>', 'the id of the record to keep, as `search` lists it', wholeNumber)
    .argument('<drop>', 'the id of the one to drop; an authority’s heading stays as a variant', wholeNumber)
    .action((keep: number, drop: number, _: unknown, command: Command) =>
      perform(command, async (session) => {
        if ((await session.call(recordsApi.get, { id: keep })).kind === 'bib') {
          const merged = await session.call(duplicatesApi.merge, { keep: { id: keep }, drop: { id: drop } });
          return { json: merged, text: `Merged record ${drop} into ${keep}. To undo: marcdesk undo ${merged.change}` };
        }
        const { change, summary, flipped } = await session.call(authorityApi.merge, { keep, drop });
        return {
          json: { change, flipped },
          text: `${summary}, and moved ${counted(flipped, 'heading')}. To undo: marcdesk undo ${change}`,
        };
      }),
    );
};
