import { Box, FormControlLabel, Stack, Switch, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { createMissingAuthoritiesSetting, showUnusedAuthoritiesSetting } from '#shared/authority/settings.ts';
import type { Setting } from '#shared/catalog/setting.ts';

function SettingSwitch({
  setting,
  label,
  text,
}: {
  setting: Setting<boolean>;
  label: string;
  text: string;
}): ReactElement {
  const control = (
    <Switch checked={useSetting(setting)} onChange={(_, on) => attempt(() => saveSetting(setting, on))} />
  );
  return (
    <Box>
      <FormControlLabel label={label} control={control} sx={{ ml: 0, gap: 1 }} />
      <Typography variant="body2" color="textSecondary" sx={{ ml: 6 }}>
        {text}
      </Typography>
    </Box>
  );
}

export function AuthoritySettings(): ReactElement {
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 620 }}>
      <SettingSwitch
        setting={showUnusedAuthoritiesSetting}
        label="Show unused authorities"
        text="When this is off, searching and browsing show only the authorities that records use, and offer “Show all results”. The finder always looks at all of them."
      />
      <SettingSwitch
        setting={createMissingAuthoritiesSetting}
        label="Create missing authorities automatically"
        text="Saving or importing a record makes an authority, marked as provisional, for each heading that has none. A misspelt heading gets one too."
      />
    </Stack>
  );
}
