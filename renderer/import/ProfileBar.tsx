import { Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { findNamed, type ImportProfile } from '#shared/staging/options.ts';
import { importProfilesSetting } from '#shared/staging/settings.ts';

interface Props {
  /** The options as they stand, under the name of the profile that they came from, if any. */
  current: ImportProfile;
  onSaved(name: string | undefined): void;
}

/** Saves the options under a vendor's name, or deletes that profile. */
export function ProfileBar({ current, onSaved }: Props): ReactElement {
  const profiles = useSetting(importProfilesSetting);
  const [typed, setTyped] = useState(current.name);
  const name = typed.trim();
  const saved = findNamed(profiles, name);
  const others = profiles.filter((profile) => profile !== saved);
  const save = async (): Promise<void> => {
    await changeSetting(
      importProfilesSetting,
      [...others, { ...current, name }].sort((a, b) => a.name.localeCompare(b.name)),
      `Saved the profile “${name}”.`,
    );
    onSaved(name);
  };
  const remove = async (): Promise<void> => {
    await changeSetting(importProfilesSetting, others, `Deleted the profile “${name}”.`);
    onSaved(undefined);
  };
  return (
    <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
      <TextField
        label="Profile name"
        placeholder="The vendor's name"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        slotProps={{ htmlInput: { maxLength: 60 } }}
        sx={{ width: 320 }}
      />
      <WorkButton variant="outlined" disabled={!name} work={save}>
        {saved ? 'Update the profile' : 'Save as a profile'}
      </WorkButton>
      {saved && (
        <WorkButton color="error" work={remove}>
          Delete the profile
        </WorkButton>
      )}
    </Stack>
  );
}
