import { Box, Button, Link, Paper, Stack, ToggleButton, ToggleButtonGroup, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { RecordDifference } from '#renderer/parts/RecordDifference.tsx';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { Choice, PushConflict } from '#shared/api/koha.ts';

interface Props {
  conflict: PushConflict;
  choice: Choice | undefined;
  onChoose(choice: Choice | undefined): void;
}

const LABELS: Record<Choice, string> = {
  keep: 'Leave Koha as it is',
  overwrite: 'Overwrite it in Koha',
  add: 'Add it as new',
  delete: 'Delete it in Koha',
};

export function ConflictCard({ conflict, choice, onChoose }: Props): ReactElement {
  const { id, title, reason, message, choices, theirs, ours } = conflict;
  const [comparing, setComparing] = useState(false);
  const isHere = reason !== 'deleted' && !choices.includes('delete');
  return (
    <Paper variant="outlined" component="li" sx={{ px: 1.5, py: 1 }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
          {isHere ? (
            <Link component="button" onClick={() => openRecord(id)} sx={{ font: 'inherit', textAlign: 'start' }}>
              <bdi>{title}</bdi>
            </Link>
          ) : (
            <bdi>{title}</bdi>
          )}
          <Typography color="textSecondary">{message}</Typography>
        </Box>
        {theirs && (
          <Button aria-expanded={comparing} onClick={() => setComparing(!comparing)}>
            Compare
          </Button>
        )}
        <ToggleButtonGroup
          exclusive
          size="small"
          color="primary"
          aria-label={`What to do with ${title}`}
          value={choice ?? null}
          onChange={(_, chosen: Choice | null) => onChoose(chosen ?? undefined)}
        >
          {choices.map((each) => (
            <ToggleButton key={each} value={each} sx={{ whiteSpace: 'nowrap' }}>
              {each === 'keep' && reason === 'duplicate' ? 'Use Koha’s record' : LABELS[each]}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
      </Stack>
      {comparing && theirs && (
        <Box sx={{ mt: 1 }}>
          <Typography color="textSecondary">− is only in Koha, and + is only here.</Typography>
          <RecordDifference before={theirs} after={ours ?? null} />
        </Box>
      )}
    </Paper>
  );
}
