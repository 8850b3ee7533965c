import AddIcon from '@mui/icons-material/Add';
import UpIcon from '@mui/icons-material/ArrowUpward';
import CloseIcon from '@mui/icons-material/Close';
import { Box, Button, IconButton, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { Column } from '#shared/exchange/options.ts';
import { specFault } from '#shared/marc/spec.ts';

interface Props {
  columns: readonly Column[];
  onChange(columns: Column[]): void;
}

/** The columns of a spreadsheet to be written: a heading and a field spec each. */
export function ColumnList({ columns, onChange }: Props): ReactElement {
  return (
    <Box role="group" aria-label="Columns">
      <Typography variant="body2" color="textSecondary" sx={{ mb: 0.5 }}>
        Each column has a heading, and the fields that fill it: 245ab is two subfields, 100a:110a either field, 6XXa any
        subject, and 008[35-37] three positions.
      </Typography>
      {columns.map((column, at) => {
        const name = `column ${at + 1}`;
        const fault = specFault(column.spec)?.message;
        const edit = (change: Partial<Column>): void => onChange(columns.with(at, { ...column, ...change }));
        return (
          <Stack key={at} direction="row" spacing={1.5} sx={{ alignItems: 'flex-start' }}>
            <TextField
              variant="standard"
              placeholder="Heading"
              value={column.heading}
              onChange={({ target }) => edit({ heading: target.value })}
              slotProps={{ htmlInput: { 'aria-label': `Heading of ${name}` } }}
              sx={{ width: 180, pt: 0.5 }}
            />
            <TextField
              variant="standard"
              value={column.spec}
              error={fault !== undefined}
              helperText={fault}
              onChange={({ target }) => edit({ spec: target.value })}
              slotProps={{
                htmlInput: { 'aria-label': `Fields of ${name}`, spellCheck: false, style: { fontFamily: CODE_FONT } },
              }}
              sx={{ flex: 1, pt: 0.5 }}
            />
            <Box>
              <IconButton
                aria-label={`Move ${name} up`}
                disabled={at === 0}
                onClick={() => onChange(columns.toSpliced(at, 1).toSpliced(at - 1, 0, column))}
              >
                <UpIcon fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={`Remove ${name}`}
                disabled={columns.length === 1}
                onClick={() => onChange(columns.toSpliced(at, 1))}
              >
                <CloseIcon fontSize="small" />
              </IconButton>
            </Box>
          </Stack>
        );
      })}
      <Button startIcon={<AddIcon />} onClick={() => onChange([...columns, { heading: 'Notes', spec: '500a' }])}>
        Add a column
      </Button>
    </Box>
  );
}
