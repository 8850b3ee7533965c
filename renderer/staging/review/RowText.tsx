import { Box, Skeleton } from '@mui/material';
import type { ReactElement } from 'react';
import type { StagedRow } from '#shared/api/staging.ts';
import { MARKS, type Mark } from '#shared/staging/marks.ts';
import { isOverlay, type Outcome } from '#shared/staging/proposal.ts';
import { ACTION_LABELS, OUTCOME_LABELS, RESULT_LABELS } from '#shared/staging/wording.ts';

export const OUTCOME_COLORS: Record<Outcome, string> = {
  new: 'success.main',
  matched: 'info.main',
  review: 'warning.main',
  rejected: 'error.main',
};

/** The marks that are worth the room in a list. */
const LISTED: readonly Mark[] = [
  'noted',
  'deletion',
  'changed',
  'worse',
  'retitled',
  'possible',
  'repeat',
  'errors',
  'edited',
];

function fateOf({ result, action, outcome, marks }: StagedRow): string | undefined {
  if (outcome === 'rejected') return undefined;
  if (result) return RESULT_LABELS[result];
  if (isOverlay(action) && marks.includes('unchanged')) return MARKS.unchanged.label;
  return action ? `→ ${ACTION_LABELS[action]}` : outcome === 'review' ? undefined : 'Held';
}

/** A staged record in the list: its title, its outcome, and what becomes of it. */
export function RowText({ row }: { row: StagedRow | undefined }): ReactElement {
  if (!row) return <Skeleton animation={false} aria-label="Loading" />;
  const marks = row.marks.filter((mark) => LISTED.includes(mark)).map((mark) => MARKS[mark].label);
  return (
    <>
      <div className="title">
        <bdi>{row.title}</bdi>
      </div>
      <div className="details">
        <Box component="span" sx={{ color: OUTCOME_COLORS[row.outcome], fontWeight: 600 }}>
          {OUTCOME_LABELS[row.outcome]}
        </Box>
        {[fateOf(row), ...marks].map((text) => text && `${text.startsWith('→') ? '' : ' ·'} ${text}`)}
      </div>
    </>
  );
}
