import { type Command, Option } from 'commander';
import { EXTRACTORS } from '#main/staging/extractor.ts';
import { authorityApi } from '#shared/api/authority.ts';
import type { ImportInput, ImportReport } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';
import { type ImportOptions, NO_MATCH, ON_MATCH, SOURCES } from '#shared/staging/options.ts';
import { describeLoad } from '#shared/staging/wording.ts';
import { readOptionsOf, saveSetAside, withReadFlags, withSetAsideFlag } from './file-options.ts';
import type { Outcome, Session } from './session.ts';

/** Adds the files and the flags that `import` and `stage` share. */
export function withImportFlags(command: Command): Command {
  const noMatch = new Option('--no-match <action>', 'what to do with the rest (default: add)').choices(NO_MATCH);
  // Commander takes a flag that begins with --no- for the negation of another, here of --match.
  noMatch.negate = false;
  withSetAsideFlag(withReadFlags(command))
    .argument('<file...>')
    .option('--profile <name>', 'saved import options; the other flags win over them')
    .option('--match <rule>', 'identifiers (the default), none, or the name of a match rule of your own')
    .addOption(new Option('--on-match <action>', 'what to do with a match (default: replace)').choices(ON_MATCH))
    .addOption(noMatch)
    .option('--recipe <name>', 'a saved recipe to run on each record first')
    .addOption(new Option('--source <system>', 'the ILS that the files came from').choices(Object.keys(SOURCES)));
  for (const extractor of EXTRACTORS) {
    const choices = extractor.choices(undefined).map(({ value }) => value);
    command.option(`--${extractor.option} <system>`, `${extractor.description} (${choices.join(', ')})`);
  }
  return command;
}

/** What the flags ask for. The records that cannot be read are saved first, if that is among it. */
export async function importInputOf(command: Command, session: Session, paths: string[]): Promise<ImportInput> {
  const { profile, match, onMatch, noMatch, recipe, source } = command.opts<ImportOptions & { profile?: string }>();
  const chosen = EXTRACTORS.map(({ option }) => [option, command.getOptionValue(option)]);
  const extract = Object.fromEntries(chosen.filter(([, value]) => value !== undefined));
  const sources = paths.map((path) => ({ file: session.input(path), options: readOptionsOf(command) }));
  await saveSetAside(session, command, sources);
  return { sources, profile, options: { match, onMatch, noMatch, recipe, source, extract } };
}

export async function loadOutcome(session: Session, report: ImportReport): Promise<Outcome> {
  const { change, batch, review, rejected } = report;
  const lines = [`Read ${counted(report.read, 'record')}: ${describeLoad(report)}.`];
  if (change !== null) lines.push(`To undo: marcdesk undo ${change}`);
  // Only an overlay can rename an authority, and only people read this line.
  const flips =
    change !== null && report.updated > 0 && !session.json
      ? await session.call(authorityApi.pending, { change })
      : undefined;
  if (flips?.count)
    lines.push(
      `${counted(flips.count, 'heading awaits', 'headings await')} a flip. To see them: marcdesk flip --dry-run`,
    );
  if (review > 0) {
    lines.push(
      `Review batch ${batch} under Import in the window, or decide for all: marcdesk commit ${batch} --held skip`,
    );
  }
  return { json: report, text: lines.join('\n'), problems: report.problems, needsPerson: review + rejected > 0 };
}
