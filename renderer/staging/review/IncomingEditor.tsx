import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { MarcView } from '#renderer/editor/MarcView.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { activeKey, useCloseGuard, useTabs } from '#renderer/shell/tabs.ts';
import { type StagedRecord, stagingApi } from '#shared/api/staging.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import { sameRecord } from '#shared/marc/record.ts';
import { OUTCOME_LABELS } from '#shared/staging/wording.ts';
import { batchTabKey } from '../open.ts';

interface Props {
  batch: number;
  record: StagedRecord;
  incoming: Entry;
  onClose(): void;
}

/** Edits a record in its batch. The file and the catalog are not touched. */
export function IncomingEditor({
  batch,
  record: { id: row, title, marks, outcome },
  incoming,
  onClose,
}: Props): ReactElement {
  const [draft, setDraft] = useState(incoming);
  const dirty = !sameRecord(draft.record, incoming.record);
  const mayLeave = async (): Promise<boolean> =>
    !dirty ||
    (await ask({
      title: 'Leave without keeping your edit?',
      body: <bdi>{title}</bdi>,
      choices: ['Leave', 'Go on editing'],
    })) === 'Leave';
  const cancel = async (): Promise<void> => {
    if (await mayLeave()) onClose();
  };
  const keep = async (): Promise<void> => {
    if (dirty) {
      await call(stagingApi.edit, { row, record: withoutUnfilled(draft.record).record });
      const now = (await call(stagingApi.record, { row })).outcome;
      notify({
        message:
          now === outcome
            ? 'Your edit is kept in the batch.'
            : `Your edit is kept, and the record is now under “${OUTCOME_LABELS[now]}”.`,
      });
    }
    onClose();
  };
  const restore = async (): Promise<void> => {
    await call(stagingApi.reset, { batch, row, what: 'edits' });
    onClose();
  };
  const tabKey = batchTabKey(batch);
  useCloseGuard(tabKey, mayLeave);
  useCommands(
    [
      { id: 'batch.edit.keep', label: 'Keep this edit', keys: 'Ctrl+S', run: keep },
      { id: 'batch.edit.cancel', label: 'Stop editing', keys: 'Escape', run: cancel },
    ],
    useTabs(activeKey) === tabKey,
  );
  return (
    <Stack component="section" aria-label="Incoming record" sx={{ minHeight: 0, minWidth: 0 }}>
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', px: 1.5, py: 1, borderBottom: 1, borderColor: 'divider' }}
      >
        <Typography variant="h2" noWrap sx={{ flex: 1 }}>
          Editing incoming: <bdi>{title}</bdi>
        </Typography>
        {marks.includes('edited') && <WorkButton work={restore}>Restore as read</WorkButton>}
        <Button onClick={cancel}>Cancel</Button>
        <WorkButton variant="contained" title="Ctrl+S" work={keep}>
          Keep edit
        </WorkButton>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0 }}>
        <MarcView entry={draft} onChange={setDraft} autoFocus />
      </Box>
    </Stack>
  );
}
