import { Box, FormControlLabel, Link, Radio, RadioGroup, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { StagedRecord } from '#shared/api/staging.ts';

interface Props {
  candidates: StagedRecord['candidates'];
  /** Without it they can only be read. */
  onChoose?(candidate: number): void;
}

/** The records that an incoming one may be, each with its reason. */
export function Candidates({ candidates, onChoose }: Props): ReactElement | null {
  if (candidates.length === 0) return null;
  const several = candidates.length > 1;
  const lines = candidates.map(({ id, title, detail, why }, at) => {
    const text = (
      <Typography variant="body2" component="span" sx={{ display: 'block' }}>
        <Box
          component="span"
          sx={{ display: 'block', overflow: 'hidden', whiteSpace: 'nowrap', textOverflow: 'ellipsis' }}
        >
          {id === undefined ? 'In this batch: ' : 'In the catalog: '}
          <bdi>{title.length > 70 ? `${title.slice(0, 69)}…` : title}</bdi>
          <Box component="span" sx={{ color: 'text.secondary' }}>
            {detail && ' · '}
            <bdi>{detail}</bdi>
          </Box>
        </Box>
        {several && (
          <Box component="span" sx={{ color: 'text.secondary' }}>
            {why}.
          </Box>
        )}
      </Typography>
    );
    return (
      <Stack key={at} direction="row" spacing={1} sx={{ alignItems: 'baseline', width: '100%' }}>
        {several ? (
          <FormControlLabel
            value={at}
            disabled={!onChoose}
            control={<Radio sx={{ py: 0 }} />}
            label={<Box sx={{ minWidth: 0 }}>{text}</Box>}
            disableTypography
            sx={{ minWidth: 0, alignItems: 'flex-start' }}
          />
        ) : (
          <Box sx={{ minWidth: 0 }}>{text}</Box>
        )}
        {id !== undefined && (
          <Link component="button" variant="body2" aria-label={`Open ${title}`} onClick={() => openRecord(id)}>
            Open
          </Link>
        )}
      </Stack>
    );
  });
  if (!several) return <Box>{lines}</Box>;
  return (
    <RadioGroup
      aria-label="Candidates"
      value={candidates.findIndex(({ chosen }) => chosen)}
      onChange={(_, value) => onChoose?.(Number(value))}
      sx={{ flexWrap: 'nowrap', maxHeight: 120, overflowY: 'auto', gap: 0.25 }}
    >
      {lines}
    </RadioGroup>
  );
}
