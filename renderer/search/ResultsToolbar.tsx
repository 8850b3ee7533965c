import DeleteIcon from '@mui/icons-material/DeleteOutlineOutlined';
import { Box, Button, Checkbox, MenuItem, Select, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ScopeActionProps } from '#renderer/shell/contract.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { type SearchResult, SORTS, type Sort } from '#shared/api/search.ts';
import { counted } from '#shared/catalog/count.ts';

interface Props {
  result: SearchResult;
  selected: ReadonlySet<number>;
  /** The selection, or else all the hits. */
  target: ScopeActionProps;
  /** True while the hits on show are not those of the query in the box. */
  stale: boolean;
  sort: Sort;
  onSort(sort: Sort): void;
  onSelect(ids: number[], selected: boolean): void;
  onDelete(): void;
}

const SORT_LABELS: Record<Sort, string> = {
  title: 'Title A–Z',
  'title-desc': 'Title Z–A',
  author: 'Author A–Z',
  'author-desc': 'Author Z–A',
  date: 'Oldest first',
  'date-desc': 'Newest first',
  relevance: 'Relevance',
  'call-number': 'Call number',
};

export function ResultsToolbar({
  result,
  selected,
  target,
  stale,
  sort,
  onSort,
  onSelect,
  onDelete,
}: Props): ReactElement {
  const ids = result.hits.map(({ id }) => id);
  const ticked = ids.filter((id) => selected.has(id)).length;
  return (
    <Stack
      direction="row"
      sx={{
        alignItems: 'center',
        flexWrap: 'wrap',
        columnGap: 0.5,
        pl: 0.5,
        pr: 2,
        borderBottom: 1,
        borderColor: 'divider',
      }}
    >
      <Checkbox
        checked={ticked > 0 && ticked === ids.length}
        onChange={(_, checked) => onSelect(ids, checked)}
        slotProps={{ input: { 'aria-label': 'Select this page' } }}
      />
      <Typography role="status" sx={{ fontWeight: 600, mr: 1 }}>
        {selected.size > 0 && `${selected.size.toLocaleString('en-US')} selected of `}
        {counted(result.total, 'record')}
      </Typography>
      {selected.size > 0 && <Button onClick={() => onSelect([...selected], false)}>Select none</Button>}
      <Box
        role="group"
        aria-label={selected.size > 0 ? 'With the selected records' : 'With all the records found'}
        inert={stale}
        sx={{ display: 'flex', flexWrap: 'wrap', gap: 0.5, flex: 1 }}
      >
        {contributed('scopeActions').map(({ Component }, at) => (
          <Component key={at} {...target} />
        ))}
        <Button startIcon={<DeleteIcon />} onClick={onDelete}>
          Delete
        </Button>
      </Box>
      <Typography id="search-sort" color="textSecondary">
        Sort by
      </Typography>
      <Select
        variant="standard"
        disableUnderline
        labelId="search-sort"
        value={sort}
        onChange={({ target }) => onSort(target.value)}
        sx={{ ml: 0.5, '.MuiSelect-select': { py: 0.5, pl: 0.5 } }}
      >
        {SORTS.map((value) => (
          <MenuItem key={value} value={value}>
            {SORT_LABELS[value]}
          </MenuItem>
        ))}
      </Select>
    </Stack>
  );
}
