import { Box, Stack, styled, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { SearchResult } from '#shared/api/search.ts';
import { counted } from '#shared/catalog/count.ts';
import { histogram } from '#shared/search/histogram.ts';
import { stepFocus } from './arrows.ts';

const MOST_BARS = 28;

const Bars = styled('div')(({ theme: { palette } }) => ({
  display: 'flex',
  gap: 1,
  height: 52,
  borderBottom: `1px solid ${palette.divider}`,
  '> *': { flex: 1, display: 'flex', alignItems: 'flex-end', padding: 0, border: 0, background: 'none' },
  button: { cursor: 'pointer', '&:hover': { background: palette.action.hover } },
  'button span': { flex: 1, minHeight: 2, background: palette.primary.main, borderRadius: '2px 2px 0 0' },
}));

export function DateHistogram({
  years,
  onChoose,
}: {
  years: SearchResult['years'];
  onChoose(period: string): void;
}): ReactElement | null {
  const bars = histogram(years, MOST_BARS);
  if (bars.length < 2) return null;
  const highest = Math.max(...bars.map(({ count }) => count));
  return (
    <Box sx={{ px: 0.5, py: 0.5 }}>
      <Bars
        role="toolbar"
        aria-label="Records by year"
        onKeyDown={(event) => stepFocus(event, 'button', 'ArrowLeft', 'ArrowRight')}
      >
        {bars.map(({ first, last, count }, at) => {
          if (count === 0) return <span key={first} />;
          const label = `${first === last ? first : `${first}–${last}`}: ${counted(count, 'record')}`;
          return (
            <button
              key={first}
              type="button"
              tabIndex={at === 0 ? 0 : -1}
              title={label}
              aria-label={label}
              onClick={() => onChoose(first === last ? String(first) : `${first}..${last}`)}
            >
              <span style={{ height: `${(100 * count) / highest}%` }} />
            </button>
          );
        })}
      </Bars>
      <Stack direction="row" sx={{ justifyContent: 'space-between', color: 'text.secondary' }}>
        <Typography variant="caption">{years[0]?.[0]}</Typography>
        <Typography variant="caption">{years.at(-1)?.[0]}</Typography>
      </Stack>
    </Box>
  );
}
