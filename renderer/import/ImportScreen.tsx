import ImportIcon from '@mui/icons-material/FileUploadOutlined';
import { Alert, Box, Button, Stack } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FileOptions } from '#renderer/exchange/FileOptions.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { call } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { pickFilesToImport, useIncoming } from '#renderer/shell/incoming.ts';
import { attempt, notifyFailure } from '#renderer/shell/notices.ts';
import { openBatch } from '#renderer/staging/open.ts';
import { Failure, messageOf } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';
import { stagingApi } from '#shared/api/staging.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { importOptionsInput } from '#shared/staging/options.ts';
import { BatchList, DiscardedBatches } from './BatchList.tsx';
import { OptionsCard, STANDARD_OPTIONS } from './OptionsCard.tsx';

function takeOff(taken: readonly FileHandle[]): void {
  useIncoming.setState(({ files }) => ({ files: files.filter((file) => !taken.includes(file)) }));
}

export function ImportScreen({ active }: ScreenProps): ReactElement {
  const { files } = useIncoming();
  const [reading, setReading] = useState<Record<string, ReadOptions>>({});
  const [profile, setProfile] = useState(STANDARD_OPTIONS);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ files: FileHandle[]; message: string }>();
  const sources = files.map((file) => ({ file, options: reading[file.token] ?? profile.reading ?? {} }));
  const ready = files.length > 0 && importOptionsInput.safeParse(profile.options).success;

  const review = async (): Promise<void> => {
    if (busy) return;
    setBusy(true);
    try {
      const { batch } = await call(stagingApi.stage, { sources, options: profile.options });
      await openBatch(batch);
      takeOff(files);
      setProfile(STANDARD_OPTIONS);
    } catch (error) {
      if (error instanceof Failure && error.code === 'cancelled') notifyFailure(error);
      // The flags that a message suggests are the command line's; here each file has its own controls.
      else setFailure({ files, message: messageOf(error).replace(/ \(--[^)]*\)/g, '') });
    }
    setBusy(false);
  };
  useCommands(ready ? [{ id: 'import.review', label: 'Review these files', run: review }] : [], active);

  const choose = (
    <Button variant={files.length > 0 ? 'text' : 'contained'} onClick={() => attempt(pickFilesToImport)}>
      Choose files…
    </Button>
  );
  const actions = files.length > 0 && (
    <>
      {choose}
      <Button variant="contained" autoFocus disabled={!ready} loading={busy} onClick={review}>
        Continue to review
      </Button>
    </>
  );
  return (
    <Page
      title="Import"
      text="The catalog does not change until you have seen the records and commit them."
      actions={actions}
    >
      <Stack spacing={2}>
        {failure?.files === files && <Alert severity="error">Nothing was staged. {failure.message}</Alert>}
        {files.length === 0 && (
          <Box sx={{ border: '1px dashed', borderColor: 'text.secondary', borderRadius: 1 }}>
            <EmptyState
              Icon={ImportIcon}
              title="Drop files here"
              text="MARC, MARCXML, MarcEdit text, JSON or a spreadsheet, with titles, authorities, holdings or orders. Licences in PDF or ONIX-PL."
            >
              {choose}
            </EmptyState>
          </Box>
        )}
        {files.length > 0 && <OptionsCard sources={sources} profile={profile} onChange={setProfile} />}
        {sources.map(({ file, options }) => (
          <FileOptions
            key={file.token}
            file={file}
            options={options}
            onChange={(changed) => setReading({ ...reading, [file.token]: changed })}
            onRemove={() => takeOff([file])}
          />
        ))}
        {files.length === 0 && <BatchList active={active} />}
        {files.length === 0 && <DiscardedBatches active={active} />}
      </Stack>
    </Page>
  );
}
