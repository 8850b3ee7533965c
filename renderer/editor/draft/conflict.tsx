import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { RecordDifference } from '#renderer/parts/RecordDifference.tsx';
import { ask } from '#renderer/shell/Question.tsx';
import type { Attributes, StoredEntry } from '#shared/catalog/entry.ts';
import { combined } from '#shared/editor/combine.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { adopt, type DraftStore, edit } from './store.ts';

function Version({ title, base, record }: { title: string; base: MarcRecord; record: MarcRecord }): ReactElement {
  return (
    <Box component="section" aria-label={title} sx={{ minWidth: 0 }}>
      <Typography variant="h3" gutterBottom>
        {title}
      </Typography>
      <Box
        tabIndex={0}
        sx={{ maxHeight: '24vh', overflow: 'auto', border: 1, borderColor: 'divider', borderRadius: 1 }}
      >
        <RecordDifference before={base} after={record} />
      </Box>
    </Box>
  );
}

/**
 * Shows the draft beside the version that reached the catalog first, and moves the draft onto that version as the
 * user says. True if the draft is then to be saved.
 */
export async function reconcile(store: DraftStore, theirs: StoredEntry): Promise<boolean> {
  const { history, stored: base } = store.getState();
  if (!base) return false;
  const mine = history.present;
  const record = withoutUnfilled(mine.record, base.record).record;
  const both = combined(base.record, record, theirs.record);
  const answer = await ask({
    title: 'This record was changed after you opened it',
    body: (
      <Stack spacing={1.5}>
        <Version title="Changed in the catalog" base={base.record} record={theirs.record} />
        <Version title="Changed by you" base={base.record} record={record} />
        <Typography color="textSecondary">
          {both ? 'The two changed different fields, so both can be kept.' : 'Both changed the same field.'} The
          catalog’s version stays in the history whatever you choose.
        </Typography>
      </Stack>
    ),
    choices: both
      ? ['Cancel', 'Take the catalog’s', 'Save mine over it', 'Save both']
      : ['Take the catalog’s', 'Save mine over it', 'Cancel'],
  });
  if (answer === 'Take the catalog’s') adopt(store, theirs, true);
  if (answer !== 'Save both' && answer !== 'Save mine over it') return false;

  // What the catalog knows besides the record is theirs, but for what this edit set.
  const [old, edited] = [base.attributes, mine.attributes ?? {}] as Record<string, unknown>[];
  const changed = Object.keys({ ...old, ...edited }).filter(
    (key) => JSON.stringify(old?.[key]) !== JSON.stringify(edited?.[key]),
  );
  const attributes: Attributes = {
    ...theirs.attributes,
    ...Object.fromEntries(changed.map((key) => [key, edited?.[key]])),
  };
  const parentId = mine.parentId === base.parentId ? theirs.parentId : mine.parentId;
  store.setState({ stored: theirs, elsewhere: undefined });
  edit(store, { attributes, parentId, record: answer === 'Save both' && both ? both : record });
  return true;
}
