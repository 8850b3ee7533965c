import SavedIcon from '@mui/icons-material/BookmarkBorderOutlined';
import ForgetIcon from '@mui/icons-material/DeleteOutlineOutlined';
import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  IconButton,
  List,
  ListItem,
  ListItemText,
  ListSubheader,
  Menu,
  MenuItem,
  TextField,
} from '@mui/material';
import { type FormEvent, type ReactElement, useState } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { useCommands } from '#renderer/shell/commands.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { inFilingOrder } from '#shared/marc/filing.ts';
import { type SavedSearch, savedSearchesSetting } from '#shared/search/settings.ts';
import { type Search, searchOf } from './state.ts';

interface Props {
  search: Search;
  recent: Search[];
  active: boolean;
  onChoose(search: Search): void;
}

const SAVE_KEYS = 'Ctrl+S';

function describe({ query, type, filters }: Search): string {
  const parts = [query, ...filters.map(({ value }) => value), type === 'bib' ? '' : KIND_LABELS[type].many];
  return parts.filter(Boolean).join(' · ') || 'Every record';
}

export function SavedSearches({ search, recent, active, onChoose }: Props): ReactElement {
  const saved = useSetting(savedSearchesSetting);
  const [anchor, setAnchor] = useState<HTMLElement>();
  const [dialog, setDialog] = useState<'save' | 'manage'>();
  const then = (work: () => void) => (): void => {
    setAnchor(undefined);
    work();
  };
  useCommands(
    [
      { id: 'search.save', label: 'Save this search…', keys: SAVE_KEYS, run: () => setDialog('save') },
      ...saved.map((each) => ({
        id: `search.saved ${each.name}`,
        label: `Saved search: ${each.name}`,
        run: () => onChoose(each),
      })),
    ],
    active,
  );
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Button startIcon={<SavedIcon />} aria-haspopup="menu" onClick={({ currentTarget }) => setAnchor(currentTarget)}>
        Saved
      </Button>
      <Menu
        anchorEl={anchor}
        open={anchor !== undefined}
        onClose={() => setAnchor(undefined)}
        slotProps={{ paper: { sx: { width: 360 } } }}
      >
        <MenuItem onClick={then(() => setDialog('save'))}>
          <ListItemText primary="Save this search…" />
          <KeyHint keys={SAVE_KEYS} />
        </MenuItem>
        {saved.length > 0 && <MenuItem onClick={then(() => setDialog('manage'))}>Remove saved searches…</MenuItem>}
        {saved.length > 0 && (
          <ListSubheader role="presentation" sx={{ lineHeight: '30px' }}>
            Saved
          </ListSubheader>
        )}
        {saved.map((each) => (
          <MenuItem key={each.name} onClick={then(() => onChoose(each))}>
            <ListItemText
              primary={each.name}
              secondary={describe(each)}
              slotProps={{ primary: { noWrap: true }, secondary: { noWrap: true } }}
            />
          </MenuItem>
        ))}
        {recent.length > 0 && (
          <ListSubheader role="presentation" sx={{ lineHeight: '30px' }}>
            Recent
          </ListSubheader>
        )}
        {recent.map((each, at) => (
          <MenuItem key={at} onClick={then(() => onChoose(each))}>
            <ListItemText primary={describe(each)} slotProps={{ primary: { noWrap: true } }} />
          </MenuItem>
        ))}
      </Menu>
      {dialog === 'save' && <SaveDialog search={search} saved={saved} onClose={close} />}
      {dialog === 'manage' && <RemoveDialog saved={saved} onClose={close} />}
    </>
  );
}

function SaveDialog({
  search,
  saved,
  onClose,
}: {
  search: Search;
  saved: SavedSearch[];
  onClose(): void;
}): ReactElement {
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const others = saved.filter((each) => each.name !== name);
  const replaces = others.length < saved.length;
  const save = (event: FormEvent): void => {
    event.preventDefault();
    onClose();
    void attempt(async () => {
      await saveSetting(
        savedSearchesSetting,
        inFilingOrder([...others, { ...searchOf(search), name }], (each) => each.name),
      );
      notify({ message: `Saved the search as “${name}”.` });
    });
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <form onSubmit={save}>
        <DialogTitle>Save this search</DialogTitle>
        <DialogContent>
          <TextField
            autoFocus
            fullWidth
            margin="dense"
            label="Name"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            helperText={replaces ? 'A search has this name already, and will be replaced.' : describe(search)}
            slotProps={{ htmlInput: { maxLength: 100 } }}
          />
        </DialogContent>
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="contained" disabled={name === ''}>
            {replaces ? 'Replace' : 'Save'}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}

/** Nothing is removed until the dialog is confirmed. */
function RemoveDialog({ saved, onClose }: { saved: SavedSearch[]; onClose(): void }): ReactElement {
  const [kept, setKept] = useState(saved);
  const confirm = (): void => {
    onClose();
    void attempt(() => saveSetting(savedSearchesSetting, kept));
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>Saved searches</DialogTitle>
      <List sx={{ overflow: 'auto', px: 1 }}>
        {kept.map((each) => (
          <ListItem
            key={each.name}
            secondaryAction={
              <IconButton
                aria-label={`Remove ${each.name}`}
                onClick={() => setKept(kept.filter((other) => other !== each))}
              >
                <ForgetIcon fontSize="small" />
              </IconButton>
            }
          >
            <ListItemText primary={each.name} secondary={describe(each)} />
          </ListItem>
        ))}
      </List>
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="contained" onClick={confirm}>
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
