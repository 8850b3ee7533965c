import AddIcon from '@mui/icons-material/Add';
import { Box, Button, MenuItem, Stack, Tab, Tabs, TextField, Typography } from '@mui/material';
import { type ReactElement, useCallback, useState } from 'react';
import { create } from 'zustand';
import { Answer } from '#renderer/parts/Answer.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { type EditableTable, type Hit, searchApi } from '#shared/api/search.ts';
import { KIND_LABELS, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { FIELD_USES, type FieldRow, type FieldUse, rowFault } from '#shared/search/field-table.ts';
import { useSettled } from '../state.ts';
import { FieldRowEditor } from './FieldRowEditor.tsx';
import { SamplePicker } from './SamplePicker.tsx';

const USE_LABELS: Record<FieldUse, string> = {
  search: 'Searched',
  display: 'Displayed',
  facet: 'Facets',
  sort: 'Sorted',
};

/** Edits that are not saved, by catalog and table. They outlast a look at another panel. */
const useDrafts = create<Record<string, readonly FieldRow[] | undefined>>(() => ({}));

export function FieldsPanel(): ReactElement {
  const [key, setKey] = useState('marc21-bib');
  return (
    <Answer of={useApi(searchApi.tables, {})}>
      {({ tables, functions }) => {
        const table = tables.find((each) => each.key === key);
        const picker = (
          <TextField
            select
            label="Table"
            value={key}
            onChange={({ target }) => setKey(target.value)}
            sx={{ width: 320 }}
          >
            {tables.map((each) => (
              <MenuItem key={each.key} value={each.key}>
                {`${KIND_LABELS[each.kind].many}, ${SCHEMA_LABELS[each.schema]}${each.customRows ? ' (changed)' : ''}`}
              </MenuItem>
            ))}
          </TextField>
        );
        return table && <TableEditor table={table} tables={tables} functions={functions} picker={picker} />;
      }}
    </Answer>
  );
}

interface Props {
  table: EditableTable;
  tables: EditableTable[];
  functions: string[];
  picker: ReactElement;
}

function TableEditor({ table, tables, functions, picker }: Props): ReactElement {
  const draftKey = `${useCatalogStatus()?.path} ${table.key}`;
  const stored = table.customRows ?? table.rows;
  const rows = useDrafts((drafts) => drafts[draftKey]) ?? stored;
  const setRows = (next?: readonly FieldRow[]): void => useDrafts.setState({ [draftKey]: next });
  const changeRow = useCallback(
    (at: number, row?: FieldRow): void =>
      useDrafts.setState((drafts) => ({
        [draftKey]: (drafts[draftKey] ?? stored).toSpliced(at, 1, ...(row ? [row] : [])),
      })),
    [draftKey, stored],
  );
  const [use, setUse] = useState<FieldUse>('search');
  const [chosen, setChosen] = useState<Hit>();
  const sample = chosen?.kind === table.kind && chosen.schema === table.schema ? chosen : undefined;
  const settled = useSettled(rows, 200);
  const tried = useApi(
    searchApi.tryRows,
    { id: sample?.id ?? 0, rows: [...settled] },
    { enabled: sample !== undefined },
  ).data;

  const faults = rows.map((row) => rowFault(row, table.schema));
  const same = (other: readonly FieldRow[]): boolean => JSON.stringify(other) === JSON.stringify(rows);
  const save = async (): Promise<void> => {
    const others = tables.filter(({ key, customRows }) => customRows && key !== table.key);
    const value = Object.fromEntries(others.map(({ key, customRows }) => [key, customRows]));
    await call(catalogApi.set, {
      key: 'fieldTables',
      value: same(table.rows) ? value : { ...value, [table.key]: rows },
    });
    notify({ message: 'The table was saved, and the catalog reindexed.' });
  };
  return (
    <Stack spacing={1} sx={{ height: '100%' }}>
      <Stack direction="row" spacing={1}>
        {picker}
        <SamplePicker key={table.key} table={table} sample={sample} onChoose={setChosen} />
      </Stack>
      <Stack direction="row" sx={{ alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}>
        <Tabs value={use} onChange={(_, next: FieldUse) => setUse(next)} aria-label="Use" sx={{ flex: 1 }}>
          {FIELD_USES.map((each) => (
            <Tab
              key={each}
              value={each}
              label={USE_LABELS[each] + (rows.some((row, at) => row.use === each && faults[at]) ? ' (to fix)' : '')}
            />
          ))}
        </Tabs>
        <Typography variant="body2" color="textSecondary">
          Write fields as 245abnp:246ab, 6XXa, 264/?1/b or 008[35-37]
        </Typography>
      </Stack>
      <Box sx={{ flex: 1, overflow: 'auto', '&&': { mt: 0 } }}>
        {rows.map(
          (row, at) =>
            row.use === use && (
              <FieldRowEditor
                key={at}
                at={at}
                row={row}
                functions={functions}
                fault={faults[at]}
                tried={tried?.[settled.indexOf(row)]}
                onChange={changeRow}
              />
            ),
        )}
      </Box>
      <Stack direction="row" spacing={1}>
        <Button startIcon={<AddIcon />} onClick={() => setRows([...rows, blankRow(rows, use)])}>
          Add a row
        </Button>
        <Box sx={{ flex: 1 }} />
        <Button disabled={same(table.rows)} onClick={() => setRows(table.rows)}>
          Fill in the default
        </Button>
        <Button disabled={same(stored)} onClick={() => setRows(undefined)}>
          Discard changes
        </Button>
        <WorkButton variant="contained" disabled={same(stored) || faults.some(Boolean)} work={save}>
          Save and reindex
        </WorkButton>
      </Stack>
    </Stack>
  );
}

/** In a table that works by paths and not by specs, a new row does too. */
function blankRow(rows: readonly FieldRow[], use: FieldUse): FieldRow {
  const byPath = rows.find(({ argument }) => argument !== undefined);
  return { use, name: '', label: '', ...(byPath && { from: byPath.from, argument: '' }) };
}
