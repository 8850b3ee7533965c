import AddIcon from '@mui/icons-material/Add';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import {
  Alert,
  Button,
  Checkbox,
  IconButton,
  Input,
  NativeSelect,
  Stack,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  TextField,
} from '@mui/material';
import type { ReactElement } from 'react';
import { COPY_FIELDS, type CopyField, fieldsOfKind } from '#shared/copies/fields.ts';
import { type CopyMapping, copyMappingInput, type MappingRow } from '#shared/copies/mapping.ts';

const FORMS: Record<NonNullable<MappingRow['form']>, { label: string; of: RegExp }> = {
  classification: { label: 'Its class part', of: /^callNumber$/ },
  itemPart: { label: 'Its item part', of: /^callNumber$/ },
  decimal: { label: '12.95, with no sign', of: /^price$/ },
  cents: { label: '12.95, and 1295 is cents', of: /^price$/ },
  date: { label: '2024-01-31', of: /^acquired$|Date$/ },
};

/** Why a mapping cannot be used, or undefined if it can. */
export function mappingFault(mapping: CopyMapping): string | undefined {
  return copyMappingInput.safeParse(mapping).error?.issues[0]?.message;
}

/** It reports each keystroke, so check `mappingFault` before saving. */
export function MappingEditor({
  mapping,
  onChange,
}: {
  mapping: CopyMapping;
  onChange(mapping: CopyMapping): void;
}): ReactElement {
  const rows = mapping.subfields;
  const setRows = (subfields: MappingRow[]): void => onChange({ ...mapping, subfields });
  const fault = mappingFault(mapping);
  return (
    <Stack spacing={1.5} sx={{ alignItems: 'start' }}>
      <Stack direction="row" spacing={1}>
        <TextField
          label="Tag"
          value={mapping.tag}
          sx={{ width: 90 }}
          onChange={({ target }) => onChange({ ...mapping, tag: target.value.trim() })}
        />
        <TextField
          label="Other tags to read"
          value={mapping.alsoRead.join(' ')}
          onChange={({ target }) =>
            onChange({ ...mapping, alsoRead: target.value.trim() ? target.value.split(/[ ,]+/) : [] })
          }
          onBlur={() => onChange({ ...mapping, alsoRead: mapping.alsoRead.filter(Boolean) })}
        />
      </Stack>
      <Table
        aria-label="Subfields of a copy"
        sx={{ td: { py: 0 }, 'td, th': { px: 1 }, option: { bgcolor: 'background.paper' } }}
      >
        <TableHead>
          <TableRow>
            {['Subfield', 'Holds', 'Written as', 'Required'].map((heading) => (
              <TableCell key={heading}>{heading}</TableCell>
            ))}
            <td />
          </TableRow>
        </TableHead>
        <TableBody>
          {rows.map((row, at) => {
            const set = (changes: Partial<MappingRow>): void => setRows(rows.with(at, { ...row, ...changes }));
            const named = (what: string): { 'aria-label': string } => ({ 'aria-label': `${what}, row ${at + 1}` });
            const forms = Object.entries(FORMS).filter(([, { of }]) => of.test(row.field));
            return (
              <TableRow key={at} hover>
                <TableCell>
                  <Input
                    startAdornment="‡"
                    value={row.code}
                    sx={{ width: 40 }}
                    inputProps={named('Subfield')}
                    onChange={({ target }) => set({ code: target.value.trim().slice(-1) })}
                  />
                </TableCell>
                <TableCell>
                  <NativeSelect
                    disableUnderline
                    value={row.field}
                    inputProps={named('Holds')}
                    onChange={({ target }) =>
                      setRows(
                        rows.with(at, { code: row.code, required: row.required, field: target.value as CopyField }),
                      )
                    }
                  >
                    {fieldsOfKind('item').map((name) => (
                      <option key={name} value={name}>
                        {COPY_FIELDS[name].label}
                      </option>
                    ))}
                  </NativeSelect>
                </TableCell>
                <TableCell>
                  {row.incomingOnly && 'Read, and never sent'}
                  {row.otherwise && `If empty, the ${COPY_FIELDS[row.otherwise].label.toLowerCase()}`}
                  {forms.length > 0 && (
                    <NativeSelect
                      disableUnderline
                      value={row.form ?? ''}
                      inputProps={named('Written as')}
                      onChange={({ target }) => set({ form: (target.value || undefined) as MappingRow['form'] })}
                    >
                      <option value="">As it is</option>
                      {forms.map(([form, { label }]) => (
                        <option key={form} value={form}>
                          {label}
                        </option>
                      ))}
                    </NativeSelect>
                  )}
                </TableCell>
                <TableCell>
                  <Checkbox
                    checked={row.required ?? false}
                    sx={{ p: 0.5 }}
                    slotProps={{ input: named('Required') }}
                    onChange={(_, on) => set({ required: on || undefined })}
                  />
                </TableCell>
                <TableCell align="right">
                  <IconButton
                    {...named('Remove')}
                    disabled={rows.length === 1}
                    onClick={() => setRows(rows.toSpliced(at, 1))}
                  >
                    <DeleteIcon fontSize="small" />
                  </IconButton>
                </TableCell>
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
      <Button startIcon={<AddIcon />} onClick={() => setRows([...rows, { code: '', field: 'staffNote' }])}>
        Add a subfield
      </Button>
      {fault && <Alert severity="warning">{fault}</Alert>}
    </Stack>
  );
}
