import { Autocomplete, TextField } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { type Hit, searchApi } from '#shared/api/search.ts';
import type { FieldTable } from '#shared/search/field-table.ts';
import { plainWords } from '#shared/search/query.ts';
import { useSettled } from '../state.ts';

interface Props {
  table: FieldTable;
  sample: Hit | undefined;
  onChoose(sample: Hit): void;
}

/** Finds a record to try a table on, and starts on the newest. */
export function SamplePicker({ table, sample, onChoose }: Props): ReactElement {
  const [typed, setTyped] = useState('');
  const [focused, setFocused] = useState(false);
  const query = plainWords(useSettled(typed));
  const sort = query ? 'relevance' : 'date-desc';
  const input = {
    query,
    sort,
    type: table.kind,
    schema: table.schema,
    facetLimit: 0,
    widen: true,
    suggest: false,
  } as const;
  const hits = useApi(searchApi.run, input, { keepPrevious: true }).data?.hits;
  // Undated records come first in that order, and tend to be the poorest examples.
  const first = hits?.find(({ author }) => author) ?? hits?.[0];
  useEffect(() => {
    // Choosing writes the title into the box, which must not happen under the user's typing.
    if (!sample && first && !focused) onChoose(first);
  }, [sample, first, focused, onChoose]);
  return (
    <Autocomplete
      autoHighlight
      options={hits ?? []}
      value={sample ?? null}
      filterOptions={(options) => options}
      getOptionKey={({ id }) => id}
      getOptionLabel={({ title }) => title}
      isOptionEqualToValue={(a, b) => a.id === b.id}
      onInputChange={(_, text, reason) => reason === 'input' && setTyped(text)}
      onChange={(_, hit) => hit && onChoose(hit)}
      onFocus={() => setFocused(true)}
      onBlur={() => setFocused(false)}
      clearIcon={null}
      noOptionsText="No record of this kind was found"
      renderInput={(params) => <TextField {...params} label="Preview on" />}
      sx={{ flex: 1 }}
    />
  );
}
