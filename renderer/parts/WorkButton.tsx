import { Button, type ButtonProps } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { attempt } from '#renderer/shell/notices.ts';

/** A button whose work takes a while. It cannot be pressed twice, and a failure is shown to the user. */
export function WorkButton({ work, ...props }: ButtonProps & { work(): Promise<unknown> }): ReactElement {
  const [busy, setBusy] = useState(false);
  const run = (): void => {
    setBusy(true);
    void attempt(work).finally(() => setBusy(false));
  };
  return <Button {...props} loading={busy} onClick={run} />;
}
