import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement, RefObject } from 'react';
import { attempt } from '#renderer/shell/notices.ts';
import type { StagedRecord } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { OUTCOME_LABELS } from '#shared/staging/wording.ts';
import { Candidates } from './Candidates.tsx';
import { Comparison } from './Comparison.tsx';
import { DecisionBar } from './DecisionBar.tsx';
import type { Decisions } from './decisions.ts';
import { Remarks } from './Remarks.tsx';
import { OUTCOME_COLORS } from './RowText.tsx';

interface Props {
  batch: number;
  record: StagedRecord;
  decisions: Decisions | undefined;
  /** False for the moment in which the cursor has moved on and its record has not arrived. */
  current: boolean;
  fields: RefObject<HTMLTableElement | null>;
  onEdit(): void;
  onLeave(): void;
}

function cautionsOf({ cautions, marks, candidates, result }: StagedRecord): string[] {
  const under = candidates.find(({ chosen }) => chosen)?.under ?? 0;
  const goesWith = `Deleting it also deletes ${counted(under, 'copy or other record that belongs', 'copies or other records that belong')} to it.`;
  return marks.includes('deletion') && under > 0 && result === null ? [...cautions, goesWith] : cautions;
}

/** One staged record: why it came out as it did, the decision, and its fields. */
export function RecordPane({
  batch,
  record,
  decisions: ofCursor,
  current,
  fields,
  onEdit,
  onLeave,
}: Props): ReactElement {
  const decisions = current ? ofCursor : undefined;
  const { title, outcome, why, file, position } = record;
  return (
    <Stack component="section" aria-label="Record" aria-busy={!current} sx={{ minHeight: 0, minWidth: 0 }}>
      <Stack spacing={0.75} sx={{ px: 1.5, py: 1, borderBottom: 1, borderColor: 'divider' }}>
        <Stack direction="row" spacing={2} sx={{ alignItems: 'baseline' }}>
          <Typography variant="h2" noWrap sx={{ flex: 1 }}>
            <bdi>{title}</bdi>
          </Typography>
          <Typography variant="body2" color="textSecondary" noWrap sx={{ maxWidth: '35%' }}>
            Record {position.toLocaleString('en-US')} of <bdi>{file}</bdi>
          </Typography>
        </Stack>
        <Typography>
          <Box component="b" sx={{ color: OUTCOME_COLORS[outcome] }}>
            {OUTCOME_LABELS[outcome]}.
          </Box>{' '}
          {why.replace(/\.?$/, '.')}
        </Typography>
        <Candidates
          candidates={record.candidates}
          onChoose={record.result === null ? (at) => attempt(() => decisions?.choose(at)) : undefined}
        />
        {cautionsOf(record).map((caution) => (
          <Stack key={caution} direction="row" spacing={0.75} sx={{ color: 'warning.main' }}>
            <WarningIcon fontSize="small" titleAccess="Warning" />
            <Typography variant="body2">{caution}</Typography>
          </Stack>
        ))}
        <DecisionBar record={record} decisions={decisions} onEdit={onEdit} />
        <Remarks record={record} />
      </Stack>
      <Comparison batch={batch} record={record} decisions={decisions} fields={fields} onLeave={onLeave} />
    </Stack>
  );
}
