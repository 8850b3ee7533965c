import { Button, Stack } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormatPicker } from '#renderer/exchange/FormatPicker.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { type ExportReport, exportApi } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { extensionOf, type WriteOptions } from '#shared/exchange/options.ts';

export function ExportScreen({ tab }: ScreenProps): ReactElement {
  const scope = (tab.params?.scope as Scope | undefined) ?? { search: {} };
  const [options, setOptions] = useState<WriteOptions>({ format: 'mrc', encoding: 'utf8' });
  const [report, setReport] = useState<ExportReport>();
  const run = async (): Promise<void> => {
    const output = await platform.pickOutput(`records.${extensionOf(options.format)}`);
    if (!output) return;
    const done = await call(exportApi.run, { scope, output, options });
    await platform.deliver(output);
    setReport(done);
    notify({ message: `Wrote ${counted(done.written, 'record')} to ${output.name}.` });
  };
  const actions = (
    <Button variant="contained" onClick={() => attempt(run)}>
      Write the file
    </Button>
  );
  return (
    <Page title="Export" actions={actions}>
      <Stack spacing={2}>
        <FormatPicker options={options} onChange={setOptions} />
        {report && <ProblemList problems={report.problems} />}
      </Stack>
    </Page>
  );
}
