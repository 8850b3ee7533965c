import { Box, Link } from '@mui/material';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { searchApi } from '#shared/api/search.ts';
import { normalizeIsbn } from '#shared/marc/identifiers.ts';
import { type Field, isDataField, recordValues, subfieldValues } from '#shared/marc/record.ts';
import type { DraftStore } from './draft/store.ts';

export function isbnTag(schema: string): string {
  return schema === 'unimarc' ? '010' : '020';
}

/** Offers the record that already has an ISBN which was just typed. */
export function KnownIsbn({ field, store }: { field: Field; store: DraftStore }): ReactElement | null {
  const stored = useStore(store, (draft) => draft.stored);
  const isbn = isDataField(field) ? normalizeIsbn(subfieldValues(field, 'a')[0] ?? '') : undefined;
  const old = stored && recordValues(stored.record, field.tag, 'a').some((value) => normalizeIsbn(value) === isbn);
  const enabled = isbn !== undefined && !old;
  const search = { query: `isbn:${isbn}`, limit: 2, facetLimit: 0, suggest: false, showAll: true };
  const hit = useApi(searchApi.run, search, { enabled }).data?.hits.find(({ id }) => id !== stored?.id);
  if (!enabled || !hit) return null;
  return (
    <Box
      component="span"
      role="status"
      sx={{ mr: 1, px: 1, py: 0.25, fontSize: 13, borderRadius: 1, bgcolor: 'marc.highlight' }}
    >
      The catalog already has this ISBN: <bdi>“{hit.title}”</bdi>
      {hit.author && <bdi> by {hit.author}</bdi>}{' '}
      <Link
        component="button"
        type="button"
        color="inherit"
        onClick={() => openRecord(hit.id)}
        sx={{ ml: 0.5, font: 'inherit', fontWeight: 600, verticalAlign: 'baseline' }}
      >
        Open that record
      </Link>
    </Box>
  );
}
