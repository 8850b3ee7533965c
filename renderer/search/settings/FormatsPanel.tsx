import { Chip, MenuItem, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { SettingField } from '#renderer/parts/SettingField.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { FORMAT_SET_NAMES, type FormatSetName, formatSet } from '#shared/search/formats.ts';
import {
  formatFieldSetting,
  formatLabelsSetting,
  formatRulesSetting,
  languageSubfieldsSetting,
} from '#shared/search/settings.ts';

export function FormatsPanel(): ReactElement {
  const name = useSetting(formatRulesSetting);
  const labels = useSetting(formatLabelsSetting);
  const { description, formats } = formatSet(name);
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 680 }}>
      <Typography color="textSecondary">
        Formats and languages are worked out for searching, and never written into a record. A change here reindexes the
        catalog.
      </Typography>
      <TextField
        select
        label="Format rules"
        value={name}
        helperText={description}
        onChange={({ target }) => attempt(() => saveSetting(formatRulesSetting, target.value as FormatSetName))}
      >
        {FORMAT_SET_NAMES.map((each) => (
          <MenuItem key={each} value={each}>
            {formatSet(each).name}
          </MenuItem>
        ))}
      </TextField>
      <Stack direction="row" sx={{ flexWrap: 'wrap', gap: 0.5 }}>
        {formats.map(({ value, label, swedish }) => (
          <Chip key={value} label={(labels === 'swe' && swedish) || label} />
        ))}
      </Stack>
      {formats.some(({ swedish }) => swedish) && (
        <TextField
          select
          label="Language of the labels"
          value={labels}
          onChange={({ target }) =>
            attempt(() => saveSetting(formatLabelsSetting, target.value === 'swe' ? 'swe' : 'eng'))
          }
        >
          <MenuItem value="eng">English</MenuItem>
          <MenuItem value="swe">Swedish</MenuItem>
        </TextField>
      )}
      <SettingField setting={formatFieldSetting} label="Format field" />
      <SettingField setting={languageSubfieldsSetting} label="Language subfields" />
    </Stack>
  );
}
