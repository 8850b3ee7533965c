import ExpandIcon from '@mui/icons-material/ExpandMore';
import UndoIcon from '@mui/icons-material/Undo';
import { Accordion, AccordionDetails, AccordionSummary, Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { undoChange } from '#renderer/shell/undo.tsx';
import { type Change, type ChangedRecord, historyApi } from '#shared/api/history.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { StepDifference } from './StepDifference.tsx';

const PAGE = 25;

export function ChangeDetail({ change }: { change: Change }): ReactElement {
  const [offset, setOffset] = useState(0);
  const [undoing, setUndoing] = useState(false);
  const records = useApi(historyApi.records, { change: change.id, offset, limit: PAGE + 1 }, { keepPrevious: true });
  const undo = (): void => {
    setUndoing(true);
    void undoChange(change.id).finally(() => setUndoing(false));
  };
  return (
    <Box component="section" aria-label="The chosen change" sx={{ overflow: 'auto', p: 2.5 }}>
      <Stack direction="row" spacing={2} sx={{ alignItems: 'flex-start', mb: 2 }}>
        <Box sx={{ flex: 1, overflowWrap: 'anywhere' }}>
          <Typography variant="h2">{change.summary}</Typography>
          <Typography color="textSecondary">
            Change {change.id}, {formatTime(change.at)}
            {change.operator && `, by ${change.operator}`}
            {change.undone && '. It has been undone.'}
          </Typography>
        </Box>
        {/* An undo that met conflicts can be tried again once the later changes are undone. */}
        <Button
          variant={change.undone ? 'text' : 'contained'}
          startIcon={<UndoIcon />}
          loading={undoing}
          onClick={undo}
        >
          {change.undone ? 'Undo what is left' : 'Undo this change'}
        </Button>
      </Stack>
      <Answer of={records}>
        {(rows) => (
          <>
            {rows.slice(0, PAGE).map((row) => (
              <ChangedRow key={row.id} row={row} alone={rows.length === 1} />
            ))}
            <Pager offset={offset} size={PAGE} more={rows.length > PAGE} onMove={setOffset} />
          </>
        )}
      </Answer>
    </Box>
  );
}

function ChangedRow({ row, alone }: { row: ChangedRecord; alone: boolean }): ReactElement {
  const effect = row.before === null ? 'Added' : row.after === null ? 'Deleted' : 'Changed';
  return (
    <Accordion
      disableGutters
      variant="outlined"
      defaultExpanded={alone}
      slotProps={{ transition: { unmountOnExit: true, timeout: 0 } }}
      sx={{ mt: '-1px', '&::before': { display: 'none' } }}
    >
      <AccordionSummary
        expandIcon={<ExpandIcon />}
        sx={{ minHeight: 34, '& .MuiAccordionSummary-content': { my: 0.5 } }}
      >
        <Typography component="span" color="textSecondary" sx={{ width: 72, flexShrink: 0 }}>
          {effect}
        </Typography>
        <Typography component="bdi">{row.title}</Typography>
        {row.kind !== 'bib' && (
          <Typography component="span" color="textSecondary" sx={{ ml: 'auto', px: 1, flexShrink: 0 }}>
            {KIND_LABELS[row.kind].one}
          </Typography>
        )}
      </AccordionSummary>
      <AccordionDetails>
        <StepDifference id={row.id} step={row} />
        {row.after !== null && (
          <Button onClick={() => openRecord(row.id)} sx={{ mt: 1 }}>
            Open the record
          </Button>
        )}
      </AccordionDetails>
    </Accordion>
  );
}
