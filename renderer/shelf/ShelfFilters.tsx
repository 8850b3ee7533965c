import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useCodes } from '#renderer/copies/CopyInput.tsx';
import type { Shelf } from '#shared/api/copies.ts';
import { SCHEME_LABELS, SCHEMES } from '#shared/copies/call-number.ts';
import type { ListedCode } from '#shared/copies/lists.ts';

export type ShelfChoices = Omit<Shelf, 'addedSince'> & { added?: string };

const ADDED: ListedCode[] = [
  { code: '1', name: 'Today' },
  { code: '7', name: 'Last 7 days' },
  { code: '30', name: 'Last 30 days' },
];

export function shelfOf({ added, ...shelf }: ShelfChoices): Shelf {
  if (!added) return shelf;
  const now = new Date();
  return {
    ...shelf,
    addedSince: new Date(now.getFullYear(), now.getMonth(), now.getDate() + 1 - +added).toISOString(),
  };
}

export function ShelfFilters({
  choices,
  onChange,
}: {
  choices: ShelfChoices;
  onChange(choices: ShelfChoices): void;
}): ReactElement {
  const props = (name: keyof ShelfChoices, label: string) => ({
    label,
    value: choices[name] ?? '',
    sx: { flex: 1, minWidth: 96 },
    onChange: ({ target }: { target: { value: string } }) =>
      onChange({ ...choices, [name]: target.value || undefined }),
  });
  const select = (name: keyof ShelfChoices, label: string, codes: ListedCode[]): ReactElement => (
    <TextField select {...props(name, label)}>
      <MenuItem value="">Any</MenuItem>
      {codes.map(({ code, name }) => (
        <MenuItem key={code} value={code}>
          {name || code}
        </MenuItem>
      ))}
    </TextField>
  );
  return (
    <>
      {select('library', 'Library', useCodes('library'))}
      {select('location', 'Location', useCodes('location'))}
      {select('itemType', 'Item type', useCodes('itemType'))}
      {select(
        'scheme',
        'Scheme',
        SCHEMES.map((code) => ({ code, name: SCHEME_LABELS[code] })),
      )}
      {select('added', 'Added', ADDED)}
      <TextField {...props('from', 'From call no.')} placeholder="500" autoComplete="off" />
      <TextField {...props('to', 'To call no.')} placeholder="599" autoComplete="off" />
    </>
  );
}
