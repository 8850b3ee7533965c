import { List, ListItem, ListItemButton, ListItemText, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { type Hit, searchApi } from '#shared/api/search.ts';
import type { Kind } from '#shared/catalog/entry.ts';

interface Props {
  type: Kind;
  label: string;
  /** Said when nothing is found. */
  none: string;
  onPick(hit: Hit): void;
}

/** A search box over a short list of records, one of which is picked. */
export function RecordPicker({ type, label, none, onPick }: Props): ReactElement {
  const [query, setQuery] = useState('');
  const sort = query.trim() ? 'relevance' : 'title';
  const found = useApi(
    searchApi.run,
    { query, type, sort, limit: 20, widen: true, suggest: false },
    { keepPrevious: true },
  );
  return (
    <>
      <TextField
        label={label}
        autoFocus
        fullWidth
        margin="dense"
        autoComplete="off"
        value={query}
        error={found.isError}
        helperText={found.error?.message}
        onChange={({ target }) => setQuery(target.value)}
      />
      <List aria-label="Found">
        {found.data?.hits.map((hit) => (
          <ListItem key={hit.id} disablePadding>
            <ListItemButton onClick={() => onPick(hit)}>
              <ListItemText
                primary={<bdi>{hit.title}</bdi>}
                secondary={
                  <bdi>{[hit.author, ...hit.details.map(({ text }) => text)].filter(Boolean).join(' · ')}</bdi>
                }
              />
            </ListItemButton>
          </ListItem>
        ))}
      </List>
      {found.data?.total === 0 && <Typography color="textSecondary">{none}</Typography>}
    </>
  );
}
