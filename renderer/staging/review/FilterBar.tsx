import { Box, MenuItem, Stack, TextField, ToggleButton, ToggleButtonGroup } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { Batch, BatchFilter } from '#shared/api/staging.ts';
import { MARK_NAMES, MARKS, type Mark } from '#shared/staging/marks.ts';
import { OUTCOMES, type Outcome } from '#shared/staging/proposal.ts';
import { OUTCOME_LABELS } from '#shared/staging/wording.ts';
import { OUTCOME_COLORS } from './RowText.tsx';

interface Props {
  batch: Batch;
  filter: BatchFilter;
  onChange(filter: BatchFilter): void;
  /** What acts on all the records of the filter. */
  children: ReactNode;
}

const ALL = 'all';
const HELD = 'held';
const COMPACT = { '.MuiInputBase-input': { py: '5px' } };

function Count({ of, color }: { of: number; color?: string }): ReactElement {
  return (
    <Box component="b" sx={{ ml: 0.75, color: of > 0 ? color : undefined }}>
      {of.toLocaleString('en-US')}
    </Box>
  );
}

/** The counts by outcome and by what is pointed out, each a filter. */
export function FilterBar({ batch, filter, onChange, children }: Props): ReactElement {
  const marks = MARK_NAMES.filter((mark) => batch.marks[mark] > 0 || mark === filter.mark);
  const narrow = (value: string): void =>
    // The counts beside the marks are of the whole batch.
    onChange({
      text: filter.text,
      mark: value === ALL || value === HELD ? undefined : (value as Mark),
      held: value === HELD || undefined,
    });
  return (
    <Stack
      direction="row"
      spacing={1}
      sx={{ alignItems: 'center', px: 1.5, py: 0.75, borderBottom: 1, borderColor: 'divider' }}
    >
      <ToggleButtonGroup
        exclusive
        aria-label="Outcome"
        value={filter.outcome ?? ALL}
        onChange={(_, value: Outcome | typeof ALL | null) =>
          value && onChange({ text: filter.text, outcome: value === ALL ? undefined : value })
        }
        sx={{
          button: { py: '3px', px: 1.25, fontSize: 13, fontWeight: 400, whiteSpace: 'nowrap', color: 'text.primary' },
        }}
      >
        <ToggleButton value={ALL}>
          All <Count of={batch.total} />
        </ToggleButton>
        {OUTCOMES.map((outcome) => (
          <ToggleButton key={outcome} value={outcome}>
            {OUTCOME_LABELS[outcome]} <Count of={batch.outcomes[outcome]} color={OUTCOME_COLORS[outcome]} />
          </ToggleButton>
        ))}
      </ToggleButtonGroup>
      <TextField
        select
        value={filter.held ? HELD : (filter.mark ?? ALL)}
        onChange={({ target }) => narrow(target.value)}
        slotProps={{ select: { SelectDisplayProps: { 'aria-label': 'Pointed out' } } }}
        sx={{ width: 215, ...COMPACT }}
      >
        <MenuItem value={ALL}>Anything pointed out…</MenuItem>
        {(batch.planned.held > 0 || filter.held) && (
          <MenuItem value={HELD}>
            Waiting for a decision <Count of={batch.planned.held} />
          </MenuItem>
        )}
        {marks.map((mark) => (
          <MenuItem key={mark} value={mark}>
            {MARKS[mark].label} <Count of={batch.marks[mark]} />
          </MenuItem>
        ))}
      </TextField>
      <TextField
        placeholder="Find a title or number"
        value={filter.text ?? ''}
        onChange={({ target }) => onChange({ ...filter, text: target.value || undefined })}
        slotProps={{ htmlInput: { 'aria-label': 'Find in this batch', maxLength: 200 } }}
        sx={{ flex: 1, minWidth: 100, ...COMPACT }}
      />
      {children}
    </Stack>
  );
}
