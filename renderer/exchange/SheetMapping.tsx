import {
  Autocomplete,
  Box,
  MenuItem,
  Stack,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  TextField,
} from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { SheetOptions } from '#shared/exchange/options.ts';
import type { SheetLayout } from '#shared/exchange/summary.ts';
import { LANGUAGES, languageName } from '#shared/marc/codes.ts';
import { RolePicker } from './RolePicker.tsx';
import { SavedMappings } from './SavedMappings.tsx';

interface Props {
  layout: SheetLayout;
  options: SheetOptions;
  onChange(options: SheetOptions): void;
  /** The preview of the record, which stands beside the columns. */
  children: ReactNode;
}

/** What each column of a spreadsheet is taken for, for the user to change. */
export function SheetMapping({
  layout: { sheets, headerRow, columns },
  options,
  onChange,
  children,
}: Props): ReactElement {
  // A choice shows at once, before the file has been read again with it.
  const roles = Object.fromEntries(columns.map(({ heading, role }) => [heading, options.columns?.[heading] ?? role]));
  const rows = Array.from({ length: Math.max(headerRow, 20) + 1 }, (_, row) => row);
  return (
    <>
      <Stack direction="row" useFlexGap spacing={1} sx={{ flexWrap: 'wrap', pt: 0.5 }}>
        {sheets && sheets.all.length > 1 && (
          <TextField
            select
            label="Sheet"
            value={sheets.name}
            onChange={({ target }) => onChange({ name: target.value, language: options.language })}
            sx={{ width: 160 }}
          >
            {sheets.all.map((name) => (
              <MenuItem key={name} value={name}>
                {name}
              </MenuItem>
            ))}
          </TextField>
        )}
        <TextField
          select
          label="Headings"
          value={headerRow}
          onChange={({ target }) => onChange({ ...options, headerRow: Number(target.value) })}
          sx={{ width: 120 }}
        >
          {rows.map((row) => (
            <MenuItem key={row} value={row}>
              {row === 0 ? 'None' : `In row ${row}`}
            </MenuItem>
          ))}
        </TextField>
        <Autocomplete
          disableClearable
          autoHighlight
          options={LANGUAGES.current().map(({ code }) => code)}
          getOptionLabel={(code) => languageName(code) ?? code}
          value={options.language ?? 'eng'}
          onChange={(_, language) => onChange({ ...options, language })}
          sx={{ width: 200 }}
          renderInput={(params) => <TextField {...params} label="Language, unless given" />}
        />
        <Box sx={{ flex: 1 }} />
        <SavedMappings
          columns={roles}
          changed={options.columns !== undefined}
          onApply={(saved) => onChange({ ...options, columns: saved })}
        />
      </Stack>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 1fr)', gap: 2, alignItems: 'start' }}>
        <Table
          aria-label="Columns"
          sx={{
            tableLayout: 'fixed',
            'td, th': { px: 0.75, py: 0.5, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
          }}
        >
          <TableHead>
            <TableRow>
              <TableCell sx={{ width: '26%' }}>Column</TableCell>
              <TableCell>For example</TableCell>
              <TableCell sx={{ width: '42%' }}>Holds</TableCell>
            </TableRow>
          </TableHead>
          <TableBody>
            {columns.map(({ heading, examples }) => (
              <TableRow key={heading}>
                <TableCell component="th" scope="row" title={heading}>
                  <bdi>{heading}</bdi>
                </TableCell>
                <TableCell title={examples.join('\n')} sx={{ color: 'text.secondary' }}>
                  <bdi>{examples[0]}</bdi>
                </TableCell>
                <TableCell>
                  <RolePicker
                    heading={heading}
                    role={roles[heading] ?? ''}
                    onChange={(role) => onChange({ ...options, columns: { ...options.columns, [heading]: role } })}
                  />
                </TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
        <Box sx={{ position: 'sticky', top: 0 }}>{children}</Box>
      </Box>
    </>
  );
}
