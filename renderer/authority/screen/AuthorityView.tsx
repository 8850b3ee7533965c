import BackIcon from '@mui/icons-material/ArrowBack';
import EditIcon from '@mui/icons-material/EditOutlined';
import { Box, Button, Stack, Tab, Tabs } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { call, useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type AuthorityDetail, authorityApi } from '#shared/api/authority.ts';
import { exportApi } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import { extensionOf, OUTPUT_LABELS, type OutputFormat } from '#shared/exchange/options.ts';
import { openMerge } from '../open.ts';
import { Details } from './Details.tsx';
import { MenuButton } from './MenuButton.tsx';

interface Props {
  id: number;
  active: boolean;
  onVisit(id: number): void;
  onBack?(): void;
  onDeleted(): void;
}

const FORMATS: OutputFormat[] = ['mrc', 'xml', 'mrk', 'json'];

async function saveToFile({ id, heading }: AuthorityDetail, format: OutputFormat): Promise<void> {
  const name =
    heading
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || 'authority';
  const output = await platform.pickOutput(`${name}.${extensionOf(format)}`);
  if (!output) return;
  const { written, problems } = await call(exportApi.run, { scope: { ids: [id] }, output, options: { format } });
  if (written === 0) throw new Failure('refused', problems[0]?.message ?? `“${heading}” was not written.`);
  await platform.deliver(output);
  notify({ message: `Saved “${heading}” to ${output.name}.` });
}

export function AuthorityView({ id, active, onVisit, onBack, onDeleted }: Props): ReactElement {
  const [view, setView] = useState('details');
  const answer = useApi(authorityApi.detail, { id }, { keepPrevious: true });
  const detail = answer.isPlaceholderData || answer.isError ? undefined : answer.data;
  const remove = async (): Promise<void> => {
    const { change } = await call(recordsApi.delete, { scope: { ids: [id] } });
    const left = detail?.uses ? ` Its heading stays in ${counted(detail.uses, 'record')}.` : '';
    notify({ message: `Deleted ${detail ? `“${detail.heading}”` : 'the authority'}.${left}`, undo: change });
    onDeleted();
  };
  const files = FORMATS.map((format) => ({
    label: OUTPUT_LABELS[format] ?? format,
    run: () => detail && saveToFile(detail, format),
  }));
  useCommands(
    [
      { id: 'authority.merge', label: 'Merge this authority with another', run: () => openMerge(id) },
      { id: 'authority.delete', label: 'Delete this authority', run: remove },
      ...(onBack
        ? [{ id: 'authority.back', label: 'Back to the last authority', keys: 'Alt+ArrowLeft', run: onBack }]
        : []),
    ],
    active,
  );
  return (
    <Stack component="section" aria-label="Authority" sx={{ height: '100%' }}>
      <Stack
        direction="row"
        spacing={0.5}
        sx={{ alignItems: 'center', pr: 1.5, borderBottom: 1, borderColor: 'divider' }}
      >
        <Tabs value={view} onChange={(_, value: string) => setView(value)} aria-label="View" sx={{ flex: 1 }}>
          <Tab value="details" label="Details" />
          <Tab value="marc" label="MARC" />
        </Tabs>
        {onBack && (
          <Button startIcon={<BackIcon />} onClick={onBack}>
            Back
          </Button>
        )}
        <Button startIcon={<EditIcon />} onClick={() => openRecord(id)}>
          Edit
        </Button>
        <MenuButton label="Save to a file" items={files} />
        <Button disabled={answer.data === null} onClick={() => openMerge(id)}>
          Merge…
        </Button>
        <Button onClick={() => attempt(remove)}>Delete</Button>
      </Stack>
      <Box key={answer.data?.id} tabIndex={0} sx={{ flex: 1, overflow: 'auto', px: 2.5, py: 2 }}>
        <Answer of={answer}>
          {(data) => {
            if (!data)
              return <EmptyState title="This authority has no heading" text="Edit it to give it one, or delete it." />;
            return view === 'marc' ? (
              <RecordText record={data.entry.record} />
            ) : (
              <Details detail={data} onVisit={onVisit} />
            );
          }}
        </Answer>
      </Box>
    </Stack>
  );
}
