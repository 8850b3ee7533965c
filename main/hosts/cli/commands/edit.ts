import { statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { recipesApi } from '#shared/api/recipes.ts';
import { counted } from '#shared/catalog/count.ts';
import { KINDS, type Kind } from '#shared/catalog/entry.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { toMnemonicLine } from '#shared/exchange/mnemonic.ts';
import { differences } from '#shared/marc/difference.ts';
import { controlValue } from '#shared/marc/record.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';
import { perform, type Register } from '../command.ts';
import type { Outcome, Session } from '../session.ts';

interface Flags {
  recipe: string;
  query: string;
  type?: Kind;
  dryRun?: boolean;
}

const PAGE = 500;

export const register: Register = (program) => {
  program
    .command('edit')
    .description('run a recipe on many records, as one change that can be undone')
    .requiredOption('--recipe <file>', 'a recipe file, or the name of a saved or shipped recipe')
    .option('--query <query>', 'only the records that this search finds', '')
    .addOption(new Option('--type <type>', "the kind of record (default: the recipe's, or bib)").choices(KINDS))
    .option('--dry-run', 'show before and after for every record, and change nothing')
    .action((flags: Flags, command: Command) =>
      perform(command, async (session) => {
        const recipe = await recipeOf(session, flags.recipe);
        const scope = { search: { type: flags.type ?? recipe.kind ?? 'bib', query: flags.query } };
        if (flags.dryRun) return dryRun(session, recipe, scope);
        const report = await session.call(recipesApi.run, { recipe, on: scope });
        const undo = report.change === null ? '' : ` To undo: marcdesk undo ${report.change}`;
        return {
          json: report,
          text: `Changed ${report.updated.toLocaleString('en-US')} of ${counted(report.examined, 'record')}.${undo}`,
          problems: report.problems,
          needsPerson: report.problems.length > 0,
        };
      }),
    );
};

function recipeOf(session: Session, given: string): Promise<Recipe> {
  const isFile = /\.json$/i.test(given) || statSync(given, { throwIfNoEntry: false })?.isDirectory() === false;
  return isFile
    ? session.call(recipesApi.readFile, { file: session.input(given) })
    : session.call(recipesApi.named, { name: given });
}

async function dryRun(session: Session, recipe: Recipe, scope: Scope): Promise<Outcome> {
  const { examined, records, problems } = await session.call(recipesApi.preview, { recipe, scope });
  const changes: ListedChange[] = [];
  for (let at = 0; at < records.length; at += PAGE) {
    const ids = records.slice(at, at + PAGE).map(([id]) => id);
    changes.push(...(await session.call(recipesApi.changes, { recipe, ids })).map(listed));
  }
  const shown = changes.map(({ id, title, removed, added, warnings }) =>
    [
      `Record ${id}: ${title}`,
      ...removed.map((line) => `- ${line}`),
      ...added.map((line) => `+ ${line}`),
      ...warnings.map((warning) => `! ${warning}`),
      '',
    ].join('\n'),
  );
  const total = `${records.length.toLocaleString('en-US')} of ${counted(examined, 'record')} would change.`;
  return {
    json: { change: null, examined, updated: records.length, changes, problems },
    text: [...shown, `${total} Nothing was changed.`].join('\n'),
    problems,
    needsPerson: problems.length > 0,
  };
}

interface ListedChange extends Record<'removed' | 'added' | 'warnings', string[]> {
  id: number;
  controlNumber: string | null;
  title: string;
}

function listed({ id, title, before, after, warnings = [] }: RecordChange): ListedChange {
  const rows = differences(before, after);
  const lines = (wanted: string): string[] =>
    rows.flatMap(({ state, field }) => (state === wanted ? toMnemonicLine(field) : []));
  const controlNumber = controlValue(before, '001') ?? null;
  return { id, controlNumber, title, removed: lines('removed'), added: lines('added'), warnings };
}
