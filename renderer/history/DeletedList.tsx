import RestoreIcon from '@mui/icons-material/RestoreFromTrashOutlined';
import { Box, Button, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { Pager } from '#renderer/parts/Pager.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { type DeletedRecord, historyApi } from '#shared/api/history.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';

const PAGE = 50;

async function bringBack({ id, version, title }: DeletedRecord): Promise<void> {
  const { change } = await call(historyApi.restore, { id, version });
  notify({ message: `Brought back “${title}”.`, undo: change });
}

export function DeletedList(): ReactElement {
  const [offset, setOffset] = useState(0);
  const answer = useApi(historyApi.deleted, { offset, limit: PAGE + 1 }, { keepPrevious: true });
  return (
    <Answer of={answer}>
      {(records) =>
        records.length === 0 && offset === 0 ? (
          <EmptyState
            Icon={RestoreIcon}
            title="No deleted records"
            text="A record that you delete can be brought back from here."
          />
        ) : (
          <Box sx={{ height: '100%', overflow: 'auto', px: 1 }}>
            <Table aria-label="Deleted records">
              <TableHead>
                <TableRow>
                  <TableCell>Record</TableCell>
                  <TableCell>Kind</TableCell>
                  <TableCell>Deleted</TableCell>
                  <TableCell colSpan={2}>By</TableCell>
                </TableRow>
              </TableHead>
              <TableBody>
                {records.slice(0, PAGE).map((record) => (
                  <TableRow key={record.id} hover>
                    <TableCell>
                      <bdi>{record.title}</bdi>
                    </TableCell>
                    <TableCell sx={{ whiteSpace: 'nowrap' }}>{KIND_LABELS[record.kind].one}</TableCell>
                    <TableCell sx={{ whiteSpace: 'nowrap' }}>{formatTime(record.change.at)}</TableCell>
                    <TableCell>{record.change.operator}</TableCell>
                    <TableCell align="right">
                      <Button startIcon={<RestoreIcon />} onClick={() => attempt(() => bringBack(record))}>
                        Bring back
                      </Button>
                    </TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
            <Pager offset={offset} size={PAGE} more={records.length > PAGE} onMove={setOffset} />
          </Box>
        )
      }
    </Answer>
  );
}
