import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import EditIcon from '@mui/icons-material/EditOutlined';
import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  IconButton,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useBindings } from '#renderer/shell/commands.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { useSetting } from '#renderer/shell/settings.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { blankField } from '#shared/editor/fields.ts';
import { templatesSetting } from '#shared/editor/settings.ts';
import { type Template, templateNamed } from '#shared/editor/templates.ts';
import { constantDataCommand, dropFromList, keepInList } from '../library.ts';
import { MarcView } from '../MarcView.tsx';
import { openTemplate } from '../open.ts';

const WORDS = {
  templates: {
    heading: 'Your templates',
    one: 'template',
    none: 'Any record can become one: choose Save as a template in its Record menu.',
    help: 'Empty subfields are places to type in. {date} becomes the date, and {agency} the library’s code.',
  },
  constantData: {
    heading: 'Constant data',
    one: 'constant data',
    none: 'Fields that you add to many records, such as a donor note. One key then applies them.',
    help: 'These fields are added to the record in the editor. The leader is not used.',
  },
};

/** The library's own templates, or its constant data. */
export function OwnList({ setting }: { setting: Setting<Template[]> }): ReactElement {
  const items = useSetting(setting);
  const bindings = useBindings();
  const [edited, setEdited] = useState<Template>();
  const templates = setting === templatesSetting;
  const words = templates ? WORDS.templates : WORDS.constantData;
  const add = (): void => {
    const book = templateNamed('book');
    const record = templates ? book.record : { ...book.record, fields: [blankField()] };
    setEdited({ ...book, id: crypto.randomUUID(), name: '', record });
  };
  const drop = async (item: Template): Promise<void> => {
    const question = {
      title: `Delete “${item.name}”?`,
      body: 'Records made with it stay as they are.',
      choices: ['Delete', 'Cancel'],
    };
    if ((await ask(question)) === 'Delete') await dropFromList(setting, item);
  };
  const keep = async (item: Template): Promise<void> => {
    const fields = item.record.fields.filter(({ tag }) => tag.trim() !== '');
    await keepInList(setting, { ...item, record: { ...item.record, fields } });
    setEdited(undefined);
  };
  return (
    <Box component="section" aria-label={words.heading}>
      <Stack direction="row" sx={{ justifyContent: 'space-between', alignItems: 'center' }}>
        <Typography variant="h2">{words.heading}</Typography>
        <Button onClick={add}>New {words.one}…</Button>
      </Stack>
      {items.length === 0 && <Typography color="textSecondary">{words.none}</Typography>}
      {items.map((item) => {
        const command = constantDataCommand(item, items);
        const keys = templates ? undefined : (bindings[command.id] ?? command.keys);
        return (
          <Stack
            key={item.id}
            direction="row"
            spacing={0.5}
            sx={{ py: 0.25, alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}
          >
            <Box sx={{ flex: 1, minWidth: 0, overflow: 'hidden' }}>
              {templates ? (
                <Button onClick={() => attempt(() => openTemplate(item))}>{item.name}</Button>
              ) : (
                <bdi>{item.name}</bdi>
              )}
            </Box>
            {keys && <KeyHint keys={keys} />}
            <IconButton aria-label={`Edit ${item.name}`} title="Edit" onClick={() => setEdited(item)}>
              <EditIcon fontSize="small" />
            </IconButton>
            <IconButton aria-label={`Delete ${item.name}`} title="Delete" onClick={() => attempt(() => drop(item))}>
              <DeleteIcon fontSize="small" />
            </IconButton>
          </Stack>
        );
      })}
      {edited && (
        <Dialog open fullWidth maxWidth="md">
          <DialogTitle>
            {items.some(({ id }) => id === edited.id) ? 'Edit' : 'New'} {words.one}
          </DialogTitle>
          <DialogContent>
            <TextField
              autoFocus
              required
              fullWidth
              margin="dense"
              label="Name"
              helperText={words.help}
              value={edited.name}
              onChange={({ target }) => setEdited({ ...edited, name: target.value })}
            />
            <Box sx={{ height: '50vh', border: 1, borderColor: 'divider', borderRadius: 1 }}>
              <MarcView unchecked entry={edited} onChange={({ record }) => setEdited({ ...edited, record })} />
            </Box>
          </DialogContent>
          <DialogActions>
            <Button onClick={() => setEdited(undefined)}>Cancel</Button>
            <WorkButton variant="contained" disabled={edited.name.trim() === ''} work={() => keep(edited)}>
              Save
            </WorkButton>
          </DialogActions>
        </Dialog>
      )}
    </Box>
  );
}
