import { type Command, InvalidArgumentError, Option } from 'commander';
import { type SearchRequest, type SearchResult, SORTS, searchApi } from '#shared/api/search.ts';
import { counted } from '#shared/catalog/count.ts';
import { KINDS, SCHEMAS } from '#shared/catalog/entry.ts';
import { perform, type Register, wholeNumber } from '../command.ts';

type Filters = SearchRequest['filters'];
type Flags = Omit<SearchRequest, 'query' | 'filters'> & { filter?: Filters };

export const register: Register = (program) => {
  program
    .command('search')
    .description('find records; an empty query finds them all')
    .argument('[query...]', 'words, "a phrase", AND, OR, NOT, NEAR/3, wildcards, and prefixes such as title: or 650:')
    .addOption(new Option('--type <type>', 'the kind of record').choices(KINDS).default('bib'))
    .addOption(new Option('--schema <schema>', 'only the records in this schema').choices(SCHEMAS))
    .addOption(new Option('--mode <mode>', 'how words join').choices(['all', 'any', 'phrase']).default('all'))
    .addOption(new Option('--sort <sort>', 'the order of the hits').choices(SORTS).default('title'))
    .option('--filter <facet=value>', 'only the records with this facet value; can be repeated', addFilter)
    .option('--limit <n>', 'the number of hits to show', wholeNumber, 25)
    .option('--offset <n>', 'the number of hits to skip', wholeNumber, 0)
    .option('--facet-limit <n>', 'the number of values to show for each facet', wholeNumber, 5)
    .option('--show-all', 'include the records that a setting hides')
    .action((words: string[], { filter, ...flags }: Flags, command: Command) =>
      perform(command, async (session) => {
        const result = await session.call(searchApi.run, { ...flags, query: words.join(' '), filters: filter });
        const { total, hits, facets, suggestions, expansions, hidden } = result;
        return {
          json: { total, hits, facets, suggestions, expansions, hidden: hidden?.count ?? 0 },
          text: describe(result, flags.offset),
        };
      }),
    );
};

function addFilter(text: string, filters: Filters = []): Filters {
  const [, facet, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!facet || !value) throw new InvalidArgumentError('Write it as FACET=VALUE, such as language=fre.');
  return [...filters, { facet, value }];
}

function describe(
  { total, hits, facets, facetInfo, suggestions, expansions, hidden }: SearchResult,
  offset: number,
): string {
  const width = String(offset + hits.length).length;
  const listed = hits.flatMap(({ id, title, author, details }, at) => [
    `${String(offset + at + 1).padStart(width)}. ${title}`,
    `${' '.repeat(width + 2)}${[author, ...details.map(({ text }) => text), `id ${id}`].filter(Boolean).join(' · ')}`,
  ]);
  const counts = Object.entries(facets)
    .filter(([, values]) => values.length > 0)
    .map(
      ([name, values]) =>
        `${facetInfo[name]?.label}: ${values.map(({ label, count }) => `${label} (${count})`).join('; ')}`,
    );
  const notes = [
    `${counted(total, 'record')} found.`,
    ...(hidden ? [`Hidden ${hidden.what}: ${hidden.count}. --show-all lists them.`] : []),
    ...expansions.filter(({ added }) => added.length > 0).map(({ label, added }) => `${label}: ${added.join('; ')}`),
    ...(suggestions.length > 0 ? [`Did you mean: ${suggestions.map(({ text }) => text).join('; ')}?`] : []),
  ];
  return [notes, listed, counts]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
