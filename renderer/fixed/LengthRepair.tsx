import { Alert, Button, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { counted } from '#shared/catalog/count.ts';
import { repairsOf } from '#shared/marc/fixed/repair.ts';
import { type FixedField, showBlanks } from '#shared/marc/fixed/values.ts';

interface Props {
  fixed: FixedField;
  onChange(value: string): void;
}

/** Says that a length is wrong, and shows what each repair would make of the field. */
export function LengthRepair({ fixed, onChange }: Props): ReactElement {
  const { value, layout } = fixed;
  return (
    <Alert severity="warning" sx={{ '.MuiAlert-message': { flex: 1 } }}>
      <Stack spacing={1}>
        <span>
          It has {counted(value.length, 'character')} and should have {layout.lengths[0]}, so the codes below may be out
          of place.
        </span>
        {repairsOf(fixed).map((repair) => (
          <Stack
            key={repair.label}
            direction="row"
            useFlexGap
            spacing={1}
            sx={{ alignItems: 'center', flexWrap: 'wrap' }}
          >
            <Typography variant="body2" dir="ltr" sx={{ fontFamily: CODE_FONT }}>
              {showBlanks(repair.value)}
            </Typography>
            <Button variant="outlined" color="inherit" onClick={() => onChange(repair.value)}>
              {repair.label}
            </Button>
          </Stack>
        ))}
        <TextField
          label="Or correct it by hand"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          sx={{ maxWidth: 420, '&&': { mt: 2 } }}
          slotProps={{
            inputLabel: { shrink: true },
            htmlInput: { spellCheck: false, style: { fontFamily: CODE_FONT } },
          }}
        />
      </Stack>
    </Alert>
  );
}
