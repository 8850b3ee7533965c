import { List, ListItem, ListItemText, Typography } from '@mui/material';
import { historyApi } from '#shared/api/history.ts';
import { counted } from '#shared/catalog/count.ts';
import { call } from './api.ts';
import { attempt, dismissNotice, notify, useNotice } from './notices.ts';
import { ask } from './Question.tsx';

const CONFLICTS_SHOWN = 200;
export const UNDO_KEYS = 'Ctrl+Alt+Z';

/** Takes up the Undo of the notice on show. An older change is undone from History, where it can be seen first. */
export async function undoNoticed(): Promise<void> {
  const undo = useNotice.getState().notice?.undo;
  if (undo == null) return notify({ message: 'To undo an earlier change, choose it under History.', severity: 'info' });
  dismissNotice();
  if (typeof undo === 'number') await undoChange(undo);
  else await attempt(undo);
}

/** Undoes a change set, and shows the records that were kept because they changed again since. */
export async function undoChange(change: number): Promise<void> {
  const report = await attempt(() => call(historyApi.undo, { change }));
  if (!report) return;
  const { restored, conflicts } = report;
  const outcome = `${counted(restored, 'record was', 'records were')} put back.`;
  if (conflicts.length === 0) return notify({ message: `Undone. ${outcome}` });
  await ask({
    title: `Undone, with ${counted(conflicts.length, 'conflict')}`,
    body: (
      <>
        <Typography>{outcome} These were kept as they are now, so that no later work is lost:</Typography>
        <List dense aria-label="Conflicts">
          {conflicts.slice(0, CONFLICTS_SHOWN).map(({ id, title, reason }) => (
            <ListItem key={id} disableGutters>
              <ListItemText primary={<bdi>{title}</bdi>} secondary={reason} />
            </ListItem>
          ))}
        </List>
        {conflicts.length > CONFLICTS_SHOWN && (
          <Typography>…and {counted(conflicts.length - CONFLICTS_SHOWN, 'other')}.</Typography>
        )}
      </>
    ),
    choices: ['Close'],
  });
}
