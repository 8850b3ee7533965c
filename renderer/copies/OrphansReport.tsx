import LinkIcon from '@mui/icons-material/LinkOutlined';
import { Button, Link, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { copiesApi, type Orphan } from '#shared/api/copies.ts';
import { counted } from '#shared/catalog/count.ts';
import { shelfMark } from '#shared/copies/describe.ts';
import { placeOf, useLists } from './lists.ts';
import { MoveDialog } from './MoveDialog.tsx';

const PAGE = 50;

export function OrphansReport(): ReactElement {
  const [offset, setOffset] = useState(0);
  const [moving, setMoving] = useState<Orphan>();
  const lists = useLists();
  const answer = useApi(copiesApi.orphans, { offset, limit: PAGE }, { keepPrevious: true });
  return (
    <Answer of={answer}>
      {({ total, rows }) =>
        total === 0 ? (
          <EmptyState Icon={LinkIcon} title="Every holdings record has its title" />
        ) : (
          <>
            <Typography>{counted(total, 'record is', 'records are')} waiting for a title.</Typography>
            <Table aria-label="Holdings with no title">
              <TableHead>
                <TableRow>
                  <TableCell>Record</TableCell>
                  <TableCell>Title’s number (004)</TableCell>
                  <TableCell>Place</TableCell>
                  <TableCell colSpan={2}>Call number</TableCell>
                </TableRow>
              </TableHead>
              <TableBody>
                {rows.map((row) => (
                  <TableRow key={row.id} hover>
                    <TableCell>
                      <Link component="button" onClick={() => openRecord(row.id)} sx={{ font: 'inherit' }}>
                        <bdi>{row.controlNumber ?? row.values.barcode ?? 'No number'}</bdi>
                      </Link>
                    </TableCell>
                    {[row.wants ?? 'None', placeOf(lists, row.values), shelfMark(row.values)].map((text, at) => (
                      <TableCell key={at}>
                        <bdi>{text}</bdi>
                      </TableCell>
                    ))}
                    <TableCell align="right">
                      <Button onClick={() => setMoving(row)}>Choose a title…</Button>
                    </TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
            <Pager offset={offset} size={PAGE} more={offset + PAGE < total} onMove={setOffset} />
            {moving && <MoveDialog copy={moving} onClose={() => setMoving(undefined)} />}
          </>
        )
      }
    </Answer>
  );
}
