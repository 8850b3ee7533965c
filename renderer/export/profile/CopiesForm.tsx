import { MenuItem, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { CopyInput } from '#renderer/copies/CopyInput.tsx';
import { MappingEditor } from '#renderer/copies/MappingEditor.tsx';
import { useSetting } from '#renderer/shell/settings.ts';
import { LISTS } from '#shared/copies/lists.ts';
import { copyMappingsSetting, withOwnMappings } from '#shared/copies/settings.ts';
import type { ProfileFormProps } from './FileForm.tsx';

/** No mapping can have this name. */
const OWN = '(own)';

export function CopiesForm({ profile: { copies, defaults }, onChange }: ProfileFormProps): ReactElement {
  const mappings = withOwnMappings(useSetting(copyMappingsSetting));
  const mapping = typeof copies === 'string' ? mappings.find(({ ils }) => ils === copies) : copies;
  const isOwn = copies !== null && typeof copies !== 'string';
  return (
    <Stack spacing={2} sx={{ maxWidth: 860 }}>
      <TextField
        select
        label="Copies are written as"
        value={isOwn ? OWN : (mapping?.ils ?? '')}
        onChange={({ target }) => onChange({ copies: target.value || null })}
        slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
        sx={{ width: 360 }}
      >
        <MenuItem value="">Not at all</MenuItem>
        {isOwn && <MenuItem value={OWN}>{copies.name}, as changed below</MenuItem>}
        {mappings.map(({ ils, name, tag }) => (
          <MenuItem key={ils} value={ils}>
            {name} ({tag})
          </MenuItem>
        ))}
      </TextField>
      {mapping && (
        <>
          <Typography variant="h2">For a copy that has none of its own</Typography>
          <Stack direction="row" spacing={1} sx={{ maxWidth: 640 }}>
            {LISTS.map((list) => (
              <CopyInput
                key={list}
                name={list}
                value={defaults[list]}
                onChange={(code) => onChange({ defaults: { ...defaults, [list]: code } })}
                sx={{ flex: 1 }}
              />
            ))}
          </Stack>
          <Typography variant="h2">The copy field</Typography>
          <MappingEditor mapping={mapping} onChange={(changed) => onChange({ copies: changed })} />
        </>
      )}
    </Stack>
  );
}
