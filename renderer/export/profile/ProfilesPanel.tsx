import { Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { OUTPUT_LABELS } from '#shared/exchange/options.ts';
import { findProfile, PRESETS, type Profile, profilesSetting } from '#shared/export/profile.ts';
import { serverOf } from '#shared/koha/connection.ts';
import { openProfile, useProfiles } from './open.ts';

export function ProfilesPanel(): ReactElement {
  const own = useSetting(profilesSetting);
  const describe = ({ name, format, encoding, koha }: Profile): string =>
    [
      findProfile(PRESETS, name) ? (findProfile(own, name) ? 'Preset, changed' : 'Preset') : 'Your own',
      OUTPUT_LABELS[format],
      encoding === 'utf8' ? 'UTF-8' : 'MARC-8',
      koha && `pushes to ${serverOf(koha)}`,
    ]
      .filter(Boolean)
      .join(' · ');
  return (
    <Stack spacing={1.5} sx={{ maxWidth: 760 }}>
      <Typography color="textSecondary">
        A profile says how an ILS wants its records and copies, and remembers what was sent with it. Sites differ, so
        check a preset against your own load rules, and load a small file first.
      </Typography>
      <List aria-label="Export profiles">
        {useProfiles().map((profile) => {
          const { name } = profile;
          const copy = (
            <Button aria-label={`Copy ${name}`} onClick={() => openProfile({ name, copy: true })}>
              Copy
            </Button>
          );
          return (
            <ListItem key={name} disablePadding divider secondaryAction={copy}>
              <ListItemButton onClick={() => openProfile({ name })} sx={{ px: 1 }}>
                <ListItemText
                  primary={name}
                  secondary={describe(profile)}
                  slotProps={{ primary: { sx: { fontWeight: 600 } } }}
                />
              </ListItemButton>
            </ListItem>
          );
        })}
      </List>
    </Stack>
  );
}
