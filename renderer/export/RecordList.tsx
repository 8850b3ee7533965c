import { Paper, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ListedRecord } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { Lines, LineTitle } from './Lines.tsx';

/** What is about to be sent. */
export function RecordList({ records, total }: { records: ListedRecord[]; total: number }): ReactElement {
  return (
    <Paper variant="outlined" component="section" aria-label="In the file" sx={{ px: 1.5, py: 1 }}>
      <Typography variant="h2" sx={{ py: 1 }}>
        In the file{total > records.length && `: ${records.length} of the ${total.toLocaleString()}`}
      </Typography>
      <Lines columns="minmax(0, 1fr) auto">
        {records
          .toSorted((a, b) => Number(b.deleted) - Number(a.deleted))
          .map(({ copies, ...record }) => (
            <li key={record.id}>
              <LineTitle {...record} />
              <Typography color="textSecondary">
                {record.deleted ? 'Marked as deleted' : copies > 0 && counted(copies, 'copy', 'copies')}
              </Typography>
            </li>
          ))}
      </Lines>
    </Paper>
  );
}
