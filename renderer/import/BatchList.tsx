import DiscardIcon from '@mui/icons-material/DeleteOutlined';
import { Box, IconButton, List, ListItem, ListItemButton, ListItemText, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { openBatch } from '#renderer/staging/open.ts';
import { bringBackBatch, discardBatch } from '#renderer/staging/review/commands.ts';
import { type Batch, DAYS_KEPT_DISCARDED, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { describeBatchState, readyCount } from '#shared/staging/wording.ts';

const PAGE = 20;

function BatchItem({ batch }: { batch: Batch }): ReactElement {
  const waiting = readyCount(batch) + batch.planned.held > 0;
  const discard = (
    <IconButton aria-label={`Discard ${batch.name}`} title="Discard" onClick={() => attempt(() => discardBatch(batch))}>
      <DiscardIcon fontSize="small" />
    </IconButton>
  );
  return (
    <ListItem disablePadding divider secondaryAction={discard}>
      <ListItemButton onClick={() => openBatch(batch.id)} sx={{ pl: 1, gap: 2 }}>
        <ListItemText
          primary={<bdi>{batch.name}</bdi>}
          secondary={describeBatchState(batch)}
          slotProps={{ primary: { noWrap: true, sx: { fontWeight: 600 } } }}
        />
        {waiting && (
          <Typography variant="body2" sx={{ color: 'warning.main', fontWeight: 600, whiteSpace: 'nowrap' }}>
            Waiting for you
          </Typography>
        )}
        <Typography variant="body2" color="textSecondary" sx={{ whiteSpace: 'nowrap', pr: 2 }}>
          {formatTime(batch.stagedAt)}
        </Typography>
      </ListItemButton>
    </ListItem>
  );
}

/** The staged and committed batches, newest first. It shows nothing while there is none. */
export function BatchList({ active }: { active: boolean }): ReactElement {
  const [offset, setOffset] = useState(0);
  const answer = useApi(stagingApi.batches, { offset, limit: PAGE + 1 }, { enabled: active, keepPrevious: true });
  return (
    <Answer of={answer}>
      {(batches) =>
        batches.length + offset > 0 && (
          <Box>
            <Typography variant="h2">Batches</Typography>
            <List aria-label="Batches">
              {batches.slice(0, PAGE).map((batch) => (
                <BatchItem key={batch.id} batch={batch} />
              ))}
            </List>
            <Pager offset={offset} size={PAGE} more={batches.length > PAGE} onMove={setOffset} />
          </Box>
        )
      }
    </Answer>
  );
}

/** It shows nothing while there is none. */
export function DiscardedBatches({ active }: { active: boolean }): ReactElement | null {
  const batches = useApi(stagingApi.discarded, {}, { enabled: active }).data ?? [];
  if (batches.length === 0) return null;
  return (
    <details>
      <Typography component="summary" color="textSecondary" sx={{ cursor: 'pointer', width: 'fit-content' }}>
        {counted(batches.length, 'discarded batch', 'discarded batches')}, kept for {DAYS_KEPT_DISCARDED} days
      </Typography>
      <List aria-label="Discarded batches">
        {batches.map(({ id, name, discardedAt }) => (
          <ListItem key={id} divider sx={{ px: 1 }}>
            <ListItemText primary={<bdi>{name}</bdi>} secondary={`Discarded ${formatTime(discardedAt)}`} />
            <WorkButton aria-label={`Bring back ${name}`} work={() => bringBackBatch(id)}>
              Bring back
            </WorkButton>
          </ListItem>
        ))}
      </List>
    </details>
  );
}
