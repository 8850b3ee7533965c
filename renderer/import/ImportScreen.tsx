import ImportIcon from '@mui/icons-material/FileUploadOutlined';
import { Alert, Button, Stack } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FileOptions } from '#renderer/exchange/FileOptions.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { call } from '#renderer/shell/api.ts';
import { pickFilesToImport, useIncoming } from '#renderer/shell/incoming.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { type ImportReport, importApi } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';

export function ImportScreen(): ReactElement {
  const { files } = useIncoming();
  const [options, setOptions] = useState<Record<string, ReadOptions>>({});
  const [report, setReport] = useState<ImportReport>();
  const [busy, setBusy] = useState(false);
  const run = async (): Promise<void> => {
    setBusy(true);
    const sources = files.map((file) => ({ file, options: options[file.token] }));
    const done = await attempt(() => call(importApi.run, { sources }));
    setBusy(false);
    if (!done) return;
    useIncoming.setState({ files: [] });
    setReport(done);
    notify({ message: `Imported ${counted(done.added, 'record')}.`, undo: done.change });
  };
  const actions = (
    <>
      <Button onClick={() => attempt(pickFilesToImport)}>Choose files…</Button>
      <Button variant="contained" disabled={files.length === 0} loading={busy} onClick={run}>
        Import now
      </Button>
    </>
  );
  return (
    <Page title="Import" actions={actions}>
      {files.length === 0 && !report && <EmptyState Icon={ImportIcon} title="Drop files here" />}
      <Stack spacing={2}>
        {files.map((file) => (
          <FileOptions
            key={file.token}
            file={file}
            options={options[file.token] ?? {}}
            onChange={(changed) => setOptions({ ...options, [file.token]: changed })}
          />
        ))}
        {report && <Alert>{counted(report.added, 'record')} added.</Alert>}
        {report && <ProblemList problems={report.problems} />}
      </Stack>
    </Page>
  );
}
