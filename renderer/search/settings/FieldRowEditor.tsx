import RemoveIcon from '@mui/icons-material/RemoveCircleOutlineOutlined';
import { Box, Checkbox, FormControlLabel, IconButton, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { memo, type ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { FIELD_TYPES, type FieldRow, type FieldType, type RowFault } from '#shared/search/field-table.ts';

interface Props {
  at: number;
  row: FieldRow;
  functions: string[];
  fault: RowFault | undefined;
  /** What the row takes from the sample record, or what the catalog has against it. */
  tried: { values: string[]; fault?: string } | undefined;
  /** With no row, it is removed. */
  onChange(at: number, row?: FieldRow): void;
}

const NO_FUNCTION = '-';
const TYPE_LABELS: Record<FieldType, string> = { text: 'Words', code: 'Code', date: 'Date' };
const CODE = { input: { fontFamily: CODE_FONT, fontSize: 12.5, height: '19px' } };

function takesPath(name = ''): boolean {
  return name.startsWith('xpath');
}

export const FieldRowEditor = memo(function FieldRowEditor({
  at,
  row,
  functions,
  fault,
  tried,
  onChange,
}: Props): ReactElement {
  const set = (changes: Partial<FieldRow>): void => onChange(at, { ...row, ...changes });
  const text = (
    column: 'name' | 'label' | 'include' | 'exclude' | 'argument',
    label: string,
    flex: number,
  ): ReactElement => (
    <TextField
      label={label}
      value={row[column] ?? ''}
      error={fault?.column === column}
      autoFocus={column === 'label' && row.label === '' && row.name === ''}
      onChange={({ target }) => set({ [column]: target.value })}
      slotProps={{ htmlInput: { spellCheck: false } }}
      sx={{ flex, ...(column !== 'label' && CODE) }}
    />
  );
  const complaint = fault?.message ?? tried?.fault;
  return (
    <Box
      role="group"
      aria-label={row.label || 'New row'}
      sx={{ pt: 1.75, pb: 0.5, borderBottom: 1, borderColor: 'divider' }}
    >
      <Stack direction="row" spacing={0.75} sx={{ alignItems: 'center' }}>
        {text('label', 'Label', 3.5)}
        {text('name', row.use === 'search' ? 'Prefix' : 'Name', 2.6)}
        {row.argument === undefined ? text('include', 'Include', 5) : text('argument', 'Path', 8)}
        {row.argument === undefined && text('exclude', 'Exclude', 3)}
        <TextField
          select
          label="Function"
          value={row.from ?? NO_FUNCTION}
          sx={{ width: 116 }}
          onChange={({ target: { value } }) =>
            set({
              from: value === NO_FUNCTION ? undefined : value,
              ...(takesPath(value) !== takesPath(row.from) && { argument: takesPath(value) ? '' : undefined }),
            })
          }
        >
          <MenuItem value={NO_FUNCTION}>None</MenuItem>
          {functions.map((name) => (
            <MenuItem key={name} value={name}>
              {name}
            </MenuItem>
          ))}
        </TextField>
        {row.use === 'search' && (
          <>
            <TextField
              select
              label="Type"
              value={row.type ?? 'text'}
              onChange={({ target }) => set({ type: target.value as FieldType })}
              sx={{ width: 90 }}
            >
              {FIELD_TYPES.map((type) => (
                <MenuItem key={type} value={type}>
                  {TYPE_LABELS[type]}
                </MenuItem>
              ))}
            </TextField>
            <TextField
              label="Weight"
              type="number"
              value={row.weight ?? 1}
              sx={{ width: 72 }}
              onChange={({ target }) => set({ weight: Math.min(100, Math.max(0, Number(target.value))) })}
            />
          </>
        )}
        {row.use === 'display' && (
          <FormControlLabel
            label="In the list"
            control={<Checkbox checked={row.brief === true} onChange={(_, brief) => set({ brief })} />}
          />
        )}
        <IconButton aria-label={`Remove ${row.label || 'the new row'}`} onClick={() => onChange(at)}>
          <RemoveIcon fontSize="small" />
        </IconButton>
      </Stack>
      <Typography
        variant="body2"
        noWrap={!complaint}
        title={tried?.values.join('\n')}
        role={complaint ? 'alert' : undefined}
        color={complaint ? 'error' : 'textSecondary'}
        sx={{ pt: 0.5, px: 1.75, minHeight: 23 }}
      >
        {complaint ??
          (tried?.values.length === 0
            ? row.from === 'filter'
              ? 'Comes from related records'
              : 'Nothing in this record'
            : tried?.values.map((value, place) => (
                <span key={place}>
                  {place > 0 && '  |  '}
                  <bdi>{value}</bdi>
                </span>
              )))}
      </Typography>
    </Box>
  );
});
