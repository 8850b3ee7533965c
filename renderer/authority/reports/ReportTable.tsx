import DoneIcon from '@mui/icons-material/TaskAlt';
import { Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import type { Paged } from '#shared/api/authority.ts';
import { REPORT_PAGE } from './useReport.ts';

interface Props<Row> {
  answer: UseQueryResult<Paged<Row>, Error>;
  offset: number;
  onMove(offset: number): void;
  /** "3 unmatched headings". */
  summary(total: number): string;
  /** The title when there is no row. */
  none: string;
  /** The last column holds the row's fix. */
  columns: string[];
  cells(row: Row): ReactNode[];
}

export function ReportTable<Row>({ answer, offset, onMove, summary, none, columns, cells }: Props<Row>): ReactElement {
  const align = (at: number): 'right' | 'left' => (at === columns.length - 1 ? 'right' : 'left');
  return (
    <Answer of={answer}>
      {({ total, rows }) =>
        rows.length === 0 && offset === 0 ? (
          <EmptyState Icon={DoneIcon} title={none} />
        ) : (
          <>
            <Typography role="status">{summary(total)}</Typography>
            <Table aria-label={summary(total)} sx={{ td: { py: 0.25, overflowWrap: 'anywhere' }, 'td, th': { px: 1 } }}>
              <TableHead>
                <TableRow>
                  {columns.map((column, at) => (
                    <TableCell key={column} align={align(at)}>
                      {column}
                    </TableCell>
                  ))}
                </TableRow>
              </TableHead>
              <TableBody>
                {rows.map((row, at) => (
                  <TableRow key={at} hover>
                    {cells(row).map((cell, column) => (
                      <TableCell
                        key={column}
                        align={align(column)}
                        sx={{ whiteSpace: align(column) === 'right' ? 'nowrap' : undefined }}
                      >
                        {typeof cell === 'string' ? <bdi>{cell}</bdi> : cell}
                      </TableCell>
                    ))}
                  </TableRow>
                ))}
              </TableBody>
            </Table>
            <Pager offset={offset} size={REPORT_PAGE} more={offset + REPORT_PAGE < total} onMove={onMove} />
          </>
        )
      }
    </Answer>
  );
}
