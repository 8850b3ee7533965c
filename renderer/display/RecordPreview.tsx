import BackIcon from '@mui/icons-material/ArrowBack';
import EditIcon from '@mui/icons-material/EditOutlined';
import { Box, Button, Stack, Tab, Tabs } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { savePreference, usePreference } from '#renderer/shell/settings.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { recordsApi } from '#shared/api/records.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { LabelledRecord } from './LabelledRecord.tsx';

/** One record as a labelled display, as MARC or as XML. A related record is shown in its place, with a way back. */
export function RecordPreview({ id }: { id: number }): ReactElement {
  const view = usePreference<string>('previewView', 'labelled');
  const [visit, setVisit] = useState<{ from: number; id: number }>();
  if (visit && visit.from !== id) setVisit(undefined);
  const shown = visit?.id ?? id;
  const record = useApi(recordsApi.get, { id: shown }, { keepPrevious: true });
  const marc = record.data === undefined || isMarcSchema(record.data.schema);
  return (
    <Stack component="section" aria-label="Preview" sx={{ height: '100%', minWidth: 0 }}>
      <Stack direction="row" sx={{ alignItems: 'center', pr: 1, borderBottom: 1, borderColor: 'divider' }}>
        <Tabs
          value={view}
          onChange={(_, value: string) => savePreference('previewView', value)}
          aria-label="View"
          sx={{ flex: 1 }}
        >
          <Tab value="labelled" label="Details" />
          <Tab value="marc" label={marc ? 'MARC' : 'Fields'} />
          <Tab value="xml" label="XML" />
        </Tabs>
        {visit && (
          <Button startIcon={<BackIcon />} onClick={() => setVisit(undefined)}>
            Back
          </Button>
        )}
        <Button startIcon={<EditIcon />} onClick={() => openRecord(shown)}>
          Edit
        </Button>
      </Stack>
      <Box tabIndex={0} ref={(box: HTMLElement | null) => toTop(box, shown)} sx={{ flex: 1, overflow: 'auto', p: 2 }}>
        <Answer of={record}>
          {(entry) =>
            view === 'marc' ? (
              <RecordText record={entry.record} />
            ) : view === 'xml' ? (
              <RecordXml entry={entry} />
            ) : (
              <LabelledRecord entry={entry} onVisit={(related) => setVisit({ from: id, id: related })} />
            )
          }
        </Answer>
      </Box>
    </Stack>
  );
}

function toTop(box: HTMLElement | null, id: number): void {
  if (!box || box.dataset.record === String(id)) return;
  box.dataset.record = String(id);
  box.scrollTop = 0;
}

function RecordXml({ entry }: { entry: StoredEntry }): ReactElement {
  const own = contributed('recordXml').find(({ writes }) => writes(entry));
  return (
    <Box
      component="pre"
      sx={{ m: 0, fontFamily: CODE_FONT, fontSize: 12, whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}
    >
      {own ? own.xml(entry) : toMarcXml(entry.record)}
    </Box>
  );
}

declare module '#renderer/shell/contract.ts' {
  interface Contribution {
    /** The XML view of a schema that has a form of its own. Other records are shown as MARCXML. */
    recordXml?: { writes(entry: StoredEntry): boolean; xml(entry: StoredEntry): string }[];
  }
}
