import { Autocomplete, Button, Chip, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { CopyInput } from '#renderer/copies/CopyInput.tsx';
import { COPY_FIELDS } from '#shared/copies/fields.ts';
import { LISTS } from '#shared/copies/lists.ts';
import { TRANSLATED, type Translated } from '#shared/export/profile.ts';
import type { ProfileFormProps } from './FileForm.tsx';

export function CodesForm(props: ProfileFormProps): ReactElement {
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 860 }}>
      <Typography color="textSecondary">
        A translation sends one of your codes as the ILS’s. The preflight reports a code that the ILS does not know;
        where you list none of its codes, your own lists stand in.
      </Typography>
      {TRANSLATED.map((name) => (
        <Codes key={name} name={name} {...props} />
      ))}
    </Stack>
  );
}

function Codes({ name, profile, onChange }: ProfileFormProps & { name: Translated }): ReactElement {
  const { label } = COPY_FIELDS[name];
  const list = LISTS.find((each) => each === name);
  const pairs = Object.entries(profile.translations[name] ?? {});
  const [ours, setOurs] = useState('');
  const [theirs, setTheirs] = useState('');
  const setPairs = (next: string[][]): void =>
    onChange({ translations: { ...profile.translations, [name]: Object.fromEntries(next) } });
  const setCodes = (typed: string[]): void =>
    onChange({
      codes: { ...profile.codes, [name]: [...new Set(typed.flatMap((text) => text.match(/[^,\s][^,]*/g) ?? []))] },
    });
  return (
    <Stack component="section" aria-label={label} spacing={1.25}>
      <Typography variant="h2">{label}</Typography>
      {list && (
        <Autocomplete
          multiple
          freeSolo
          autoSelect
          size="small"
          options={[] as string[]}
          value={profile.codes[list] ?? []}
          onChange={(_, codes) => setCodes(codes)}
          renderInput={(params) => (
            <TextField {...params} label="Codes that the ILS knows" placeholder="Separate them with commas" />
          )}
        />
      )}
      <Stack
        component="form"
        direction="row"
        useFlexGap
        sx={{ gap: 1, alignItems: 'center', flexWrap: 'wrap' }}
        onSubmit={(event) => {
          event.preventDefault();
          setPairs([...pairs, [ours.trim(), theirs.trim()]]);
          setOurs('');
          setTheirs('');
        }}
      >
        <CopyInput name={name} label="Our code" value={ours} onChange={setOurs} sx={{ width: 150 }} />
        <TextField
          label="Is sent as"
          value={theirs}
          onChange={({ target }) => setTheirs(target.value)}
          sx={{ width: 150 }}
        />
        <Button type="submit" disabled={!ours.trim() || !theirs.trim()}>
          Add translation
        </Button>
        {pairs.map(([from, to]) => (
          <Chip
            key={from}
            label={`${from} → ${to}`}
            onDelete={() => setPairs(pairs.filter(([other]) => other !== from))}
          />
        ))}
      </Stack>
    </Stack>
  );
}
