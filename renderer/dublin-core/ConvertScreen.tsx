import { Alert, Box, Chip, Stack, ToggleButton, ToggleButtonGroup, Typography } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { type CrosswalkPreview, crosswalkApi } from '#shared/api/crosswalk.ts';
import { counted } from '#shared/catalog/count.ts';
import { SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import type { CrosswalkTarget } from '#shared/dublin-core/crosswalk.ts';

export interface ConvertParams {
  scope: Scope;
  to: CrosswalkTarget;
}

/** Shows what a crosswalk would make and lose, and then converts the records where they stand. */
export function ConvertScreen({ tab, active }: ScreenProps): ReactElement {
  const { scope, to: suggested } = tab.params as unknown as ConvertParams;
  const [to, setTo] = useState(suggested);
  const preview = useApi(crosswalkApi.preview, { scope, to }, { enabled: active });
  const lastChange = useCatalogStatus()?.lastChange;
  const { refetch } = preview;
  // What is converted must be what was shown, and a search may find other records by now.
  useEffect(() => {
    if (active && lastChange !== undefined) void refetch({ cancelRefetch: false });
  }, [active, lastChange, refetch]);
  const count = preview.data?.count ?? 0;
  const convert = async (): Promise<void> => {
    const { change, converted } = await call(crosswalkApi.convert, { scope, to });
    notify({ message: `Converted ${counted(converted, 'record')} to ${SCHEMA_LABELS[to]}.`, undo: change });
    await closeTab(tab.key);
  };
  return (
    <Page title="Convert" text="Each title keeps its copies, and its history keeps what it was.">
      <Stack spacing={2}>
        <Stack direction="row" spacing={2}>
          <ToggleButtonGroup
            exclusive
            aria-label="Convert to"
            value={to}
            onChange={(_, other) => other && setTo(other)}
          >
            <ToggleButton value="marc21">Dublin Core to MARC 21</ToggleButton>
            <ToggleButton value="dc">MARC to Dublin Core</ToggleButton>
          </ToggleButtonGroup>
          <WorkButton variant="contained" disabled={count === 0 || preview.isFetching} work={convert}>
            Convert {count > 0 && counted(count, 'record')}
          </WorkButton>
        </Stack>
        <Answer of={preview}>
          {(data) =>
            data.count === 0 ? (
              <Alert severity="info">None of the chosen records is in {to === 'dc' ? 'MARC' : 'Dublin Core'}.</Alert>
            ) : (
              <>
                <Losses preview={data} to={to} />
                <Samples key={to} samples={data.samples} />
              </>
            )
          }
        </Answer>
      </Stack>
    </Page>
  );
}

function Losses({ preview: { lost, count }, to }: { preview: CrosswalkPreview; to: CrosswalkTarget }): ReactElement {
  if (lost.length === 0) return <Alert severity="success">Nothing would be lost.</Alert>;
  return (
    <Box component="section" aria-label="What would be lost">
      <Typography variant="h2">What would be lost</Typography>
      <Typography color="textSecondary" gutterBottom>
        {SCHEMA_LABELS[to]} has no place for these.{count > 1 && ' Each has the number of records that it is in.'}
      </Typography>
      <Stack direction="row" tabIndex={0} sx={{ flexWrap: 'wrap', gap: 0.5, maxHeight: 140, overflow: 'auto' }}>
        {lost.map(({ what, records }) => (
          <Chip key={what} label={count > 1 ? `${what} (${records.toLocaleString('en-US')})` : what} />
        ))}
      </Stack>
    </Box>
  );
}

function Samples({ samples }: Pick<CrosswalkPreview, 'samples'>): ReactElement {
  const [at, setAt] = useState(0);
  const { before, after } = samples[at] ?? {};
  return (
    <Box>
      <Pager offset={at} size={1} more={at + 1 < samples.length} onMove={setAt} />
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 3 }}>
        {Object.entries({ Now: before, Converted: after }).map(([heading, record]) => (
          <Box component="section" key={heading} aria-label={heading}>
            <Typography variant="h2" gutterBottom>
              {heading}
            </Typography>
            {record && <RecordText record={record} />}
          </Box>
        ))}
      </Box>
    </Box>
  );
}
