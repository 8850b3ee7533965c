import SearchIcon from '@mui/icons-material/Search';
import { Button, MenuItem, Stack, TextField } from '@mui/material';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { Failure } from '#shared/api/failure.ts';
import { queryOf, searchOf } from '#shared/lookup/search.ts';
import type { Index, Target } from '#shared/lookup/target.ts';
import { TargetTicks } from './TargetTicks.tsx';
import { useTargetChoice } from './targets.ts';

interface Props {
  /** The first box takes the cursor when this becomes true. */
  active: boolean;
  busy: boolean;
  onSearch(targets: Target[], query: string): void;
  onStop(): void;
}

const BOXES: Record<Target['kind'], [index: Index, label: string, width: number][]> = {
  bib: [
    ['isbn', 'ISBN', 4],
    ['title', 'Title', 6],
    ['author', 'Author', 4],
    ['lccn', 'LCCN', 3],
    ['issn', 'ISSN', 3],
    ['any', 'Any words', 4],
  ],
  authority: [
    ['author', 'Name', 6],
    ['subject', 'Subject', 5],
    ['title', 'Title', 5],
    ['lccn', 'LCCN', 3],
    ['any', 'Any words', 4],
  ],
};

function faultOf(query: string): string | undefined {
  try {
    searchOf(query);
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  }
}

export function SearchForm({ active, busy, onSearch, onStop }: Props): ReactElement {
  const [kind, setKind] = useState<Target['kind']>('bib');
  const [typed, setTyped] = useState<Partial<Record<Index, string>>>({});
  const [fault, setFault] = useState<string>();
  const choice = useTargetChoice(kind);
  const first = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!active) return;
    first.current?.focus();
    first.current?.select();
  }, [active]);

  const search = (): void => {
    const query = queryOf(typed);
    const obstacle = faultOf(query) ?? (choice.chosen.length === 0 ? 'Tick at least one target.' : undefined);
    setFault(obstacle);
    if (obstacle) return;
    onSearch(choice.chosen, query);
    // The next scan then takes the place of this one.
    if (document.activeElement === first.current) first.current?.select();
  };
  return (
    <Stack
      component="form"
      spacing={0.75}
      onSubmit={(event) => {
        event.preventDefault();
        search();
      }}
      sx={{ px: 2, pt: 2, pb: 0.75, borderBottom: 1, borderColor: 'divider' }}
    >
      <Stack direction="row" spacing={1}>
        <TextField
          select
          label="Find"
          value={kind}
          onChange={({ target }) => {
            setKind(target.value as Target['kind']);
            setTyped({});
          }}
          sx={{ width: 140, flexShrink: 0 }}
        >
          <MenuItem value="bib">Bibliographic</MenuItem>
          <MenuItem value="authority">Authorities</MenuItem>
        </TextField>
        {BOXES[kind].map(([index, label, width], at) => (
          <TextField
            key={index}
            label={label}
            inputRef={at === 0 ? first : undefined}
            autoComplete="off"
            value={typed[index] ?? ''}
            onChange={({ target }) => setTyped({ ...typed, [index]: target.value })}
            sx={{ flex: width }}
          />
        ))}
        <Button type="submit" variant="contained" startIcon={<SearchIcon />} disabled={!choice.all}>
          Search
        </Button>
        <Button onClick={busy ? onStop : () => setTyped({})}>{busy ? 'Stop' : 'Clear'}</Button>
      </Stack>
      {fault && (
        <Stack role="alert" sx={{ color: 'error.main' }}>
          {fault}
        </Stack>
      )}
      <TargetTicks choice={choice} />
    </Stack>
  );
}
