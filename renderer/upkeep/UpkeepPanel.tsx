import { Alert, Button, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call, refresh, useCatalogStatus } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { backupsKeptSetting } from '#shared/catalog/settings.ts';
import { BackupList } from './BackupList.tsx';

export async function backUpNow(): Promise<void> {
  await call(upkeepApi.backUp, {});
  refresh(upkeepApi.backups);
  notify({ message: 'The catalog was backed up.' });
}

async function backUpElsewhere(catalogName: string): Promise<void> {
  const day = new Date().toLocaleDateString('sv');
  const output = await platform.pickOutput(`${catalogName.replace(/\.marcdesk$/, '')} ${day}.marcdesk`);
  if (!output) return;
  await call(upkeepApi.backUp, { output });
  await platform.deliver(output);
  notify({ message: `The catalog was copied to ${output.name}.` });
}

export function UpkeepPanel(): ReactElement {
  const name = useCatalogStatus()?.name ?? 'Library';
  const kept = useSetting(backupsKeptSetting);
  const [faults, setFaults] = useState<string[]>();
  const check = async (): Promise<void> => setFaults((await call(upkeepApi.check, {})).faults);
  const reindex = async (): Promise<void> => {
    await call(upkeepApi.reindex, {});
    setFaults(undefined);
    notify({ message: 'The indexes were rebuilt.' });
  };
  return (
    <Stack spacing={1.5} sx={{ maxWidth: 720 }}>
      <Typography variant="h2">Backups</Typography>
      <Typography>
        While this window is open, a backup is made about once a day if anything has changed. It is on the same disk as
        the catalog, so now and then save a copy somewhere else too.
      </Typography>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', pt: 1 }}>
        <WorkButton variant="contained" work={backUpNow}>
          Back up now
        </WorkButton>
        <Button onClick={() => attempt(() => backUpElsewhere(name))}>Save a copy elsewhere…</Button>
        <span style={{ flex: 1 }} />
        <TextField
          select
          label="Automatic backups"
          value={kept}
          onChange={({ target }) => attempt(() => saveSetting(backupsKeptSetting, Number(target.value)))}
          sx={{ width: 190 }}
        >
          {[...new Set([0, 3, 7, 14, 30, kept])].map((count) => (
            <MenuItem key={count} value={count}>
              {count === 0 ? 'Off' : `Keep the last ${count}`}
            </MenuItem>
          ))}
        </TextField>
      </Stack>
      <BackupList />
      <Typography variant="h2" sx={{ pt: 2 }}>
        Check and repair
      </Typography>
      <Typography>
        The check reads the whole file, the history, the links and the indexes. Rebuilding the indexes changes no
        record.
      </Typography>
      <Stack direction="row" spacing={1}>
        <WorkButton variant="outlined" work={check}>
          Check the catalog
        </WorkButton>
        <WorkButton work={reindex}>Rebuild the indexes</WorkButton>
      </Stack>
      {faults?.length === 0 && <Alert>The catalog is sound.</Alert>}
      {faults?.map((fault) => (
        <Alert key={fault} severity="error">
          {fault}
        </Alert>
      ))}
    </Stack>
  );
}
