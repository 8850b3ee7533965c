import { Alert, Box, Button, Chip, Link, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { refresh, useApi } from '#renderer/shell/api.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { Failure } from '#shared/api/failure.ts';
import { searchApi } from '#shared/api/search.ts';
import { plainWords } from '#shared/search/query.ts';
import { type Change, type PaneState, type Results, toggled, useSettled } from './state.ts';

const WIDENED = {
  any: 'No record has all of these words. Showing those that have any of them.',
  beginning: 'No record has the last word as it stands. Showing words that begin that way.',
};
const TERMS_SHOWN = 25;
const SUGGESTION_PAUSE_MS = 250;

/** What stands between the box and the results: the chosen filters, and all that the pane has to say about a search. */
export function Remarks({
  results,
  state,
  change,
}: {
  results: Results;
  state: PaneState;
  change: Change;
}): ReactElement {
  const { result, asked, error } = results;
  return (
    <Stack
      direction="row"
      sx={{ px: 2, pb: 1, gap: '4px 8px', flexWrap: 'wrap', alignItems: 'center', '&:empty': { display: 'none' } }}
    >
      {state.filters.map((filter) => {
        const value = result?.filterLabels[asked.filters.indexOf(filter)] ?? filter.value;
        const remove = (): void => change({ filters: toggled(state.filters, filter) });
        const label = `${result?.facetInfo[filter.facet]?.label ?? filter.facet}: ${filter.facet === 'date' ? value.replace('..', '–') : value}`;
        return (
          <Chip
            key={`${filter.facet}=${filter.value}`}
            color="primary"
            variant="outlined"
            label={label}
            aria-label={`Remove ${label}`}
            onClick={remove}
            onDelete={remove}
            sx={{ maxWidth: 420 }}
          />
        );
      })}
      {state.filters.length > 1 && <Button onClick={() => change({ filters: [] })}>Remove all</Button>}
      {error ? (
        <Fault error={error} query={state.query} change={change} />
      ) : (
        result && (
          <>
            {result.widened && <Typography role="status">{WIDENED[result.widened]}</Typography>}
            {result.widened === 'any' && state.sort !== 'relevance' && (
              <Button onClick={() => change({ sort: 'relevance' })}>Best matches first</Button>
            )}
            {result.expansions.map(({ label, term, added }, at) => (
              <Typography key={at} color="textSecondary" sx={{ width: '100%' }}>
                {label} for “<bdi>{term}</bdi>”: {added.length === 0 ? 'no terms were added' : 'added '}
                <bdi>{added.slice(0, TERMS_SHOWN).join('; ')}</bdi>
                {added.length > TERMS_SHOWN && ` and ${added.length - TERMS_SHOWN} more`}
              </Typography>
            ))}
            {result.hidden && (
              <>
                <Typography color="textSecondary">{`Hidden ${result.hidden.what}: ${result.hidden.count.toLocaleString('en-US')}`}</Typography>
                <Button onClick={() => change({ showAll: true })}>Show all results</Button>
              </>
            )}
            <Suggestions asked={asked} change={change} />
          </>
        )
      )}
    </Stack>
  );
}

function Fault({ error, query, change }: { error: Failure; query: string; change: Change }): ReactElement {
  const at = error.position;
  const action =
    at === undefined ? (
      <Button color="inherit" onClick={() => refresh(searchApi.run)}>
        Try again
      </Button>
    ) : (
      <Button color="inherit" onClick={() => change({ query: plainWords(query).replace(/(?<!\S)[*?]+/g, '') })}>
        Search as plain words
      </Button>
    );
  return (
    <Alert
      severity={at === undefined ? 'error' : 'warning'}
      action={action}
      sx={{ width: '100%', py: 0, alignItems: 'center', '.MuiAlert-action': { pt: 0 } }}
    >
      {error.message}
      {at !== undefined && (
        <Box
          component="code"
          sx={{ ml: 2, fontFamily: CODE_FONT, whiteSpace: 'pre', mark: { textDecoration: 'underline' } }}
        >
          {query.slice(Math.max(0, at - 24), at)}
          <mark>{/^(?:[()"]|[^\s()]{1,24})/.exec(query.slice(at))?.[0]}</mark>
          {query
            .slice(at)
            .replace(/^(?:[()"]|[^\s()]{1,24})/, '')
            .slice(0, 16)}
        </Box>
      )}
    </Alert>
  );
}

/** Asked for apart from the results, and only in a pause, so that it never holds them up. */
function Suggestions({ asked, change }: { asked: PaneState; change: Change }): ReactElement | null {
  const { query, type, schema, mode, filters } = asked;
  const enabled = useSettled(query, SUGGESTION_PAUSE_MS) === query && query.trim() !== '';
  const suggestions = useApi(searchApi.suggest, { query, type, schema, mode, filters }, { enabled }).data;
  if (!suggestions?.length) return null;
  return (
    <Stack
      role="group"
      aria-label="Did you mean?"
      direction="row"
      sx={{ flexWrap: 'wrap', columnGap: 1.5, alignItems: 'baseline' }}
    >
      <Typography color="textSecondary">Did you mean?</Typography>
      {suggestions.map(({ text, query }) => (
        <Link key={query} component="button" variant="body1" onClick={() => change({ query })}>
          <bdi>{text}</bdi>
        </Link>
      ))}
    </Stack>
  );
}
