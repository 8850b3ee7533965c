import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  List,
  ListItem,
  ListItemButton,
  ListItemText,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { type CopyRow, copiesApi } from '#shared/api/copies.ts';
import { searchApi } from '#shared/api/search.ts';
import { shelfMark } from '#shared/copies/describe.ts';
import { placeOf, useLists } from './lists.ts';

/** Puts a copy under another title, or an item under other holdings of its own title. */
export function MoveDialog({ copy, onClose }: { copy: CopyRow; onClose(): void }): ReactElement {
  const [query, setQuery] = useState('');
  const lists = useLists();
  const found = useApi(
    searchApi.run,
    { query, sort: 'relevance', limit: 20 },
    { enabled: query.trim() !== '', keepPrevious: true },
  );
  const family = useApi(
    copiesApi.under,
    { id: copy.titleId ?? 0, limit: 1000 },
    { enabled: copy.titleId !== null && copy.kind === 'item' },
  );
  const places = query.trim()
    ? (found.data?.hits ?? []).map(({ id, title, author, details }) => ({
        id,
        name: title,
        more: [author, ...details.map(({ text }) => text)].filter(Boolean).join(' · '),
      }))
    : (family.data?.rows ?? [])
        .filter(({ id, kind }) => kind === 'holdings' && id !== copy.holdingsId)
        .map(({ id, values }) => ({
          id,
          name: `Holdings at ${placeOf(lists, values) || 'no location'}`,
          more: shelfMark(values),
        }));
  const move = async (parentId: number, name: string): Promise<void> => {
    const { change } = await call(copiesApi.move, { ids: [copy.id], parentId });
    notify({ message: `Moved to “${name}”.`, undo: change });
    onClose();
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="sm">
      <DialogTitle>Move {copy.kind === 'item' ? 'the copy' : 'the holdings'} to a title</DialogTitle>
      <DialogContent sx={{ height: 380 }}>
        <TextField
          label="Title, author or ISBN"
          autoFocus
          fullWidth
          margin="dense"
          value={query}
          error={found.isError}
          helperText={found.error?.message}
          onChange={({ target }) => setQuery(target.value)}
        />
        <List aria-label="Where it can go">
          {places.map(({ id, name, more }) => (
            <ListItem key={id} disablePadding>
              <ListItemButton onClick={() => attempt(() => move(id, name))}>
                <ListItemText primary={<bdi>{name}</bdi>} secondary={<bdi>{more}</bdi>} />
              </ListItemButton>
            </ListItem>
          ))}
        </List>
        {query.trim() && found.data?.total === 0 && (
          <Typography color="textSecondary">No title has these words.</Typography>
        )}
      </DialogContent>
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
      </DialogActions>
    </Dialog>
  );
}
