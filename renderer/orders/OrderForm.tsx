import { Box, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { FormGroup } from '#renderer/copies/CopyForm.tsx';
import { CopyInput } from '#renderer/copies/CopyInput.tsx';
import { useSetting } from '#renderer/shell/settings.ts';
import {
  ORDER_FIELDS,
  ORDER_TYPES,
  type OrderField,
  type OrderValues,
  settledValues,
  valueFaults,
} from '#shared/orders/order.ts';
import { currencySetting } from '#shared/orders/settings.ts';
import { isLookUp, LookUpInput } from './LookUpInput.tsx';

const GROUPS: Record<string, OrderField[]> = {
  Purchase: ['vendor', 'copies', 'price', 'currency', 'orderType', 'vendorReference', 'purchaseOrder'],
  Account: ['fund', 'chart', 'organization', 'objectCode'],
  'For whom, and where it goes': ['selector', 'requestor', 'library', 'location', 'itemType'],
  Notes: ['note', 'vendorNote'],
};

interface InputProps {
  name: OrderField;
  value: string | undefined;
  fault?: string;
  autoFocus?: boolean;
  onChange(value: string): void;
}

export function OrderInput({ name, value = '', fault, autoFocus, onChange }: InputProps): ReactElement {
  const props = { label: ORDER_FIELDS[name], error: fault !== undefined, helperText: fault, autoFocus, value };
  if (name === 'library' || name === 'location' || name === 'itemType')
    return <CopyInput name={name} {...props} onChange={onChange} />;
  if (isLookUp(name)) return <LookUpInput field={name} {...props} onChange={onChange} />;
  if (name !== 'orderType') {
    const slotProps = { htmlInput: { dir: 'auto' } };
    return (
      <TextField
        {...props}
        fullWidth
        autoComplete="off"
        slotProps={slotProps}
        onChange={({ target }) => onChange(target.value)}
      />
    );
  }
  return (
    <TextField
      {...props}
      select
      fullWidth
      value={value || 'monograph'}
      onChange={({ target }) => onChange(target.value)}
    >
      {Object.entries(ORDER_TYPES).map(([type, label]) => (
        <MenuItem key={type} value={type}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}

export function useFaults(values: OrderValues): OrderValues {
  return valueFaults(settledValues(values, useSetting(currencySetting)));
}

interface Props {
  values: OrderValues;
  autoFocus?: boolean;
  onChange(values: OrderValues): void;
}

export function OrderForm({ values, autoFocus, onChange }: Props): ReactElement[] {
  const faults = useFaults(values);
  return Object.entries(GROUPS).map(([heading, names]) => (
    <FormGroup key={heading} heading={heading}>
      {names.map((name) => (
        <Box key={name} sx={heading === 'Notes' ? { gridColumn: 'span 2' } : undefined}>
          <OrderInput
            name={name}
            value={values[name]}
            fault={faults[name]}
            autoFocus={autoFocus && name === 'vendor'}
            onChange={(value) => onChange({ ...values, [name]: value })}
          />
        </Box>
      ))}
    </FormGroup>
  ));
}
