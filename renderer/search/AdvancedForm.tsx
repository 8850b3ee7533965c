import AddIcon from '@mui/icons-material/Add';
import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { searchApi } from '#shared/api/search.ts';
import { type AdvancedRow, buildQuery } from '#shared/search/advanced.ts';
import { KEYWORD } from '#shared/search/field-table.ts';
import { plainWords } from '#shared/search/query.ts';
import { stopWordsSetting } from '#shared/search/settings.ts';
import { AdvancedRowFields, type FormRow } from './AdvancedRowFields.tsx';
import type { Change, PaneState } from './state.ts';

interface Props {
  open: boolean;
  state: PaneState;
  change: Change;
  onEnter(): void;
}

let rowsMade = 0;

function newRow(start: Partial<AdvancedRow> = {}): FormRow {
  return { key: rowsMade++, join: 'AND', field: KEYWORD, type: 'text', match: 'all', text: '', ...start };
}

/** It keeps its rows while it is closed, and opens on them if their query still stands. */
export function AdvancedForm({ open, state, change, onEnter }: Props): ReactElement | null {
  const stopWords = useSetting(stopWordsSetting);
  const fields = useApi(
    searchApi.fields,
    { type: state.type, schema: state.schema },
    { enabled: open, keepPrevious: true },
  );
  const [rows, setRows] = useState<FormRow[]>([]);
  const [focused, setFocused] = useState<number>();
  const [basis, setBasis] = useState<string>();
  if (!open) {
    if (basis !== undefined) setBasis(undefined);
    return null;
  }
  if (basis !== state.query) {
    setBasis(state.query);
    if (rows.length === 0 || buildQuery(rows, stopWords) !== state.query) {
      const text = plainWords(state.query) === state.query.trim() ? state.query : '';
      const first = newRow({ text, match: state.mode });
      setRows([first, newRow()]);
      setFocused(first.key);
    } else {
      setFocused(rows[0]?.key);
    }
  }
  const update = (next: FormRow[], focus?: FormRow): void => {
    const query = buildQuery(next, stopWords);
    setRows(next);
    setBasis(query);
    if (focus) setFocused(focus.key);
    change({ query, mode: 'all' });
  };
  const add = (): void => {
    const row = newRow();
    update([...rows, row], row);
  };
  return (
    <Box
      component="section"
      aria-label="Advanced search"
      sx={{ px: 2, py: 1, bgcolor: 'background.default', borderTop: 1, borderColor: 'divider' }}
    >
      <Answer of={fields}>
        {(offered) => (
          <Stack spacing={1.25} sx={{ maxHeight: '32vh', overflow: 'auto', pt: 1 }}>
            {rows.map((row, at) => (
              <AdvancedRowFields
                key={row.key}
                row={row}
                number={at + 1}
                fields={offered}
                focused={row.key === focused}
                onChange={(changes) => update(rows.with(at, { ...row, ...changes }))}
                onRemove={rows.length > 1 ? () => update(rows.toSpliced(at, 1), rows[at - 1] ?? rows[1]) : undefined}
                onEnter={onEnter}
              />
            ))}
          </Stack>
        )}
      </Answer>
      <Stack direction="row" spacing={2} sx={{ alignItems: 'baseline', pt: 1 }}>
        <Button startIcon={<AddIcon />} onClick={add}>
          Add a row
        </Button>
        <Typography color="textSecondary">Query</Typography>
        <Typography
          component="output"
          aria-label="Query"
          aria-live="off"
          sx={{ fontFamily: CODE_FONT, fontSize: 12.5, overflowWrap: 'anywhere' }}
        >
          {state.query || 'Empty, which finds every record'}
        </Typography>
      </Stack>
    </Box>
  );
}
