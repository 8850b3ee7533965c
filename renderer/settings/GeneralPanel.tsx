import { MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { SettingField } from '#renderer/parts/SettingField.tsx';
import { savePreference, usePreference } from '#renderer/shell/settings.ts';
import { numberPrefixSetting, operatorSetting, organizationCodeSetting } from '#shared/catalog/settings.ts';

export function GeneralPanel(): ReactElement {
  const theme = usePreference<string>('theme', 'system');
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 560 }}>
      <TextField select label="Theme" value={theme} onChange={({ target }) => savePreference('theme', target.value)}>
        <MenuItem value="system">Follow the system</MenuItem>
        <MenuItem value="light">Light</MenuItem>
        <MenuItem value="dark">Dark</MenuItem>
      </TextField>
      <SettingField setting={operatorSetting} label="Operator name" />
      <SettingField setting={organizationCodeSetting} label="Organization code" />
      <SettingField setting={numberPrefixSetting} label="Prefix of record numbers" />
    </Stack>
  );
}
