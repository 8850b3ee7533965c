import { MenuItem, Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScopeActionProps } from '#renderer/shell/contract.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS, KINDS, type Kind } from '#shared/catalog/entry.ts';
import type { Scope } from '#shared/catalog/scope.ts';

/** The records that were handed over from a search. */
export type Given = Pick<ScopeActionProps, 'scope' | 'count'>;

function describe({ scope, count }: Given): string {
  if ('ids' in scope) return counted(count, 'selected record');
  return `${counted(count, 'record')} ${'change' in scope ? 'of the import' : 'found by the search'}`;
}

/** What a recipe runs on, the most records that this can be, and the controls that choose it. */
export function useScopeBar(
  given: Given | undefined,
  kind: Kind | undefined,
): { scope: Scope; size: number; bar: ReactElement } {
  const counts = useCatalogStatus()?.counts ?? {};
  const handed = JSON.stringify(given);
  // A choice made here lasts until other records are handed over.
  const [choice, setChoice] = useState<{ over: string; type: Kind | 'given' }>();
  const [query, setQuery] = useState('');
  const type = choice && choice.over === handed ? choice.type : given ? 'given' : (kind ?? 'bib');
  const bar = (
    <Stack direction="row" spacing={1} sx={{ p: 2, pb: 1.5, borderBottom: 1, borderColor: 'divider' }}>
      <TextField
        select
        label="Run on"
        value={type}
        onChange={({ target }) => setChoice({ over: handed, type: target.value as Kind })}
        sx={{ minWidth: 210 }}
      >
        {given && <MenuItem value="given">{describe(given)}</MenuItem>}
        {KINDS.filter((each) => each === 'bib' || each === type || counts[each]).map((each) => (
          <MenuItem key={each} value={each}>
            {KIND_LABELS[each].many}
          </MenuItem>
        ))}
      </TextField>
      {type !== 'given' && (
        <TextField
          label="Found by this search"
          placeholder="Leave empty for all of them"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          slotProps={{ inputLabel: { shrink: true } }}
          sx={{ flex: 1 }}
        />
      )}
    </Stack>
  );
  if (type === 'given') return { scope: given?.scope ?? { ids: [] }, size: given?.count ?? 0, bar };
  return { scope: { search: { type, query } }, size: counts[type] ?? 0, bar };
}
