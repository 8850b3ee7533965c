import ErrorIcon from '@mui/icons-material/ErrorOutlineOutlined';
import {
  Alert,
  Button,
  Chip,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  List,
  ListItemButton,
  ListItemText,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { formatBytes, formatTime } from '#renderer/parts/format.ts';
import { platform } from '#renderer/platform/platform.ts';
import { BackupList } from '#renderer/upkeep/BackupList.tsx';
import { deskApi } from '#shared/api/desk.ts';
import { messageOf } from '#shared/api/failure.ts';
import { useApi } from './api.ts';
import { chooseCatalog, openCatalog, useCatalogSwitch } from './catalogs.ts';
import { ask } from './Question.tsx';

export function CatalogDialog(): ReactElement | null {
  const { dialog } = useCatalogSwitch();
  return dialog ? <Chooser purpose={dialog} /> : null;
}

function Chooser({ purpose }: { purpose: 'open' | 'create' }): ReactElement {
  const folder = useApi(deskApi.catalogs, {}, { pollMs: 2000 }).data;
  const [name, setName] = useState('');
  const [error, setError] = useState<string>();
  const creating = purpose === 'create';
  const open = (which: Parameters<typeof openCatalog>[0]): Promise<void> =>
    openCatalog(which).catch((failure: unknown) => setError(messageOf(failure)));
  const browse = async (): Promise<void> => {
    const file = await platform.pickCatalog?.(purpose);
    if (file) await open({ file, create: creating });
  };
  return (
    <Dialog open onClose={() => chooseCatalog(undefined)} fullWidth maxWidth="xs">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void open({ name: name.trim(), create: true });
        }}
      >
        <DialogTitle>{creating ? 'New catalog' : 'Open a catalog'}</DialogTitle>
        <DialogContent>
          <Stack spacing={1.5}>
            <Typography variant="body2" color="textSecondary" sx={{ overflowWrap: 'anywhere' }}>
              In {folder?.folder}
            </Typography>
            {creating ? (
              <TextField label="Name" autoFocus value={name} onChange={({ target }) => setName(target.value)} />
            ) : (
              <List component="div" disablePadding sx={{ maxHeight: 320, overflow: 'auto' }}>
                {folder?.catalogs.map(({ name, modified, bytes, open: isOpen }) => (
                  <ListItemButton key={name} onClick={() => open({ name })}>
                    <ListItemText primary={name} secondary={`${formatTime(modified)} · ${formatBytes(bytes)}`} />
                    {isOpen && <Chip label="In use" />}
                  </ListItemButton>
                ))}
                {folder?.catalogs.length === 0 && <Typography>This folder has no catalog yet.</Typography>}
              </List>
            )}
            {error && <Alert severity="error">{error}</Alert>}
          </Stack>
        </DialogContent>
        <DialogActions>
          {platform.pickCatalog && <Button onClick={browse}>In another folder…</Button>}
          {!creating && <Button onClick={() => chooseCatalog('create')}>New catalog…</Button>}
          <Button onClick={() => chooseCatalog(undefined)}>Cancel</Button>
          {creating && (
            <Button type="submit" variant="contained" disabled={!name.trim()}>
              Create
            </Button>
          )}
        </DialogActions>
      </form>
    </Dialog>
  );
}

/** `message` is undefined while the catalog is being tried again. */
export function CatalogUnavailable({ message }: { message: string | undefined }): ReactElement {
  const last = useRef(message);
  last.current = message ?? last.current;
  return (
    <EmptyState Icon={ErrorIcon} title="The catalog cannot be opened" text={last.current}>
      <Button variant="contained" onClick={() => chooseCatalog('open')}>
        Open another catalog
      </Button>
      <Button onClick={() => ask({ title: 'Restore a backup', body: <BackupList />, choices: ['Close'] })}>
        Restore a backup
      </Button>
      <Button onClick={() => chooseCatalog('create')}>New catalog</Button>
    </EmptyState>
  );
}
