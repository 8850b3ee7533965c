import { Box, Link, Paper, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { ListedRecord } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';

/** What is about to be sent. */
export function RecordList({ records, total }: { records: ListedRecord[]; total: number }): ReactElement {
  return (
    <Paper variant="outlined" component="section" aria-label="In the file" sx={{ px: 1.5, py: 1 }}>
      <Typography variant="h2" sx={{ py: 1 }}>
        In the file{total > records.length && `: ${records.length} of the ${total.toLocaleString()}`}
      </Typography>
      <Box component="ul" sx={{ listStyle: 'none', m: 0, p: 0 }}>
        {records
          .toSorted((a, b) => Number(b.deleted) - Number(a.deleted))
          .map(({ id, title, copies, deleted }) => (
            <Box
              component="li"
              key={id}
              sx={{
                display: 'flex',
                justifyContent: 'space-between',
                gap: 2,
                py: 0.5,
                borderTop: 1,
                borderColor: 'divider',
              }}
            >
              {deleted ? (
                <bdi>{title}</bdi>
              ) : (
                <Link component="button" noWrap onClick={() => openRecord(id)} sx={{ font: 'inherit' }}>
                  <bdi>{title}</bdi>
                </Link>
              )}
              <Typography color="textSecondary" sx={{ flexShrink: 0 }}>
                {deleted ? 'Marked as deleted' : copies > 0 && counted(copies, 'copy', 'copies')}
              </Typography>
            </Box>
          ))}
      </Box>
    </Paper>
  );
}
