import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  MenuItem,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { copiesApi, type Selection } from '#shared/api/copies.ts';
import { COPY_FIELD_NAMES, COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import { copies } from './actions.ts';
import { CopyInput } from './CopyInput.tsx';

const CHANGEABLE = COPY_FIELD_NAMES.filter(
  (name) => !COPY_FIELDS[name].loan && !/^(barcode|storageBarcode|ilsNumber)$/.test(name),
);
const VALUES_NAMED = 6;

/** Sets one field in many copies, after showing what they have now. */
export function ChangeDialog({ selection, onClose }: { selection: Selection; onClose(): void }): ReactElement {
  const [name, setName] = useState<CopyField>('location');
  const [value, setValue] = useState('');
  const { data, error } = useApi(copiesApi.selected, { selection, asOf: useState(Date.now)[0] });
  const rows =
    data?.filter(({ schema, kind }) => schema === 'marcdesk' && (COPY_FIELDS[name].only ?? kind) === kind) ?? [];
  const now = [...Map.groupBy(rows, ({ values }) => values[name] ?? 'none')].sort((a, b) => b[1].length - a[1].length);
  const named = now.slice(0, VALUES_NAMED).map(([text, { length }]) => `${text} (${length.toLocaleString('en-US')})`);
  const apply = async (): Promise<void> => {
    const { change, ids } = await call(copiesApi.change, { selection, values: { [name]: value } });
    notify({ message: `Changed ${copies(ids.length)}.`, undo: change });
    onClose();
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>Change copies</DialogTitle>
      <DialogContent>
        <Stack spacing={2} sx={{ pt: 1 }}>
          <TextField
            select
            label="Field"
            value={name}
            onChange={({ target }) => {
              setName(target.value as CopyField);
              setValue('');
            }}
          >
            {CHANGEABLE.map((each) => (
              <MenuItem key={each} value={each}>
                {COPY_FIELDS[each].label}
              </MenuItem>
            ))}
          </TextField>
          <CopyInput name={name} label="New value" value={value} onChange={setValue} autoFocus />
          <Typography color={error ? 'error' : 'textSecondary'} sx={{ overflowWrap: 'anywhere' }}>
            {error?.message ?? (data ? '' : 'Reading the copies…')}
            {named.length > 0 && `Now: ${named.join(', ')}${now.length > VALUES_NAMED ? ' and others' : ''}. `}
            {data &&
              data.length > rows.length &&
              `Left out: ${copies(data.length - rows.length)} in MARC, or without this field.`}
          </Typography>
        </Stack>
      </DialogContent>
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        <WorkButton variant="contained" disabled={rows.length === 0} work={apply}>
          {value.trim() ? 'Change' : 'Clear it in'} {copies(rows.length)}
        </WorkButton>
      </DialogActions>
    </Dialog>
  );
}
