import { Box, Button, Dialog, DialogActions, DialogTitle, TablePagination, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { searchApi } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import { FacetOptions } from './FacetOptions.tsx';
import { type Filter, useSettled } from './state.ts';

interface Props {
  facet: string;
  label: string;
  criteria: Criteria;
  filters: Filter[];
  onChange(filters: Filter[]): void;
  onClose(): void;
}

const PAGE = 200;

/** All the values of a facet among the hits. Choosing one narrows the list, as it does the results. */
export function FacetDialog({ facet, label, criteria, filters, onChange, onClose }: Props): ReactElement {
  const [typed, setTyped] = useState('');
  const containing = useSettled(typed);
  const listing = JSON.stringify([criteria, containing]);
  const [place, setPlace] = useState({ listing, page: 0 });
  const page = place.listing === listing ? place.page : 0;
  const list = useApi(
    searchApi.facet,
    { criteria, facet, containing, offset: page * PAGE, limit: PAGE },
    { keepPrevious: true },
  );
  const total = list.data?.total ?? 0;
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="sm">
      <DialogTitle>{label}</DialogTitle>
      <TextField
        autoFocus
        label="Filter the list"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        sx={{ mx: 3, mb: 1 }}
      />
      <Box key={page} sx={{ height: 420, overflow: 'auto', px: 2.5 }}>
        <Answer of={list}>
          {({ values }) =>
            values.length === 0 ? (
              <Typography color="textSecondary" sx={{ p: 0.5 }}>
                No value has these letters.
              </Typography>
            ) : (
              <FacetOptions facet={facet} values={values} filters={filters} onChange={onChange} />
            )
          }
        </Answer>
      </Box>
      <DialogActions sx={{ justifyContent: 'space-between' }}>
        <TablePagination
          component="div"
          count={total}
          page={page * PAGE < total ? page : 0}
          rowsPerPage={PAGE}
          rowsPerPageOptions={[]}
          onPageChange={(_, next) => setPlace({ listing, page: next })}
        />
        <Button variant="contained" onClick={onClose}>
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
