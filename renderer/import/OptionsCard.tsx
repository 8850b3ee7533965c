import { Alert, Box, Button, MenuItem, Paper, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import type { Source } from '#shared/api/exchange.ts';
import { importApi } from '#shared/api/import.ts';
import { findNamed, type ImportProfile } from '#shared/staging/options.ts';
import { importProfilesSetting } from '#shared/staging/settings.ts';
import { describeOptions, OptionsForm } from './OptionsForm.tsx';
import { ProfileBar } from './ProfileBar.tsx';

interface Props {
  sources: Source[];
  /** The options as they stand. The name is empty unless they came from a profile. */
  profile: ImportProfile;
  onChange(profile: ImportProfile): void;
}

export const STANDARD_OPTIONS: ImportProfile = { name: '', options: {} };

/** The import's options: one sentence for a newcomer, and the whole form on request. */
export function OptionsCard({ sources, profile, onChange }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const profiles = useSetting(importProfilesSetting);
  const extractOptions = useApi(importApi.extractOptions, {}).data ?? [];
  const recognized = useApi(importApi.recognize, { sources }).data ?? {};
  const { options } = profile;
  const offers = extractOptions.flatMap(({ option, label, choices }) => {
    const choice = choices.find(({ value }) => value === recognized[option]);
    return choice && !options.extract?.[option] ? { option, label: label.toLowerCase(), choice } : [];
  });
  return (
    <Paper component="section" variant="outlined" aria-label="Options" sx={{ p: 1.5 }}>
      <Stack spacing={2}>
        <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
          <Box sx={{ flex: 1, minWidth: 0 }}>
            <Typography variant="h3" component="h2">
              Options
            </Typography>
            <Typography variant="body2" color="textSecondary">
              {describeOptions(options, extractOptions)}
            </Typography>
          </Box>
          {profiles.length > 0 && (
            <TextField
              select
              label="Profile"
              value={findNamed(profiles, profile.name)?.name ?? ''}
              onChange={({ target }) => onChange(findNamed(profiles, target.value) ?? STANDARD_OPTIONS)}
              slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
              sx={{ width: 220 }}
            >
              <MenuItem value="">None</MenuItem>
              {profiles.map(({ name }) => (
                <MenuItem key={name} value={name}>
                  {name}
                </MenuItem>
              ))}
            </TextField>
          )}
          <Button aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? 'Hide options' : 'Change options'}
          </Button>
        </Stack>
        {offers.map(({ option, label, choice }) => {
          const accept = (): void =>
            onChange({ ...profile, options: { ...options, extract: { ...options.extract, [option]: choice.value } } });
          return (
            <Alert
              key={option}
              severity="info"
              action={
                <Button color="inherit" onClick={accept}>
                  Import the {label}
                </Button>
              }
            >
              These records seem to carry {label} in the layout of {choice.label}. Unless you import them, they stay
              fields of the records.
            </Alert>
          );
        })}
        {open && (
          <OptionsForm
            options={options}
            extractOptions={extractOptions}
            onChange={(changed) => onChange({ ...profile, options: changed })}
          />
        )}
        {open && (
          <ProfileBar
            key={profile.name}
            current={{ ...profile, reading: sources[0]?.options }}
            onSaved={(name = '') => onChange({ ...profile, name })}
          />
        )}
      </Stack>
    </Paper>
  );
}
