import { Alert, Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { openRecord } from '#renderer/shell/tabs.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import type { Hit } from '#shared/api/lookup.ts';
import { SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { validate } from '#shared/marc/validation/validate.ts';

interface Props {
  hit: Hit;
  /** The target's name. */
  from: string | undefined;
  /** A record of the catalog with the same ISBN. */
  heldId: number | null | undefined;
  actions: ReactNode;
  /** Remarks above the record. */
  children?: ReactNode;
}

const REMARKS_SHOWN = 4;

export function HitPreview({ hit: { entry, warnings }, from, heldId, actions, children }: Props): ReactElement {
  const options = useValidationOptions();
  const errors = useMemo(
    () => validate(entry, options).filter(({ severity }) => severity === 'error'),
    [entry, options],
  );
  const remarks = [...new Set([...errors.map(({ message }) => message), ...warnings])];
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', px: 2, py: 0.75, borderBottom: 1, borderColor: 'divider' }}
      >
        <Typography color="textSecondary" noWrap sx={{ flex: 1 }}>
          {SCHEMA_LABELS[entry.schema]}
          {from && ` from ${from}`}
        </Typography>
        {actions}
      </Stack>
      <Stack tabIndex={0} spacing={1} sx={{ flex: 1, overflow: 'auto', px: 2, py: 1.5, '.MuiAlert-root': { py: 0 } }}>
        {children}
        {heldId != null && (
          <Alert
            severity="info"
            action={
              <Button color="inherit" onClick={() => openRecord(heldId)}>
                Open that record
              </Button>
            }
          >
            The catalog has this ISBN already.
          </Alert>
        )}
        {remarks.length > 0 && (
          <Alert severity="warning">
            {remarks.slice(0, REMARKS_SHOWN).map((remark) => (
              <div key={remark}>{remark}</div>
            ))}
            {remarks.length > REMARKS_SHOWN && <div>…and {remarks.length - REMARKS_SHOWN} more.</div>}
          </Alert>
        )}
        <Box>
          <RecordText record={entry.record} />
        </Box>
      </Stack>
    </Stack>
  );
}
