import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import type { OutputFormat, WriteOptions } from '#shared/exchange/options.ts';

export interface FormatPickerProps {
  options: WriteOptions;
  onChange(options: WriteOptions): void;
}

/** How a file will be written: its format, and that format's own options. */
export function FormatPicker({ options, onChange }: FormatPickerProps): ReactElement {
  return (
    <TextField
      select
      label="Format"
      value={options.format}
      onChange={({ target }) => onChange({ ...options, format: target.value as OutputFormat })}
    >
      <MenuItem value="mrc">MARC (ISO 2709)</MenuItem>
    </TextField>
  );
}
