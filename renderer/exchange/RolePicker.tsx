import { Autocomplete, Box, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { ROLES, subfieldRole } from '#shared/exchange/sheet/roles.ts';

const IDS = ROLES.map(({ id }) => id);

function labelOf(role: string): string {
  return ROLES.find(({ id }) => id === role)?.label ?? role;
}

/** The roles whose name has what was typed, and the subfield that it spells, if it spells one. */
function matching(typed: string): string[] {
  const place = subfieldRole(typed);
  const words = typed.trim().toLowerCase();
  const named = ROLES.filter(({ label, goesTo }) => `${label} ${goesTo}`.toLowerCase().includes(words));
  const first = named.toSorted(
    (a, b) => Number(b.label.toLowerCase().startsWith(words)) - Number(a.label.toLowerCase().startsWith(words)),
  );
  return [...first.map(({ id }) => id), ...(place ? [`${place.tag}$${place.code}`] : [])];
}

interface Props {
  heading: string;
  role: string;
  onChange(role: string): void;
}

/** What one column holds: a role by its name, or any subfield. */
export function RolePicker({ heading, role, onChange }: Props): ReactElement {
  return (
    <Autocomplete
      disableClearable
      autoHighlight
      options={IDS.includes(role) ? IDS : [...IDS, role]}
      value={role}
      onChange={(_, chosen) => onChange(chosen)}
      getOptionLabel={labelOf}
      filterOptions={(all, { inputValue }) => (inputValue ? matching(inputValue) : all)}
      noOptionsText="Type a name, or a subfield such as 590$a"
      slotProps={{ popper: { style: { width: 320 }, placement: 'bottom-start' } }}
      renderOption={({ key, ...props }, option) => (
        <li key={key} {...props}>
          <Box sx={{ flex: 1 }}>{labelOf(option)}</Box>
          <Box sx={{ color: 'text.secondary' }}>{ROLES.find(({ id }) => id === option)?.goesTo ?? 'as it is'}</Box>
        </li>
      )}
      renderInput={(params) => (
        <TextField
          {...params}
          variant="standard"
          slotProps={{
            ...params.slotProps,
            htmlInput: { ...params.slotProps.htmlInput, 'aria-label': `Column ${heading}` },
          }}
        />
      )}
    />
  );
}
