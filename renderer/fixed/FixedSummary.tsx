import { Box, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { summarize } from '#shared/marc/fixed/summary.ts';

/** The fixed fields in one line, for the head of the editor. */
export function FixedSummary({ entry }: { entry: Pick<Entry, 'schema' | 'kind' | 'record'> }): ReactElement {
  const { material, items, faults } = summarize(entry);
  return (
    <Typography
      component="span"
      variant="body2"
      color="textSecondary"
      noWrap
      sx={{ display: 'block', minWidth: 0, '& > span': { mr: 1.25 } }}
    >
      {material && (
        <Box component="span" sx={{ color: 'text.primary', fontWeight: 600 }}>
          {material}{' '}
        </Box>
      )}
      {faults.map((fault) => (
        <Box component="span" key={fault} sx={{ color: 'error.main', fontWeight: 600 }}>
          {fault}{' '}
        </Box>
      ))}
      {items.map(({ short, label, text, meaning }) => (
        <span key={short} title={`${label}: ${meaning ?? 'not a valid code'}`}>
          {short}{' '}
          <Box
            component="bdi"
            sx={{
              fontFamily: CODE_FONT,
              ...(meaning ? { color: 'text.primary' } : { color: 'error.main', textDecoration: 'underline wavy' }),
            }}
          >
            {text}
          </Box>{' '}
        </span>
      ))}
    </Typography>
  );
}
