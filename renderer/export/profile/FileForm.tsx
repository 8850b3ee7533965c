import { MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { RecipePicker } from '#renderer/recipes/RecipePicker.tsx';
import { SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { OUTPUT_LABELS } from '#shared/exchange/options.ts';
import { PRESETS, PROFILE_FORMATS, type Profile } from '#shared/export/profile.ts';
import { specFault } from '#shared/marc/spec.ts';

export interface ProfileFormProps {
  profile: Profile;
  onChange(changes: Partial<Profile>): void;
}

/** `naming`: the profile is new. What was sent is remembered by its name, so that is given once. */
export function FileForm({ profile, onChange, naming }: ProfileFormProps & { naming: boolean }): ReactElement {
  const choice = (key: 'ils' | 'schema' | 'format' | 'encoding', label: string, choices: string[][]): ReactElement => (
    <TextField
      select
      fullWidth
      label={label}
      value={profile[key]}
      disabled={key === 'encoding' && profile.format !== 'mrc'}
      slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
      onChange={({ target }) => onChange({ [key]: target.value, ...(key === 'format' && { encoding: 'utf8' }) })}
    >
      {choices.map(([value, text]) => (
        <MenuItem key={value} value={value}>
          {text}
        </MenuItem>
      ))}
    </TextField>
  );
  const spec = (key: 'drop' | 'recordNumber', label: string, help: string): ReactElement => {
    const fault = profile[key].trim() ? specFault(profile[key], { marc: true }) : undefined;
    return (
      <TextField
        label={label}
        value={profile[key]}
        error={fault !== undefined}
        helperText={fault?.message ?? help}
        onChange={({ target }) => onChange({ [key]: target.value })}
      />
    );
  };
  const systems = new Map([
    [profile.ils, profile.ils],
    ...PRESETS.map(({ ils, name }) => [ils, name] as const),
    ['', 'Another'],
  ]);
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 640 }}>
      {naming && (
        <TextField
          label="Name"
          autoFocus
          value={profile.name}
          onChange={({ target }) => onChange({ name: target.value })}
        />
      )}
      <Stack direction="row" spacing={1}>
        {choice('ils', 'The ILS', [...systems])}
        {choice('schema', 'It loads', [
          ['marc21', SCHEMA_LABELS.marc21],
          ['unimarc', SCHEMA_LABELS.unimarc],
        ])}
      </Stack>
      <Stack direction="row" spacing={1}>
        {choice(
          'format',
          'Format',
          PROFILE_FORMATS.map((format) => [format, OUTPUT_LABELS[format] ?? format]),
        )}
        {choice('encoding', 'Encoding', [
          ['utf8', 'UTF-8'],
          ['marc8', 'MARC-8, for older systems'],
        ])}
      </Stack>
      <TextField
        label="Records per file"
        value={profile.recordsPerFile ?? ''}
        helperText="Leave it empty for one file. Several files are written as one zip."
        slotProps={{ htmlInput: { inputMode: 'numeric', maxLength: 9 } }}
        onChange={({ target }) => onChange({ recordsPerFile: Number(target.value.replace(/\D/g, '')) || null })}
      />
      {spec('drop', 'Fields to drop', 'Such as 59X:9XX:856z. The records in this catalog keep them.')}
      {spec(
        'recordNumber',
        'The ILS’s record number',
        'Such as 999cd. It is sent only in records that came from this ILS.',
      )}
      <RecipePicker
        label="Recipe to run on the way out"
        value={profile.recipe ?? undefined}
        onChange={(recipe) => onChange({ recipe: recipe ?? null })}
      />
    </Stack>
  );
}
