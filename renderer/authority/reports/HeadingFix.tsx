import CloseIcon from '@mui/icons-material/Close';
import { Box, Button, IconButton, Paper, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { authorityApi, type HeadingCount } from '#shared/api/authority.ts';
import { recordsApi } from '#shared/api/records.ts';
import { headingAt } from '#shared/authority/heading.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { CreateAuthority } from '../finder/CreateAuthority.tsx';
import { Finder } from '../finder/Finder.tsx';
import { openFlips, openInFinder, openMerge } from '../open.ts';
import { useLinks } from '../useLinks.ts';

interface Props {
  row: HeadingCount;
  onClose(): void;
}

/** Mends a heading in every record that has it. */
export function HeadingFix({ row, onClose }: Props): ReactElement {
  const source = useApi(recordsApi.get, { id: row.id });
  return (
    <Paper
      variant="outlined"
      component="aside"
      aria-label="Fix the heading"
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && onClose()}
      sx={{ width: 400, flexShrink: 0, display: 'flex', flexDirection: 'column' }}
    >
      <Stack direction="row" sx={{ pl: 1.5, pr: 0.5, alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}>
        <Typography variant="h3" component="h2" noWrap sx={{ flex: 1 }}>
          <bdi>{row.text}</bdi>
        </Typography>
        <Button onClick={() => openInFinder(row.id, row.fieldIndex)}>Open a record</Button>
        <IconButton aria-label="Close the panel" onClick={onClose}>
          <CloseIcon fontSize="small" />
        </IconButton>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, display: 'flex', flexDirection: 'column' }}>
        <Answer of={source}>{(entry) => <Fix entry={entry} row={row} onClose={onClose} />}</Answer>
      </Box>
    </Paper>
  );
}

function Fix({ entry, row, onClose }: Props & { entry: StoredEntry }): ReactElement | null {
  const [typed, setTyped] = useState<string>();
  const [creating, setCreating] = useState(false);
  const { id: record, fieldIndex } = row;
  const rivals = useLinks(entry, record)?.find((link) => link.fieldIndex === fieldIndex)?.rivals ?? [];
  const heading = headingAt(entry, fieldIndex);
  if (!heading) return null;

  const adopt = async ({ id }: { id: number }): Promise<void> => {
    // An authority that was just made for the heading has taken it already, unless its wording was changed.
    const links = await call(authorityApi.links, { entry, id: record });
    if (!links.find((link) => link.fieldIndex === fieldIndex)?.authority) {
      const { change, summary } = await call(authorityApi.adopt, { id, record, fieldIndex });
      notify({ message: `${summary}.`, undo: change });
    }
    onClose();
    if ((await call(authorityApi.pending, { authority: id })).count > 0) openFlips({ authority: id });
  };
  if (creating)
    return (
      <CreateAuthority
        source={entry}
        heading={heading}
        text={typed}
        onDone={adopt}
        onCancel={() => setCreating(false)}
      />
    );
  const records = counted(row.records, 'record');
  const ambiguous = row.rivals > 0;
  return (
    <Finder
      heading={heading}
      text={typed ?? row.text}
      onText={setTyped}
      pickLabel={ambiguous ? `Link in ${records}` : 'Make it a variant of this'}
      onPick={adopt}
      onCreate={ambiguous ? undefined : () => setCreating(true)}
    >
      {({ id }) => {
        if (!ambiguous)
          return (
            <Typography variant="body2" color="textSecondary">{`The flips of ${records} are then shown.`}</Typography>
          );
        const other = rivals.includes(id) ? rivals.find((rival) => rival !== id) : undefined;
        return (
          other && (
            <Button onClick={() => openMerge(id, other)} sx={{ alignSelf: 'start' }}>
              They are the same: merge…
            </Button>
          )
        );
      }}
    </Finder>
  );
}
