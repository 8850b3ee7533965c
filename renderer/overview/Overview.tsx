import ChartIcon from '@mui/icons-material/BarChartOutlined';
import { Box, Button, ButtonBase, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { openSearch } from '#renderer/search/open.ts';
import { useApi } from '#renderer/shell/api.ts';
import { activeKey, openScreen, useTabs } from '#renderer/shell/tabs.ts';
import { type Bar, overviewApi } from '#shared/api/overview.ts';
import { Health } from './Health.tsx';

export function Overview(): ReactElement {
  // Behind another tab it counts nothing, or every save would set it to work.
  const active = useTabs((tabs) => activeKey(tabs) === 'reports');
  return (
    <Answer of={useApi(overviewApi.collection, {}, { enabled: active })}>
      {({ total, charts }) =>
        total === 0 ? (
          <EmptyState Icon={ChartIcon} title="Nothing to chart yet" text="Import a file or catalog a book first.">
            <Button variant="contained" onClick={() => openScreen('import')}>
              Import a file
            </Button>
          </EmptyState>
        ) : (
          <Stack spacing={2.5}>
            <Health total={total} active={active} />
            <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 3 }}>
              {charts.map((chart) => (
                <Chart key={chart.title} {...chart} />
              ))}
            </Box>
          </Stack>
        )
      }
    </Answer>
  );
}

function Chart({ title, bars }: { title: string; bars: Bar[] }): ReactElement {
  const highest = Math.max(...bars.map(({ count }) => count));
  return (
    <Box component="section" aria-label={title} sx={{ flex: '1 1 290px', minWidth: 0, maxWidth: 560 }}>
      <Typography variant="h2" sx={{ mb: 0.5 }}>
        {title}
      </Typography>
      {bars.map(({ label, count, search }) => (
        <ButtonBase
          key={label}
          title={label}
          onClick={() => openSearch(search)}
          sx={{
            display: 'grid',
            gridTemplateColumns: '46% 1fr 52px',
            gap: 1,
            width: '100%',
            py: '2px',
            font: 'inherit',
            textAlign: 'left',
            borderRadius: 1,
            '&:hover': { bgcolor: 'action.hover' },
          }}
        >
          <Typography component="span" variant="body2" noWrap>
            {label}
          </Typography>
          <Box
            component="span"
            sx={{ height: 11, minWidth: 2, borderRadius: 0.5, bgcolor: 'primary.main' }}
            style={{ width: `${(count / highest) * 100}%` }}
          />
          <Typography component="span" variant="body2" color="textSecondary" align="right">
            {count.toLocaleString()}
          </Typography>
        </ButtonBase>
      ))}
    </Box>
  );
}
