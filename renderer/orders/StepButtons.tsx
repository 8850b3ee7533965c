import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { call } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { STEPS, type Step } from '#shared/orders/workflow.ts';
import { report } from './actions.ts';
import { ChangeDialog } from './ChangeDialog.tsx';
import { PayDialog } from './PayDialog.tsx';
import { ReceiveDialog } from './ReceiveDialog.tsx';

export type Action = Step | 'assign';

const DIALOGS = { receive: ReceiveDialog, pay: PayDialog, assign: ChangeDialog };

interface Props {
  /** With none, the buttons are disabled. */
  ids: number[];
  actions: readonly Action[];
  active: boolean;
}

/** What can be done to some orders. Each is one change, and can be undone. */
export function StepButtons({ ids, actions, active }: Props): ReactElement {
  const [open, setOpen] = useState<{ action: keyof typeof DIALOGS; ids: number[] }>();
  const commands = actions.map((action) => ({
    id: `orders.${action}`,
    label: action === 'assign' ? 'Assign…' : STEPS[action].label,
    run: () =>
      action === 'assign' || action === 'receive' || action === 'pay'
        ? setOpen({ action, ids })
        : attempt(async () => report(STEPS[action].done, await call(ordersApi.step, { ids, step: action }))),
  }));
  useCommands(
    commands.map((command) => ({ ...command, label: `Orders: ${command.label}` })),
    active && ids.length > 0,
  );
  const Dialog = open && DIALOGS[open.action];
  return (
    <>
      {commands.map(({ id, label, run }) => (
        <Button key={id} variant="outlined" disabled={ids.length === 0} onClick={run}>
          {label}
        </Button>
      ))}
      {open && Dialog && <Dialog ids={open.ids} onClose={() => setOpen(undefined)} />}
    </>
  );
}
