import { Box, Button, Stack, Typography } from '@mui/material';
import { memo, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { StepDifference } from '#renderer/history/StepDifference.tsx';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { historyApi } from '#shared/api/history.ts';
import { adopt, type DraftStore, hasChanges } from '../draft/store.ts';

const AT_A_TIME = 10;

async function restore(store: DraftStore, id: number, version: number): Promise<void> {
  if (hasChanges(store.getState())) {
    const body = 'It takes the place of the changes that you have not saved. Undo in the editor brings them back.';
    if ((await ask({ title: 'Restore this version?', body, choices: ['Cancel', 'Restore'] })) !== 'Restore') return;
  }
  const { change, entry } = await call(historyApi.restore, { id, version });
  adopt(store, entry, true);
  notify({ message: 'The earlier version is restored.', undo: change });
}

/** Each version of the record, the latest first: who made it, why, and what it changed. */
export const HistoryPanel = memo(function HistoryPanel({ store }: { store: DraftStore }): ReactElement {
  const stored = useStore(store, (draft) => draft.stored);
  const [shown, setShown] = useState(AT_A_TIME);
  const revisions = useApi(historyApi.ofRecord, { id: stored?.id ?? 0 }, { enabled: stored !== undefined });
  if (!stored) return <EmptyState title="No history yet" text="It begins when the record is first saved." />;
  return (
    <Answer of={revisions}>
      {(all) => (
        <Box component="ol" aria-label="Versions" sx={{ m: 0, p: 0, listStyle: 'none' }}>
          {all.slice(0, shown).map(({ change, before, after }, at) => (
            <Box component="li" key={change.id} sx={{ py: 1.25, borderBottom: 1, borderColor: 'divider' }}>
              <Stack direction="row" spacing={1} sx={{ px: 1.5, pb: 0.75, alignItems: 'start' }}>
                <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
                  <Typography variant="h3">
                    <bdi>{change.summary}</bdi>
                  </Typography>
                  <Typography variant="body2" color="textSecondary">
                    {[formatTime(change.at), change.operator, at === 0 && 'the latest'].filter(Boolean).join(' · ')}
                  </Typography>
                </Box>
                {after !== null && at > 0 && (
                  <WorkButton variant="outlined" work={() => restore(store, stored.id, after)}>
                    Restore
                  </WorkButton>
                )}
              </Stack>
              <StepDifference id={stored.id} step={{ before, after }} />
            </Box>
          ))}
          {all.length > shown && (
            <li>
              <Button onClick={() => setShown(shown + AT_A_TIME)} sx={{ m: 1 }}>
                Show earlier versions
              </Button>
            </li>
          )}
        </Box>
      )}
    </Answer>
  );
});
