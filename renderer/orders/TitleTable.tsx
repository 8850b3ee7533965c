import { Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { ordersApi } from '#shared/api/orders.ts';
import type { Filters } from '#shared/orders/filters.ts';

interface Props {
  filters: Filters;
  offset: number;
  limit: number;
  onMove(offset: number): void;
}

/** The titles of the orders that an acquisitions search found. */
export function TitleTable({ filters, offset, limit, onMove }: Props): ReactElement {
  const answer = useApi(ordersApi.titles, { filters, offset, limit }, { keepPrevious: true });
  return (
    <Answer of={answer}>
      {({ total, titles }) => (
        <>
          <Table stickyHeader aria-label="Titles">
            <TableHead>
              <TableRow>
                <TableCell>Title</TableCell>
                <TableCell>Author</TableCell>
                <TableCell align="right">Orders found</TableCell>
              </TableRow>
            </TableHead>
            <TableBody>
              {titles.map(({ id, title, author, orders }) => (
                <TableRow key={id}>
                  <TableCell>
                    <RecordLink id={id}>{title}</RecordLink>
                  </TableCell>
                  <TableCell>
                    <bdi>{author}</bdi>
                  </TableCell>
                  <TableCell align="right">{orders}</TableCell>
                </TableRow>
              ))}
            </TableBody>
          </Table>
          <Pager offset={offset} size={limit} more={offset + limit < total} onMove={onMove} />
        </>
      )}
    </Answer>
  );
}
