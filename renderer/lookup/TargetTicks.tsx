import { Box, Button, Checkbox, FormControlLabel, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { openScreen } from '#renderer/shell/tabs.ts';
import type { TargetChoice } from './targets.ts';

export function editTargets(): void {
  openScreen('settings', { panel: 'targets' });
}

export function TargetTicks({ choice: { all, chosen, toggle } }: { choice: TargetChoice }): ReactElement {
  return (
    <Box
      role="group"
      aria-label="Targets"
      sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', columnGap: 1.5 }}
    >
      <Typography color="textSecondary">{all?.length === 0 ? 'No target has this kind of record.' : 'Ask'}</Typography>
      {all?.map((target) => (
        <FormControlLabel
          key={target.name}
          label={target.name}
          sx={{ m: 0 }}
          control={<Checkbox checked={chosen.includes(target)} onChange={() => toggle(target)} sx={{ p: 0.5 }} />}
        />
      ))}
      <Button onClick={editTargets}>Edit targets…</Button>
    </Box>
  );
}
