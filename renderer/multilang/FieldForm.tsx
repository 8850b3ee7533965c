import AddIcon from '@mui/icons-material/Add';
import RemoveIcon from '@mui/icons-material/Close';
import { Alert, Button, Checkbox, FormControlLabel, IconButton, Paper, Stack, TextField } from '@mui/material';
import { type FormEvent, type ReactElement, useState } from 'react';
import { messageOf } from '#shared/api/failure.ts';
import { type MultilangField, multilangFieldInput, PART_CODES } from '#shared/multilang/field.ts';
import { fold } from '#shared/search/fold.ts';

interface Props {
  field: MultilangField;
  /** Once records may hold the field, its name and tag are how they are found. */
  isNew: boolean;
  onSave(field: MultilangField): Promise<void>;
  onCancel(): void;
}

function nameFor(label: string): string {
  return fold(label)
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^[^a-z]+|-$/g, '')
    .slice(0, 40);
}

export function FieldForm({ field: start, isNew, onSave, onCancel }: Props): ReactElement {
  const [field, setField] = useState(start);
  const [fault, setFault] = useState<string>();
  const { parts } = field;
  const set = (changes: Partial<MultilangField>): void => setField({ ...field, ...changes });
  const freeCode = PART_CODES.find((code) => !parts.some((part) => part.code === code));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const { data, error } = multilangFieldInput.safeParse(field);
    setFault(error?.issues[0]?.message);
    if (data) onSave(data).catch((failure: unknown) => setFault(messageOf(failure)));
  };
  return (
    <Paper
      component="form"
      aria-label="Multilang field"
      variant="outlined"
      onSubmit={submit}
      sx={{ p: 2, display: 'grid', gap: 1.75 }}
    >
      <Stack direction="row" spacing={1}>
        <TextField
          autoFocus
          label="Label of the field"
          value={field.label}
          onChange={({ target: { value } }) =>
            set({ label: value, ...(isNew && field.name === nameFor(field.label) && { name: nameFor(value) }) })
          }
          sx={{ flex: 1 }}
        />
        <TextField
          label="Search prefix"
          value={field.name}
          disabled={!isNew}
          onChange={({ target }) => set({ name: target.value })}
          sx={{ width: 190 }}
        />
        <TextField
          label="MARC tag"
          value={field.tag}
          disabled={!isNew}
          onChange={({ target }) => set({ tag: target.value })}
          sx={{ width: 100 }}
        />
      </Stack>
      {parts.map((part, at) => (
        <Stack key={part.code} direction="row" spacing={1} sx={{ alignItems: 'center' }}>
          <TextField
            label={`Label of sub-field ${at + 1}`}
            value={part.label}
            onChange={({ target }) => set({ parts: parts.with(at, { ...part, label: target.value }) })}
            sx={{ flex: 1 }}
          />
          <FormControlLabel
            label="Several lines"
            control={
              <Checkbox checked={part.long} onChange={(_, long) => set({ parts: parts.with(at, { ...part, long }) })} />
            }
          />
          <IconButton
            aria-label={`Remove sub-field ${at + 1}`}
            disabled={parts.length === 1}
            onClick={() => set({ parts: parts.toSpliced(at, 1) })}
          >
            <RemoveIcon fontSize="small" />
          </IconButton>
        </Stack>
      ))}
      {freeCode && (
        <Button
          startIcon={<AddIcon />}
          onClick={() => set({ parts: [...parts, { code: freeCode, label: '', long: false }] })}
          sx={{ justifySelf: 'start', mt: -1 }}
        >
          Add a sub-field
        </Button>
      )}
      <Stack direction="row" spacing={1}>
        <TextField
          label="Label of the language"
          value={field.languageLabel}
          onChange={({ target }) => set({ languageLabel: target.value })}
          sx={{ flex: 1 }}
        />
        <FormControlLabel
          label="A record may have several values"
          control={<Checkbox checked={field.multiple} onChange={(_, multiple) => set({ multiple })} />}
        />
      </Stack>
      {fault && <Alert severity="error">{fault}</Alert>}
      <Stack direction="row" spacing={1} sx={{ justifyContent: 'flex-end' }}>
        <Button onClick={onCancel}>Cancel</Button>
        <Button type="submit" variant="contained">
          Save the field
        </Button>
      </Stack>
    </Paper>
  );
}
