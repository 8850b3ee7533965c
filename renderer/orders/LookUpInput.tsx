import { Autocomplete, TextField, type TextFieldProps } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { LOOK_UPS, type LookUp, ordersApi } from '#shared/api/orders.ts';

interface Props extends Pick<TextFieldProps, 'label' | 'error' | 'helperText' | 'autoFocus'> {
  field: LookUp;
  value: string;
  onChange(value: string): void;
}

export function isLookUp(name: string): name is LookUp {
  return LOOK_UPS.some((field) => field === name);
}

/** Free text, with the values that other orders have to choose from. */
export function LookUpInput({ field, value, onChange, ...props }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const { data = [] } = useApi(ordersApi.lookUp, { field, text: value }, { enabled: open, keepPrevious: true });
  return (
    <Autocomplete
      freeSolo
      disableClearable
      forcePopupIcon
      open={open}
      onOpen={() => setOpen(true)}
      onClose={() => setOpen(false)}
      openText="Look up"
      options={data}
      filterOptions={(options) => options}
      value={value}
      inputValue={value}
      onInputChange={(_, text, reason) => reason !== 'reset' && onChange(text)}
      renderInput={(params) => <TextField {...params} {...props} />}
    />
  );
}
