import { Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { exchangeApi, type Source } from '#shared/api/exchange.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import { extensionOf, isSheetFormat, type WriteOptions } from '#shared/exchange/options.ts';
import { FormatPicker } from './FormatPicker.tsx';

interface Props {
  source: Source;
  kind: Kind | undefined;
  onClose(): void;
}

/** Writes a file in another format or encoding, without importing it. */
export function ConvertDialog({ source, kind, onClose }: Props): ReactElement {
  const [options, setOptions] = useState<WriteOptions>({ format: 'mrc', encoding: 'utf8' });
  const convert = async (): Promise<void> => {
    const stem = source.file.name.replace(/\.\w+(\.gz)?$/i, '');
    const output = await platform.pickOutput(`${stem}-converted.${extensionOf(options.format)}`);
    if (!output) return;
    const { written, rejected, problems } = await call(exchangeApi.convert, { source, output, options });
    await platform.deliver(output);
    const left = rejected > 0 ? `, and left out ${rejected.toLocaleString('en-US')}` : '';
    const message = `Wrote ${counted(written, 'record')} to ${output.name}${left}`;
    if (problems.length === 0) notify({ message: `${message}.` });
    else void ask({ title: message, body: <ProblemList problems={problems} />, choices: ['Close'] });
  };
  return (
    <FormDialog
      title={`Convert ${source.file.name}`}
      action="Write the file"
      maxWidth={isSheetFormat(options.format) ? 'md' : 'sm'}
      onSubmit={convert}
      onClose={onClose}
    >
      <Stack spacing={2}>
        <Typography color="textSecondary">Its records go into a new file. Nothing is imported.</Typography>
        <FormatPicker options={options} onChange={setOptions} kind={kind} />
      </Stack>
    </FormDialog>
  );
}
