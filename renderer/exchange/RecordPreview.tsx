import PreviousIcon from '@mui/icons-material/ChevronLeft';
import NextIcon from '@mui/icons-material/ChevronRight';
import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Alert, Box, IconButton, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import type { FileSummary } from '#shared/exchange/summary.ts';

/** The first records of a file as they would be read, one at a time, each with its warnings. */
export function RecordPreview({
  summary: { previews, fault, sampled, whole },
}: {
  summary: FileSummary;
}): ReactElement {
  const [wanted, setWanted] = useState(0);
  const at = Math.min(wanted, previews.length - 1);
  const shown = previews[at];
  if (!shown) return <Alert severity="info">{fault ?? 'There are no rows under the headings.'}</Alert>;
  const step = (by: number): void => setWanted((at + by + previews.length) % previews.length);
  return (
    <Box
      component="section"
      aria-label="Record preview"
      sx={{ bgcolor: 'background.default', borderRadius: 1, px: 1.5, pb: 1.5, pt: 0.5 }}
    >
      <Stack direction="row" sx={{ alignItems: 'center', minHeight: 32 }}>
        <Typography variant="body2" color="textSecondary" aria-live="polite" sx={{ flex: 1 }}>
          Record {at + 1} of {whole && sampled === previews.length ? '' : 'the first '}
          {previews.length}
        </Typography>
        <IconButton aria-label="Previous record" disabled={previews.length < 2} onClick={() => step(-1)}>
          <PreviousIcon fontSize="small" />
        </IconButton>
        <IconButton aria-label="Next record" disabled={previews.length < 2} onClick={() => step(1)}>
          <NextIcon fontSize="small" />
        </IconButton>
      </Stack>
      {shown.reason && <Alert severity="error">{shown.reason}</Alert>}
      {shown.record && <RecordText record={shown.record} />}
      {shown.warnings.map((warning) => (
        <Stack key={warning} direction="row" spacing={1} sx={{ pt: 0.75 }}>
          <WarningIcon fontSize="small" color="warning" titleAccess="Warning" />
          <Typography variant="body2" sx={{ overflowWrap: 'anywhere' }}>
            {warning}
          </Typography>
        </Stack>
      ))}
    </Box>
  );
}
