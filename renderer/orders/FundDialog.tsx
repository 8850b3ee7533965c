import { Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Fund, fundKey, fundsSetting } from '#shared/orders/settings.ts';

const LABELS: Record<keyof Fund, string> = {
  code: 'Fund (account number)',
  name: 'Name',
  currency: 'Currency',
  allocated: 'Allocated',
};

/** Sets what a fund has in one currency. With no amount, the allocation is taken away. */
export function FundDialog({ fund, onClose }: { fund: Fund; onClose(): void }): ReactElement {
  const funds = useSetting(fundsSetting);
  const [typed, setTyped] = useState(fund);
  const others = funds.filter((other) => fundKey(other) !== fundKey(fund));
  const removing = others.length < funds.length && typed.allocated.trim() === '';
  const save = async (): Promise<void> => {
    const list = removing ? others : [...others, { ...typed, currency: typed.currency.trim().toUpperCase() }];
    const { data, error } = fundsSetting.schema.safeParse(list);
    if (error) throw new Failure('usage', error.issues[0]?.message ?? '');
    await changeSetting(
      fundsSetting,
      data,
      `${removing ? 'Removed' : 'Saved'} the allocation to ${removing ? fund.code : typed.code}.`,
    );
  };
  return (
    <FormDialog
      title="Allocation"
      action={removing ? 'Remove the allocation' : 'Save'}
      maxWidth="xs"
      onSubmit={save}
      onClose={onClose}
    >
      <Stack spacing={2}>
        {(Object.keys(LABELS) as (keyof Fund)[]).map((name) => (
          <TextField
            key={name}
            label={LABELS[name]}
            autoComplete="off"
            autoFocus={name === (fund.code ? 'allocated' : 'code')}
            value={typed[name]}
            onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
          />
        ))}
      </Stack>
    </FormDialog>
  );
}
