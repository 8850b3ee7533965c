import type { ReactElement } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { exchangeApi } from '#shared/api/exchange.ts';
import type { InputOf } from '#shared/api/method.ts';
import { counted } from '#shared/catalog/count.ts';

/** A button that saves the records of these files that cannot be read, to be mended or sent back. */
export function SaveSetAside({ sources }: Pick<InputOf<typeof exchangeApi.saveSetAside>, 'sources'>): ReactElement {
  const save = async (): Promise<void> => {
    // What is saved is unpacked, and a workbook's rows are saved as CSV.
    const name = (sources[0]?.file.name ?? '').replace(/\.(gz|zip)$/i, '').replace(/\.xlsx$/i, '.csv');
    const output = await platform.pickOutput(`set-aside-${name}`);
    if (!output) return;
    const { saved } = await call(exchangeApi.saveSetAside, { sources, output });
    await platform.deliver(output);
    notify({ message: `Saved ${counted(saved, 'record')} to ${output.name}.` });
  };
  return <WorkButton work={save}>Save the set-aside records…</WorkButton>;
}
