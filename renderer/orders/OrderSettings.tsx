import { Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { SettingField } from '#renderer/parts/SettingField.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { showLicencesSetting } from '#shared/licences/licence.ts';
import { currencySetting, showOrdersSetting } from '#shared/orders/settings.ts';

function Tick({ setting, label }: { setting: Setting<boolean>; label: string }): ReactElement {
  const control = (
    <Checkbox checked={useSetting(setting)} onChange={(_, on) => attempt(() => saveSetting(setting, on))} />
  );
  return <FormControlLabel label={label} control={control} />;
}

export function OrderSettings(): ReactElement {
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 560 }}>
      <Stack>
        <Tick setting={showOrdersSetting} label="Show Orders" />
        <Tick setting={showLicencesSetting} label="Show Licences" />
        <Typography variant="body2" color="textSecondary">
          Each appears by itself once the catalog has one.
        </Typography>
      </Stack>
      <SettingField setting={currencySetting} label="Usual currency" />
    </Stack>
  );
}
