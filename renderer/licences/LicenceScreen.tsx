import { Alert, Box, Button, Stack, TextField } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { useTabEdit } from '#renderer/parts/useTabEdit.ts';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { Failure } from '#shared/api/failure.ts';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { SCHEMA_LABELS, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { digestOf, licenceValue, OWN_TAGS, ownValues, withOwnValues } from '#shared/licences/licence.ts';
import { sameRecord } from '#shared/marc/record.ts';
import { saveLicenceFile } from './actions.ts';
import { Covered } from './Covered.tsx';
import { PdfPages } from './PdfPages.tsx';
import { Terms } from './Terms.tsx';

const LABELS = { name: 'Name', owner: 'Owner', notes: 'Notes' };
const SHOWN_APART = ['title', 'owner', 'notes', 'unsearchable'];

export function LicenceScreen(props: ScreenProps): ReactElement {
  const answer = useApi(recordsApi.get, { id: Number(props.tab.params?.id) });
  return <Answer of={answer}>{(entry) => <Licence {...props} entry={entry} />}</Answer>;
}

function Licence({ entry, ...screen }: ScreenProps & { entry: StoredEntry }): ReactElement {
  const { id, version, schema, record } = entry;
  const name = titleOf(entry);
  const rows = useApi(searchApi.display, { id }).data?.rows.filter((row) => !SHOWN_APART.includes(row.name));
  const edit = useTabEdit(screen, {
    id,
    version,
    name,
    called: 'the licence',
    stored: ownValues(record),
    async store(values, from) {
      if (!values.name.trim()) throw new Failure('usage', 'A licence needs a name.');
      // Attaching a title meanwhile makes a new version, which is no reason to refuse the edit.
      const began = await call(historyApi.version, { id, version: from });
      const base = sameRecord(began.record, record) ? version : from;
      const edited = { ...entry, record: withOwnValues(record, values) };
      const { change } = await call(recordsApi.save, { id, version: base, entry: edited });
      notify({ message: 'Saved the licence.', undo: change });
    },
  });
  const remove = async (): Promise<void> => {
    const { change } = await call(recordsApi.delete, { scope: { ids: [id] } });
    notify({ message: `Deleted “${name}”.`, undo: change });
    await closeTab(screen.tab.key, true);
  };
  const actions = (
    <>
      <WorkButton work={() => saveLicenceFile(id, licenceValue(record, 'fileName'))}>
        Save a copy of the file
      </WorkButton>
      <WorkButton work={remove}>Delete</WorkButton>
      {edit.dirty && <Button onClick={edit.revert}>Revert</Button>}
      <Button variant="contained" disabled={!edit.dirty} onClick={edit.save}>
        Save
      </Button>
    </>
  );
  const unsearchable = licenceValue(record, 'unsearchable');
  return (
    <Page title={name} text={`${SCHEMA_LABELS[schema]} licence`} actions={actions} bare>
      <Box sx={{ height: '100%', display: 'grid', gridTemplate: 'minmax(0, 1fr) / minmax(0, 1fr) 360px' }}>
        {schema === 'pdf' ? <PdfPages key={digestOf(record)} id={id} /> : <Terms record={record} />}
        <Stack spacing={1.5} sx={{ p: 2, overflow: 'auto', borderLeft: 1, borderColor: 'divider' }}>
          {unsearchable && <Alert severity="info">{unsearchable}</Alert>}
          {OWN_TAGS.map((tag) => (
            <TextField
              key={tag}
              label={LABELS[tag]}
              multiline={tag === 'notes'}
              value={edit.values[tag]}
              slotProps={{ htmlInput: { dir: 'auto' } }}
              onChange={({ target }) => edit.change({ ...edit.values, [tag]: target.value })}
            />
          ))}
          <Box
            component="dl"
            sx={{
              display: 'grid',
              gridTemplateColumns: '76px minmax(0, 1fr)',
              gap: 0.5,
              dt: { color: 'text.secondary' },
              dd: { m: 0, overflowWrap: 'anywhere' },
            }}
          >
            {rows?.map(({ name, label, values }) => (
              <Fragment key={name}>
                <dt>{label}</dt>
                <dd dir="auto">{values.map(({ text }) => text).join(', ')}</dd>
              </Fragment>
            ))}
          </Box>
          <Covered id={id} />
        </Stack>
      </Box>
    </Page>
  );
}
