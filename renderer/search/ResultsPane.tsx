import { Box, Stack, TablePagination } from '@mui/material';
import { type ReactElement, type RefObject, useEffect, useState } from 'react';
import { WithMarks } from '#renderer/display/Marked.tsx';
import { RecordPreview } from '#renderer/display/RecordPreview.tsx';
import { savePreference } from '#renderer/shell/settings.ts';
import type { SearchResult } from '#shared/api/search.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { deleteRecords } from './deletion.ts';
import { HitList } from './HitList.tsx';
import { ResultsToolbar } from './ResultsToolbar.tsx';
import { type Change, PAGE_SIZES, type PaneState, usePageSize } from './state.ts';

interface Props {
  result: SearchResult;
  /** What the result was asked for. */
  asked: PaneState;
  current: boolean;
  change: Change;
  list: RefObject<HTMLDivElement | null>;
  onOpen(id: number): void;
  onLeave(): void;
}

const NONE: ReadonlySet<number> = new Set();

/** The hits with their preview. A selection lasts across pages and sorts, and ends with the search. */
export function ResultsPane({ result, asked, current, change, list, onOpen, onLeave }: Props): ReactElement {
  const size = usePageSize();
  const { hits, total, criteria } = result;
  const search = JSON.stringify(criteria);
  const pageKey = (page: number): string => `${search} ${asked.sort} ${page}`;
  const [cursors, setCursors] = useState<Record<string, number>>({});
  const [selection, setSelection] = useState({ search, ids: NONE });
  if (selection.search !== search) setSelection({ search, ids: NONE });
  const selected = selection.ids;
  const cursor = Math.min(cursors[pageKey(asked.page)] ?? 0, hits.length - 1);
  const shown = hits[cursor];
  const lastPage = Math.max(0, Math.ceil(total / size) - 1);
  useEffect(() => {
    if (current && asked.page > lastPage) change({ page: lastPage });
  });

  const select = (ids: number[], on: boolean): void =>
    setSelection({ search, ids: on ? selected.union(new Set(ids)) : selected.difference(new Set(ids)) });
  const turn = (step: 1 | -1, to: number): boolean => {
    const page = asked.page + step;
    if (page < 0 || page > lastPage) return false;
    setCursors({ [pageKey(asked.page)]: cursor, [pageKey(page)]: to });
    change({ page });
    return true;
  };
  const scope: Scope = selected.size > 0 ? { ids: [...selected] } : { search: criteria };
  const count = selected.size || total;
  const remove = async (what: Scope, howMany: number): Promise<void> => {
    if (await deleteRecords(what, howMany)) setSelection({ search, ids: NONE });
  };
  return (
    <WithMarks marks={result.marks}>
      <Stack sx={{ flex: 1, minWidth: 0 }} aria-busy={!current}>
        <ResultsToolbar
          result={result}
          selected={selected}
          target={{ scope, count, kind: criteria.type }}
          stale={!current}
          sort={asked.sort}
          onSort={(sort) => change({ sort })}
          onSelect={select}
          onDelete={() => remove(scope, count)}
        />
        <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
          <Stack component="section" aria-label="Hits" sx={{ flex: 1, minWidth: 0 }}>
            <HitList
              ref={list}
              hits={hits}
              cursor={cursor}
              selected={selected}
              onMove={(to) => setCursors({ [pageKey(asked.page)]: to })}
              onSelect={select}
              onOpen={onOpen}
              onTurn={turn}
              onLeave={onLeave}
              onDelete={() => shown && remove(selected.size > 0 ? scope : { ids: [shown.id] }, selected.size || 1)}
            />
            <TablePagination
              component="div"
              showFirstButton
              showLastButton
              count={total}
              page={Math.min(asked.page, lastPage)}
              rowsPerPage={size}
              rowsPerPageOptions={PAGE_SIZES}
              labelRowsPerPage="Per page"
              labelDisplayedRows={({ from, to }) =>
                `${from.toLocaleString('en-US')}–${to.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}`
              }
              onPageChange={(_, page) => change({ page })}
              onRowsPerPageChange={({ target }) => {
                savePreference('searchPageSize', Number(target.value));
                change({ page: Math.floor((asked.page * size) / Number(target.value)) });
              }}
              sx={{
                flexShrink: 0,
                borderTop: 1,
                borderColor: 'divider',
                '.MuiToolbar-root': { minHeight: 36 },
                p: { my: 0 },
                '.MuiIconButton-root': { p: 0.5 },
              }}
            />
          </Stack>
          <Box sx={{ width: '44%', maxWidth: 680, borderLeft: 1, borderColor: 'divider' }}>
            {shown && <RecordPreview id={shown.id} />}
          </Box>
        </Stack>
      </Stack>
    </WithMarks>
  );
}
