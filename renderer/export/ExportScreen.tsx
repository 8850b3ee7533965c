import { Alert, Button, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormatPicker } from '#renderer/exchange/FormatPicker.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call, useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { type ExportReport, exportApi } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS, KINDS, type Kind } from '#shared/catalog/entry.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { extensionOf, type WriteOptions } from '#shared/exchange/options.ts';

/** The records that another screen chose. */
interface Chosen {
  scope?: Scope;
  count?: number;
  kind?: Kind;
}

export function ExportScreen({ tab }: ScreenProps): ReactElement {
  const chosen: Chosen = tab.params ?? {};
  const counts = useCatalogStatus()?.counts ?? {};
  const [type, setType] = useState<Kind>('bib');
  const [options, setOptions] = useState<WriteOptions>({ format: 'mrc', encoding: 'utf8' });
  const [last, setLast] = useState<{ report: ExportReport; name: string }>();

  const write = async (scope: Scope, name: string, how: WriteOptions): Promise<void> => {
    const output = await platform.pickOutput(`${name}.${extensionOf(how.format)}`);
    if (!output) return;
    const report = await call(exportApi.run, { scope, output, options: how });
    await platform.deliver(output);
    setLast({ report, name: output.name });
    notify({ message: `Wrote ${counted(report.written, 'record')} to ${output.name}.` });
  };
  const refused =
    last?.report.problems.flatMap(({ severity, id, message }) =>
      severity === 'error' && id && message.includes('MARCXML') ? [id] : [],
    ) ?? [];
  const asXml = refused.length > 0 && (
    <WorkButton
      color="inherit"
      work={() => write({ ids: refused }, 'other-records', { format: 'xml', encoding: 'utf8' })}
    >
      Write {refused.length === 1 ? 'it' : 'them'} as MARCXML
    </WorkButton>
  );
  const actions = (
    <WorkButton variant="contained" work={() => write(chosen.scope ?? { search: { type } }, 'records', options)}>
      Write the file
    </WorkButton>
  );
  return (
    <Page title="Export" text="Write records to a file, in the order that they entered the catalog." actions={actions}>
      <Stack spacing={2}>
        {last && last.report.rejected > 0 && (
          <Alert severity="warning" action={asXml}>
            {last.name} has {counted(last.report.written, 'record')}.{' '}
            {counted(last.report.rejected, 'record does', 'records do')} not fit its format.
          </Alert>
        )}
        {chosen.scope ? (
          <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
            <Typography>
              Only the {chosen.count === undefined ? 'chosen records' : counted(chosen.count, 'chosen record')} will be
              written.
            </Typography>
            <Button onClick={() => openScreen('export', {})}>Export all instead</Button>
          </Stack>
        ) : (
          <TextField
            select
            label="Records"
            value={type}
            onChange={({ target }) => {
              setType(target.value as Kind);
              setOptions({ ...options, columns: undefined });
            }}
            sx={{ width: 280 }}
          >
            {KINDS.filter((kind) => kind === 'bib' || kind === type || counts[kind]).map((kind) => (
              <MenuItem key={kind} value={kind}>
                {KIND_LABELS[kind].many} ({(counts[kind] ?? 0).toLocaleString()})
              </MenuItem>
            ))}
          </TextField>
        )}
        <FormatPicker options={options} onChange={setOptions} kind={chosen.kind ?? type} />
        {last && <ProblemList problems={last.report.problems} />}
      </Stack>
    </Page>
  );
}
