import NothingIcon from '@mui/icons-material/SearchOff';
import { Box, Button, Stack } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useCatalogStatus } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { useFocusOnShow } from '#renderer/shell/focus.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { Welcome } from '#renderer/shell/Welcome.tsx';
import { KIND_LABELS, KINDS } from '#shared/catalog/entry.ts';
import { AdvancedForm } from './AdvancedForm.tsx';
import { FacetPanel } from './FacetPanel.tsx';
import { Remarks } from './Remarks.tsx';
import { ResultsPane } from './ResultsPane.tsx';
import { SavedSearches } from './SavedSearches.tsx';
import { SearchBar } from './SearchBar.tsx';
import { type Change, FRESH, type PaneState, searchOf, usePaneState, useRecent, useResults } from './state.ts';

export function SearchScreen(props: ScreenProps): ReactElement {
  const counts = useCatalogStatus()?.counts;
  if (!counts) return <Loading />;
  return Object.values(counts).some(Boolean) ? <SearchPane {...props} /> : <Welcome />;
}

function SearchPane({ tab, active }: ScreenProps): ReactElement {
  const [state, change] = usePaneState(tab);
  const [advanced, setAdvanced] = useState(false);
  const [recent, remember] = useRecent();
  // The advanced form says exactly what is wanted, so its query is never widened.
  const results = useResults(state, { active, widen: !advanced });
  const { result, asked, current, error } = results;
  const input = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const lastFocused = useRef<HTMLElement>(null);

  const toBox = (): void => {
    input.current?.focus();
    input.current?.select();
  };
  const toResults = (): void => {
    if (!error) remember(state);
    list.current?.focus();
  };
  // A scanner ends with Enter, and the next scan then replaces this one.
  const enter = (): void => {
    if (!error) remember(state);
    if (error?.position === undefined) input.current?.select();
    else input.current?.setSelectionRange(error.position, error.position + 1);
  };
  const open = (id: number): void => {
    remember(asked);
    void openRecord(id);
  };
  useFocusOnShow(active, () =>
    (lastFocused.current === list.current ? (list.current ?? input.current) : input.current)?.focus(),
  );
  useCommands(
    [
      { id: 'search.box', label: 'Go to the search box', keys: 'Ctrl+F', run: toBox },
      {
        id: 'search.advanced',
        label: advanced ? 'Close the advanced search' : 'Advanced search',
        keys: 'Ctrl+Shift+F',
        run: () => {
          setAdvanced(!advanced);
          if (advanced) toBox();
        },
      },
      { id: 'search.results', label: 'Go to the results', keys: 'Alt+R', run: toResults },
      { id: 'search.clear', label: 'Start a new search', run: () => change(FRESH) },
    ],
    active,
  );

  return (
    <Stack
      sx={{ height: '100%' }}
      onFocus={({ target }) => {
        lastFocused.current = target;
      }}
    >
      <SearchBar
        state={state}
        change={change}
        input={input}
        malformed={error?.position !== undefined}
        advanced={advanced}
        onAdvanced={setAdvanced}
        onEnter={enter}
        onDown={toResults}
      >
        <SavedSearches
          search={state}
          recent={recent}
          active={active}
          onChoose={(search) => change({ ...FRESH, ...searchOf(search) })}
        />
      </SearchBar>
      <Box sx={{ '&:not(:empty)': { mb: 1 } }}>
        <AdvancedForm open={advanced} state={state} change={change} onEnter={toResults} />
      </Box>
      <Remarks results={results} state={state} change={change} />
      <Stack direction="row" sx={{ flex: 1, minHeight: 0, borderTop: 1, borderColor: 'divider' }}>
        {result && (
          <FacetPanel
            key={asked.query}
            result={result}
            filters={state.filters}
            onChange={(filters) => change({ filters })}
          />
        )}
        {result && result.total > 0 ? (
          <ResultsPane
            result={result}
            asked={asked}
            current={current}
            change={change}
            list={list}
            onOpen={open}
            onLeave={toBox}
          />
        ) : (
          <Box sx={{ flex: 1 }}>{result ? <NothingFound asked={asked} change={change} /> : !error && <Loading />}</Box>
        )}
      </Stack>
    </Stack>
  );
}

function NothingFound({ asked, change }: { asked: PaneState; change: Change }): ReactElement {
  const counts = useCatalogStatus()?.counts ?? {};
  const limited = asked.filters.length > 0 || asked.schema !== undefined;
  const others = KINDS.filter((kind) => kind !== asked.type && counts[kind]);
  const text = counts[asked.type]
    ? 'Check the spelling, use fewer words, or end a word with * to find all that begin that way.'
    : `This catalog has no ${KIND_LABELS[asked.type].many.toLowerCase()} yet.`;
  return (
    <EmptyState Icon={NothingIcon} title="No records found" text={text}>
      {limited && (
        <Button variant="outlined" onClick={() => change({ filters: [], schema: undefined })}>
          Search without the limits
        </Button>
      )}
      {others.map((type) => (
        <Button key={type} onClick={() => change({ type, filters: [], schema: undefined })}>
          Search {KIND_LABELS[type].many.toLowerCase()}
        </Button>
      ))}
    </EmptyState>
  );
}
