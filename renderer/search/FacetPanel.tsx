import { Box, Link, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { SearchResult } from '#shared/api/search.ts';
import { DateHistogram } from './DateHistogram.tsx';
import { FacetDialog } from './FacetDialog.tsx';
import { FacetOptions } from './FacetOptions.tsx';
import type { Filter } from './state.ts';

interface Props {
  result: SearchResult;
  filters: Filter[];
  onChange(filters: Filter[]): void;
}

export function FacetPanel({ result, filters, onChange }: Props): ReactElement | null {
  const [opened, setOpened] = useState<string>();
  const facets = Object.entries(result.facetInfo).filter(([, { values }]) => values > 0);
  if (facets.length === 0) return null;
  return (
    <Stack
      component="aside"
      aria-label="Narrow the results"
      spacing={1.5}
      sx={{ width: 244, flexShrink: 0, overflow: 'auto', p: 1.5, borderRight: 1, borderColor: 'divider' }}
    >
      {facets.map(([facet, { label, values }]) => (
        <Box key={facet} role="group" aria-label={label}>
          <Stack direction="row" sx={{ px: 0.5, pb: 0.25, justifyContent: 'space-between', alignItems: 'baseline' }}>
            <Typography variant="h3" component="h2">
              {label}
            </Typography>
            {values > (result.facets[facet]?.length ?? 0) && (
              <Link
                component="button"
                variant="body2"
                underline="hover"
                aria-label={`More: ${label}`}
                onClick={() => setOpened(facet)}
              >
                More…
              </Link>
            )}
          </Stack>
          {facet === 'date' && (
            <DateHistogram
              years={result.years}
              onChoose={(value) => onChange([...filters.filter((other) => other.facet !== facet), { facet, value }])}
            />
          )}
          <FacetOptions facet={facet} values={result.facets[facet] ?? []} filters={filters} onChange={onChange} />
        </Box>
      ))}
      {opened !== undefined && (
        <FacetDialog
          facet={opened}
          label={result.facetInfo[opened]?.label ?? opened}
          criteria={result.criteria}
          filters={filters}
          onChange={onChange}
          onClose={() => setOpened(undefined)}
        />
      )}
    </Stack>
  );
}
