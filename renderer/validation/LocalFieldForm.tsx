import {
  Alert,
  Button,
  Checkbox,
  FormControlLabel,
  MenuItem,
  Paper,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import { messageOf } from '#shared/api/failure.ts';
import { SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { formatKey } from '#shared/marc/definitions/definition.ts';
import type { LocalField } from '#shared/marc/definitions/local.ts';
import { fieldDefinition } from '#shared/marc/definitions/lookup.ts';
import { isControlTag } from '#shared/marc/record.ts';
import { LocalSubfields } from './LocalSubfields.tsx';

type LocalFormat = Pick<LocalField, 'schema' | 'kind'>;

const FORMATS: LocalFormat[] = [
  { schema: 'marc21', kind: 'bib' },
  { schema: 'marc21', kind: 'authority' },
  { schema: 'marc21', kind: 'holdings' },
  { schema: 'unimarc', kind: 'bib' },
  { schema: 'unimarc', kind: 'authority' },
];

export function formatLabel({ schema, kind }: LocalFormat): string {
  return `${SCHEMA_LABELS[schema]} ${kind === 'bib' ? 'bibliographic' : kind}`;
}

interface Props {
  initial: LocalField;
  /** Throws what is wrong with the definition. */
  onSave(field: LocalField): Promise<void>;
  onCancel(): void;
}

export function LocalFieldForm({ initial, onSave, onCancel }: Props): ReactElement {
  const [field, setField] = useState(initial);
  const [complaint, setComplaint] = useState<string>();
  const set = (changes: Partial<LocalField>): void => setField({ ...field, ...changes });
  const known = fieldDefinition(field, field.tag);
  // A field that the tables know starts with their name and repeatability.
  const identify = (changes: Partial<LocalField>): void => {
    const next = fieldDefinition({ ...field, ...changes }, changes.tag ?? field.tag);
    const label = field.label === '' || field.label === known?.label ? (next?.label ?? '') : field.label;
    set({ ...changes, label, ...((next || known) && { repeatable: next?.repeatable ?? true }) });
  };
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    onSave(field).catch((error: unknown) => setComplaint(messageOf(error)));
  };
  return (
    <Paper variant="outlined" component="form" aria-label="Local field" onSubmit={submit} sx={{ p: 2 }}>
      <Stack spacing={2}>
        <Stack direction="row" spacing={1}>
          <TextField
            autoFocus
            label="Tag"
            value={field.tag}
            sx={{ width: 72 }}
            slotProps={{ htmlInput: { maxLength: 3 } }}
            onChange={({ target }) => identify({ tag: target.value })}
          />
          <TextField
            label="Field name"
            value={field.label}
            sx={{ flex: 1 }}
            onChange={({ target }) => set({ label: target.value })}
          />
          <TextField
            select
            label="In records of"
            value={formatKey(field)}
            sx={{ width: 230 }}
            onChange={({ target }) => identify({ ...FORMATS.find((format) => formatKey(format) === target.value) })}
          >
            {FORMATS.map((format) => (
              <MenuItem key={formatKey(format)} value={formatKey(format)}>
                {formatLabel(format)}
              </MenuItem>
            ))}
          </TextField>
        </Stack>
        <TextField
          label="Help shown in the editor"
          value={field.help}
          onChange={({ target }) => set({ help: target.value })}
        />
        <Stack direction="row" spacing={2}>
          <FormControlLabel
            label="The field can repeat"
            control={<Checkbox checked={field.repeatable} onChange={(_, repeatable) => set({ repeatable })} />}
          />
          <FormControlLabel
            label="Every record must have it"
            control={<Checkbox checked={field.required} onChange={(_, required) => set({ required })} />}
          />
        </Stack>
        {!isControlTag(field.tag) && (
          <>
            <Stack direction="row" spacing={1}>
              <TextField
                fullWidth
                label="First indicator’s values"
                value={field.ind1}
                helperText="Such as _01, where _ is a blank."
                onChange={({ target }) => set({ ind1: target.value })}
              />
              <TextField
                fullWidth
                label="Second indicator’s values"
                value={field.ind2}
                onChange={({ target }) => set({ ind2: target.value })}
              />
            </Stack>
            <Typography variant="body2" color="textSecondary">
              {known?.origin === 'standard'
                ? `${field.tag} is a standard field. Your subfields are added to its own, and an indicator left empty keeps its standard values.`
                : 'An indicator left empty may have any value. With no subfields listed, any subfield is allowed.'}
            </Typography>
            <LocalSubfields subfields={field.subfields} onChange={(subfields) => set({ subfields })} />
          </>
        )}
        {complaint && <Alert severity="error">{complaint}</Alert>}
        <Stack direction="row" spacing={1}>
          <Button type="submit" variant="contained">
            Save the field
          </Button>
          <Button onClick={onCancel}>Cancel</Button>
        </Stack>
      </Stack>
    </Paper>
  );
}
