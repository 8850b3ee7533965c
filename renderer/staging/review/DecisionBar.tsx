import { Box, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { attempt } from '#renderer/shell/notices.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { StagedRecord } from '#shared/api/staging.ts';
import type { Action } from '#shared/staging/proposal.ts';
import { ACTION_LABELS, RESULT_LABELS } from '#shared/staging/wording.ts';
import { KeyButton } from '../KeyButton.tsx';
import type { Decisions } from './decisions.ts';

export const DECISIONS: readonly { action: Action | null; letter: string; command: string; hint: string }[] = [
  { action: 'add', letter: 'A', command: 'Add this record', hint: 'Add it as a new record' },
  {
    action: 'replace',
    letter: 'R',
    command: 'Replace its match',
    hint: 'Take the incoming record, and keep the protected local fields',
  },
  {
    action: 'merge',
    letter: 'M',
    command: 'Merge into its match',
    hint: 'Keep the existing record, and add the fields that it lacks',
  },
  { action: 'delete', letter: 'D', command: 'Confirm this deletion', hint: 'Delete its match from the catalog' },
  { action: 'skip', letter: 'S', command: 'Skip this record', hint: 'Leave the catalog as it is' },
  { action: null, letter: 'H', command: 'Hold this record for review', hint: 'Keep it in the batch, to decide later' },
];

interface Props {
  record: StagedRecord;
  decisions: Decisions | undefined;
  onEdit(): void;
}

export function DecisionBar({ record, decisions, onEdit }: Props): ReactElement | null {
  const { result, recordId, actions, incoming } = record;
  if (result !== null) {
    return (
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', minHeight: 30 }}>
        <Typography sx={{ fontWeight: 600 }}>{RESULT_LABELS[result]} at the commit.</Typography>
        {recordId !== null && <Button onClick={() => openRecord(recordId)}>Open in the catalog</Button>}
      </Stack>
    );
  }
  if (!incoming) return null;
  const offered = DECISIONS.filter(({ action }) => (action === null ? actions.length > 0 : actions.includes(action)));
  return (
    <Stack direction="row" spacing={0.75} role="group" aria-label="Decision" sx={{ alignItems: 'center' }}>
      {offered.map(({ action, letter, hint }) => (
        <KeyButton
          key={letter}
          letter={letter}
          title={hint}
          variant={record.action === action ? 'contained' : 'outlined'}
          color={action === 'delete' ? 'error' : 'primary'}
          aria-pressed={record.action === action}
          onClick={() => attempt(() => decisions?.decide(action))}
        >
          {action ? ACTION_LABELS[action] : 'Hold'}
        </KeyButton>
      ))}
      {record.action === 'pick' && (
        <Typography variant="body2" sx={{ pl: 0.5, fontWeight: 600 }}>
          Only your chosen fields change.
        </Typography>
      )}
      <Box sx={{ flex: 1 }} />
      {record.candidates.length > 1 && (
        <KeyButton letter="C" onClick={() => attempt(() => decisions?.chooseNext())}>
          Next candidate
        </KeyButton>
      )}
      <KeyButton letter="E" onClick={onEdit}>
        Edit incoming
      </KeyButton>
    </Stack>
  );
}
