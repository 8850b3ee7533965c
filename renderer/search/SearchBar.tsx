import ClearIcon from '@mui/icons-material/Close';
import SearchIcon from '@mui/icons-material/Search';
import AdvancedIcon from '@mui/icons-material/Tune';
import { Button, IconButton, InputAdornment, MenuItem, Stack, TextField } from '@mui/material';
import type { KeyboardEvent, ReactElement, ReactNode, RefObject } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { searchApi } from '#shared/api/search.ts';
import { KIND_LABELS, KINDS, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import type { Change, PaneState } from './state.ts';

interface Props {
  state: PaneState;
  change: Change;
  input: RefObject<HTMLInputElement | null>;
  malformed: boolean;
  advanced: boolean;
  onAdvanced(open: boolean): void;
  onEnter(): void;
  onDown(): void;
  /** The menu of saved searches. */
  children: ReactNode;
}

const ANY = 'any';
const MODES = [
  { value: 'all', label: 'All words' },
  { value: 'any', label: 'Any word' },
  { value: 'phrase', label: 'Phrase' },
] as const;

export function SearchBar(props: Props): ReactElement {
  const { state, change, input, advanced } = props;
  const held = useApi(searchApi.schemas, {}).data ?? [];
  const kinds = KINDS.filter(
    (kind) => kind === 'bib' || kind === state.type || held.some((each) => each.kind === kind),
  );
  const schemas = [
    ...new Set([...held.filter(({ kind }) => kind === state.type).map(({ schema }) => schema), state.schema]),
  ].filter((schema) => schema !== undefined);
  const type = (query: string): void => {
    props.onAdvanced(false);
    change({ query });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') props.onEnter();
    else if (event.key === 'ArrowDown') props.onDown();
    else if (event.key === 'Escape') type('');
    else return;
    event.preventDefault();
  };
  const clear = (
    <IconButton
      aria-label="Clear the search"
      edge="end"
      tabIndex={-1}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => type('')}
    >
      <ClearIcon fontSize="small" />
    </IconButton>
  );
  return (
    <Stack component="search" direction="row" spacing={1} sx={{ px: 2, pt: 1.5, pb: 1, alignItems: 'center' }}>
      <TextField
        inputRef={input}
        value={state.query}
        error={props.malformed}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
        placeholder="Title, author, subject, ISBN or barcode"
        sx={{ flex: 1, minWidth: 200 }}
        slotProps={{
          htmlInput: {
            role: 'searchbox',
            'aria-label': 'Search the catalog',
            spellCheck: false,
            autoComplete: 'off',
            dir: 'auto',
          },
          input: {
            startAdornment: (
              <InputAdornment position="start">
                <SearchIcon fontSize="small" />
              </InputAdornment>
            ),
            endAdornment: state.query !== '' && clear,
          },
        }}
      />
      <TextField
        select
        label="Match"
        value={state.mode}
        disabled={advanced}
        sx={{ width: 116 }}
        onChange={({ target }) => change({ mode: MODES.find(({ value }) => value === target.value)?.value ?? 'all' })}
      >
        {MODES.map(({ value, label }) => (
          <MenuItem key={value} value={value}>
            {label}
          </MenuItem>
        ))}
      </TextField>
      <TextField
        select
        label="Type"
        value={state.type}
        sx={{ width: 190 }}
        onChange={({ target }) =>
          change({ type: KINDS.find((kind) => kind === target.value) ?? 'bib', schema: undefined, filters: [] })
        }
      >
        {kinds.map((kind) => (
          <MenuItem key={kind} value={kind}>
            {KIND_LABELS[kind].many}
          </MenuItem>
        ))}
      </TextField>
      <TextField
        select
        label="Schema"
        value={state.schema ?? ANY}
        sx={{ width: 112 }}
        onChange={({ target }) => change({ schema: schemas.find((schema) => schema === target.value) })}
      >
        <MenuItem value={ANY}>Any</MenuItem>
        {schemas.map((schema) => (
          <MenuItem key={schema} value={schema}>
            {SCHEMA_LABELS[schema]}
          </MenuItem>
        ))}
      </TextField>
      {state.type === 'bib' && <LanguagePicker state={state} change={change} />}
      <Button startIcon={<AdvancedIcon />} aria-expanded={advanced} onClick={() => props.onAdvanced(!advanced)}>
        Advanced
      </Button>
      {props.children}
    </Stack>
  );
}

/** Offers the languages that the catalog has, and stands for the first language among the filters. */
function LanguagePicker({ state: { filters }, change }: Pick<Props, 'state' | 'change'>): ReactElement {
  const languages = useApi(searchApi.facet, { criteria: {}, facet: 'language', limit: 1000 }).data?.values ?? [];
  const chosen = languages.find(({ value }) => value === filters.find(({ facet }) => facet === 'language')?.value);
  const choose = (value: string): void => {
    const others = filters.filter(({ facet }) => facet !== 'language');
    change({ filters: value === ANY ? others : [...others, { facet: 'language', value }] });
  };
  return (
    <TextField
      select
      label="Language"
      value={chosen?.value ?? ANY}
      onChange={({ target }) => choose(target.value)}
      sx={{ width: 116 }}
    >
      <MenuItem value={ANY}>Any</MenuItem>
      {languages.map(({ value, label }) => (
        <MenuItem key={value} value={value}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}
