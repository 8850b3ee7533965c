import AddIcon from '@mui/icons-material/Add';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Button, Checkbox, FormControlLabel, IconButton, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import type { LocalField } from '#shared/marc/definitions/local.ts';

type Subfields = LocalField['subfields'];

export function LocalSubfields({
  subfields,
  onChange,
}: {
  subfields: Subfields;
  onChange(subfields: Subfields): void;
}): ReactElement {
  return (
    <Stack spacing={1.5} sx={{ alignItems: 'flex-start' }}>
      {subfields.map((subfield, at) => {
        const set = (changes: Partial<Subfields[number]>): void =>
          onChange(subfields.with(at, { ...subfield, ...changes }));
        return (
          <Stack
            key={at}
            role="group"
            aria-label={`Subfield ${at + 1}`}
            direction="row"
            spacing={1}
            sx={{ alignItems: 'center', alignSelf: 'stretch' }}
          >
            <TextField
              label="Code"
              value={subfield.code}
              autoFocus={subfield.code === ''}
              sx={{ width: 72 }}
              slotProps={{ htmlInput: { maxLength: 1 } }}
              onChange={({ target }) => set({ code: target.value.toLowerCase() })}
            />
            <TextField
              label="Subfield name"
              value={subfield.label}
              sx={{ flex: 1 }}
              onChange={({ target }) => set({ label: target.value })}
            />
            <FormControlLabel
              label="Can repeat"
              control={<Checkbox checked={subfield.repeatable} onChange={(_, repeatable) => set({ repeatable })} />}
            />
            <FormControlLabel
              label="Required"
              control={<Checkbox checked={subfield.required} onChange={(_, required) => set({ required })} />}
            />
            <IconButton
              aria-label={`Remove subfield ${subfield.code}`}
              onClick={() => onChange(subfields.toSpliced(at, 1))}
            >
              <DeleteIcon fontSize="small" />
            </IconButton>
          </Stack>
        );
      })}
      <Button
        startIcon={<AddIcon />}
        onClick={() => onChange([...subfields, { code: '', label: '', repeatable: false, required: false }])}
      >
        Add a subfield
      </Button>
    </Stack>
  );
}
