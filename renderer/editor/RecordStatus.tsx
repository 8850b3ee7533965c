import { Autocomplete, Checkbox, FormControlLabel, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useSetting } from '#renderer/shell/settings.ts';
import type { Attributes } from '#shared/catalog/entry.ts';
import { statusesSetting } from '#shared/editor/settings.ts';
import { type DraftStore, edit } from './draft/store.ts';

/** The status and the staff-only flag. They are saved with the record, and are not written into it. */
export function RecordStatus({ store }: { store: DraftStore }): ReactElement {
  const statuses = useSetting(statusesSetting);
  const attributes = useStore(store, ({ history }) => history.present.attributes);
  const set = (changes: Attributes, typing?: string): void =>
    edit(store, { attributes: { ...attributes, ...changes } }, typing);
  const status = attributes?.status ?? '';
  return (
    <>
      <Autocomplete
        freeSolo
        openOnFocus
        disableClearable
        forcePopupIcon
        options={statuses}
        filterOptions={(all) => all}
        value={status}
        inputValue={status}
        onInputChange={(event, text) => event && text !== status && set({ status: text || undefined }, 'status')}
        renderInput={(params) => (
          <TextField
            {...params}
            placeholder="No status"
            slotProps={{
              ...params.slotProps,
              htmlInput: { ...params.slotProps.htmlInput, 'aria-label': 'Status', maxLength: 60 },
            }}
          />
        )}
        sx={{ width: 150, ml: 0.5, '&& .MuiOutlinedInput-root.MuiInputBase-sizeSmall': { py: '2px' } }}
      />
      <FormControlLabel
        label="Staff only"
        control={
          <Checkbox
            checked={attributes?.staffOnly === true}
            onChange={(_, on) => set({ staffOnly: on || undefined })}
            sx={{ p: 0.5 }}
          />
        }
        sx={{ m: 0, ml: 0.5 }}
      />
    </>
  );
}
