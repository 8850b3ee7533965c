import { Box, Button, MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import type { Kind } from '#shared/catalog/entry.ts';
import { isSheetFormat, OUTPUT_LABELS, type OutputFormat, type WriteOptions } from '#shared/exchange/options.ts';
import { defaultColumns } from '#shared/exchange/sheet/columns.ts';
import { ColumnList } from './ColumnList.tsx';

export interface FormatPickerProps {
  options: WriteOptions;
  onChange(options: WriteOptions): void;
  /** What will be written, which decides the columns that a spreadsheet starts with. */
  kind?: Kind;
}

/** How a file will be written: its format, and that format's own options. */
export function FormatPicker({ options, onChange, kind = 'bib' }: FormatPickerProps): ReactElement {
  const { format, encoding } = options;
  const columns = isSheetFormat(format) ? (options.columns ?? defaultColumns({ schema: 'marc21', kind })) : undefined;
  return (
    <Stack spacing={2} sx={{ maxWidth: 720 }}>
      <Stack direction="row" spacing={1}>
        <TextField
          select
          label="Format"
          value={format}
          onChange={({ target }) => onChange({ ...options, format: target.value as OutputFormat, encoding: 'utf8' })}
          sx={{ width: 280 }}
        >
          {Object.entries(OUTPUT_LABELS).map(([value, label]) => (
            <MenuItem key={value} value={value}>
              {label}
            </MenuItem>
          ))}
        </TextField>
        {format === 'mrc' && (
          <TextField
            select
            label="Encoding"
            value={encoding}
            onChange={({ target }) => onChange({ ...options, encoding: target.value as WriteOptions['encoding'] })}
            sx={{ width: 240 }}
          >
            <MenuItem value="utf8">UTF-8</MenuItem>
            <MenuItem value="marc8">MARC-8, for older systems</MenuItem>
          </TextField>
        )}
        <Box sx={{ flex: 1 }} />
        {columns && options.columns && (
          <Button onClick={() => onChange({ ...options, columns: undefined })}>Use the usual columns</Button>
        )}
      </Stack>
      {columns && <ColumnList columns={columns} onChange={(changed) => onChange({ ...options, columns: changed })} />}
    </Stack>
  );
}
