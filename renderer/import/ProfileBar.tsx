import { Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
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
    await saveSetting(
      importProfilesSetting,
      [...others, { ...current, name }].sort((a, b) => a.name.localeCompare(b.name)),
    );
    onSaved(name);
    notify({ message: `Saved the profile “${name}”.` });
  };
  const remove = async (): Promise<void> => {
    const body = 'Batches that were staged with it are not affected.';
    if ((await ask({ title: `Delete the profile “${name}”?`, body, choices: ['Cancel', 'Delete'] })) !== 'Delete')
      return;
    await saveSetting(importProfilesSetting, others);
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
