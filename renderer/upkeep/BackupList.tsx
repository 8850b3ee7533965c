import { Button, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { formatBytes, formatTime } from '#renderer/parts/format.ts';
import { platform } from '#renderer/platform/platform.ts';
import { call, useApi } from '#renderer/shell/api.ts';
import { withScreensClosed } from '#renderer/shell/catalogs.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { deskApi } from '#shared/api/desk.ts';
import type { InputOf } from '#shared/api/method.ts';
import { type BackupReason, upkeepApi } from '#shared/api/upkeep.ts';

const REASONS: Record<BackupReason, string> = {
  automatic: 'Automatic',
  manual: 'Made by you',
  'before-restore': 'Kept before a restore',
};

async function restore(choice: InputOf<typeof deskApi.restore>, what: string): Promise<void> {
  const answer = await ask({
    title: `Restore ${what}?`,
    body: 'The whole catalog goes back to that state. A copy of it as it is now is kept among the backups first.',
    choices: ['Cancel', 'Restore'],
  });
  if (answer !== 'Restore') return;
  await withScreensClosed(() => call(deskApi.restore, choice));
  notify({ message: `Restored ${what}.` });
}

async function restoreFile(): Promise<void> {
  const [file] = await platform.pickFiles();
  if (file) await restore({ file }, file.name);
}

export function BackupList(): ReactElement {
  return (
    <Answer of={useApi(upkeepApi.backups, {}, { pollMs: 10_000 })}>
      {({ folder, backups }) => (
        <Stack spacing={1} sx={{ alignItems: 'flex-start' }}>
          <Typography color="textSecondary" sx={{ overflowWrap: 'anywhere' }}>
            {backups.length > 0 ? 'In' : 'There is no backup yet in'} {folder}
          </Typography>
          {backups.length > 0 && (
            <Table aria-label="Backups">
              <TableHead>
                <TableRow>
                  <TableCell>Made</TableCell>
                  <TableCell>Why</TableCell>
                  <TableCell colSpan={2}>Size</TableCell>
                </TableRow>
              </TableHead>
              <TableBody>
                {backups.map(({ name, at, reason, bytes }) => (
                  <TableRow key={name} hover>
                    <TableCell>{formatTime(at)}</TableCell>
                    <TableCell>{REASONS[reason]}</TableCell>
                    <TableCell>{formatBytes(bytes)}</TableCell>
                    <TableCell align="right" sx={{ py: 0 }}>
                      <Button onClick={() => attempt(() => restore({ name }, `the backup of ${formatTime(at)}`))}>
                        Restore…
                      </Button>
                    </TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
          )}
          <Button onClick={() => attempt(restoreFile)}>Restore from a file…</Button>
        </Stack>
      )}
    </Answer>
  );
}
