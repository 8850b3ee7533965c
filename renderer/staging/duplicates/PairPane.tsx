import { Box, Stack, Typography } from '@mui/material';
import { type ReactElement, type RefObject, useMemo } from 'react';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import type { DuplicatePair } from '#shared/api/duplicates.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue } from '#shared/marc/record.ts';
import { overlay } from '#shared/staging/overlay.ts';
import { ThreeWay } from '../compare/ThreeWay.tsx';
import { KeyButton } from '../KeyButton.tsx';
import type { Merging } from './useMerging.ts';

interface Props {
  pair: DuplicatePair;
  merging: Merging;
  fields: RefObject<HTMLTableElement | null>;
  onLeave(): void;
}

/** Duplicates often have the same number, so each is also called by when it was entered. */
function Named({ entry, pair }: { entry: StoredEntry; pair: DuplicatePair }): ReactElement {
  const number = controlValue(entry.record, '001')?.trim();
  const name = `the ${entry.id === pair.earlier ? 'earlier' : 'later'} record${number ? ` (${number})` : ''}`;
  return <RecordLink id={entry.id}>{name}</RecordLink>;
}

export function PairPane({ pair, merging, fields, onLeave }: Props): ReactElement {
  const { keep, drop, picks } = merging;
  const { lines } = useMemo(() => overlay(keep, drop.record, { mode: 'merge', rules: [], picks }), [keep, drop, picks]);
  return (
    <Stack component="section" aria-label="Pair" sx={{ minHeight: 0, minWidth: 0 }}>
      <Stack spacing={0.75} sx={{ px: 1.5, py: 1, borderBottom: 1, borderColor: 'divider' }}>
        <Typography variant="h2" noWrap>
          <bdi>{titleOf(keep)}</bdi>
        </Typography>
        <Typography>{pair.why}.</Typography>
        <Typography variant="body2" color="textSecondary">
          Merging keeps <Named entry={keep} pair={pair} /> and deletes <Named entry={drop} pair={pair} />. The copies
          and orders of both stay.
        </Typography>
        <Stack direction="row" spacing={0.75}>
          <KeyButton letter="M" variant="contained" onClick={() => attempt(merging.merge)}>
            Merge
          </KeyButton>
          <KeyButton letter="O" variant="outlined" onClick={merging.swap}>
            Keep the other one
          </KeyButton>
          <Box sx={{ flex: 1 }} />
          <KeyButton letter="N" onClick={() => attempt(merging.dismiss)}>
            Not duplicates
          </KeyButton>
        </Stack>
      </Stack>
      <ThreeWay
        key={`${keep.id} ${drop.id}`}
        ref={fields}
        headings={['Survivor', 'Duplicate', 'Result']}
        lines={lines}
        onPick={merging.pick}
        onLeave={onLeave}
      />
    </Stack>
  );
}
