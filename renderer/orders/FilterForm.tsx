import { Box, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { searchApi } from '#shared/api/search.ts';
import {
  FILTERS,
  FILTERS_SHOWN,
  type FilterName,
  type Filters,
  filterFaults,
  VIEWS,
  type View,
} from '#shared/orders/filters.ts';
import { STATUSES } from '#shared/orders/order.ts';
import { isLookUp, LookUpInput } from './LookUpInput.tsx';

interface Props {
  view: View;
  filters: Filters;
  /** Whether every filter is on show. One that is in use always is. */
  all: boolean;
  onChange(filters: Filters): void;
}

export function FilterForm({ view, filters, all, onChange }: Props): ReactElement {
  const formats = useApi(searchApi.fields, { type: 'bib' }).data?.find(({ name }) => name === 'format')?.choices;
  const faults = filterFaults(filters);
  const choicesOf = (name: FilterName): [string, string][] | undefined => {
    if (name === 'format') return (formats ?? []).map(({ value, label }) => [value, label]);
    const offered = name === 'status' ? VIEWS[view].offered : undefined;
    const { choices } = FILTERS[name];
    return offered?.map((status) => [status, STATUSES[status]]) ?? (choices && Object.entries(choices));
  };
  const input = (name: FilterName): ReactElement => {
    const { label, as } = FILTERS[name];
    const value = filters[name] ?? '';
    const set = (text: string): void => onChange({ ...filters, [name]: text || undefined });
    if (isLookUp(name)) return <LookUpInput key={name} field={name} label={label} value={value} onChange={set} />;
    const choices = choicesOf(name);
    const date = as === 'from' || as === 'to';
    return (
      <TextField
        key={name}
        label={label}
        value={value}
        select={choices !== undefined}
        autoComplete="off"
        error={name in faults}
        helperText={faults[name]}
        onChange={({ target }) => set(target.value)}
        {...(date && { type: 'date', slotProps: { inputLabel: { shrink: true }, htmlInput: { max: '9999-12-31' } } })}
      >
        {choices &&
          [['', name === 'status' && view !== 'search' ? 'All that are waiting' : 'Any'], ...choices].map(
            ([choice, text]) => (
              <MenuItem key={choice} value={choice}>
                {text}
              </MenuItem>
            ),
          )}
      </TextField>
    );
  };
  return (
    <Box
      role="search"
      aria-label={VIEWS[view].label}
      sx={{ display: 'grid', gap: 1.25, gridTemplateColumns: `repeat(${FILTERS_SHOWN}, minmax(0, 1fr))` }}
    >
      {VIEWS[view].filters.filter((name, at) => all || at < FILTERS_SHOWN || filters[name]).map(input)}
    </Box>
  );
}
