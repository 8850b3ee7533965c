import { Box, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { differences } from '#shared/marc/difference.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { FieldText } from './FieldText.tsx';

interface Props {
  /** Null for a record that is not there. */
  before: MarcRecord | null;
  after: MarcRecord | null;
  /** Shows the fields that stayed the same too. */
  whole?: boolean;
}

const SIGNS = { same: '', added: '+', removed: '−' };

/** What changed between two states of a record, field by field. */
export function RecordDifference({ before, after, whole = false }: Props): ReactElement {
  const rows = differences(before, after).filter(({ state }) => whole || state !== 'same');
  if (rows.length === 0) return <Typography color="textSecondary">No field differs.</Typography>;
  return (
    <Box>
      {rows.map(({ state, field }, at) => (
        <Box
          key={at}
          component={state === 'same' ? 'div' : state === 'added' ? 'ins' : 'del'}
          sx={{
            display: 'flex',
            px: 1,
            textDecoration: 'none',
            bgcolor: state === 'same' ? undefined : `marc.${state}`,
          }}
        >
          <Box sx={{ width: 16, flexShrink: 0, fontWeight: 600 }}>{SIGNS[state]}</Box>
          <FieldText field={field} />
        </Box>
      ))}
    </Box>
  );
}
