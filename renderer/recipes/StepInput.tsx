import { Checkbox, FormControlLabel, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { Input } from './forms.ts';

interface Props {
  input: Input;
  value: unknown;
  invalid?: boolean;
  autoFocus?: boolean;
  onChange(value: string | boolean): void;
}

export function StepInput({ input, value, invalid, autoFocus, onChange }: Props): ReactElement {
  const place = { gridColumn: `span ${input.span}`, minWidth: 0 };
  if (input.type === 'flag') {
    const box = <Checkbox checked={value === true} onChange={(_, checked) => onChange(checked)} sx={{ p: 0.5 }} />;
    return <FormControlLabel label={input.label} control={box} sx={{ ...place, m: 0, whiteSpace: 'nowrap' }} />;
  }
  const common = { label: input.label, value, autoFocus, error: invalid, sx: place };
  if (input.type === 'choice') {
    return (
      <TextField select {...common} onChange={({ target }) => onChange(target.value)}>
        {Object.entries(input.options).map(([option, label]) => (
          <MenuItem key={option} value={option}>
            {label}
          </MenuItem>
        ))}
      </TextField>
    );
  }
  return (
    <TextField
      {...common}
      placeholder={input.example ? `e.g. ${input.example}` : input.whenEmpty}
      autoComplete="off"
      onChange={({ target }) => onChange(target.value)}
      slotProps={{
        inputLabel: { shrink: true },
        htmlInput: { spellCheck: false, maxLength: 10_000, style: { fontFamily: CODE_FONT, fontSize: 13 } },
      }}
    />
  );
}
