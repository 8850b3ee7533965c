import { Box, Button, Paper, Stack, Typography } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { Answer, Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { type DuplicatePair, type DuplicateReport, duplicatesApi } from '#shared/api/duplicates.ts';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Strength } from '#shared/staging/matcher.ts';
import { onLetters } from '../KeyButton.tsx';
import { MatchRulePicker } from '../rules/MatchRulePicker.tsx';
import { VirtualList } from '../VirtualList.tsx';
import { PairPane } from './PairPane.tsx';
import { useMerging } from './useMerging.ts';

const STRENGTHS: Record<Strength, string> = {
  match: 'Match',
  doubtful: 'Doubtful',
  possible: 'Possible',
  similar: 'Similar',
};

function Pairs({ report: { pairs } }: { report: DuplicateReport }): ReactElement {
  const [cursor, setCursor] = useState(0);
  const [done, setDone] = useState(new Map<DuplicatePair, 'merged' | 'dismissed'>());
  const list = useRef<HTMLDivElement>(null);
  const fields = useRef<HTMLTableElement>(null);
  const pair = pairs[cursor];
  const earlier = useApi(recordsApi.get, { id: pair?.earlier ?? 1 }, { enabled: pair !== undefined });
  const later = useApi(recordsApi.get, { id: pair?.later ?? 1 }, { enabled: pair !== undefined });
  const error = earlier.error ?? later.error;
  const dismissed = pair !== undefined && done.get(pair) === 'dismissed';
  const merging = useMerging(error || dismissed ? undefined : pair, [earlier.data, later.data], (how) => {
    if (pair) setDone(new Map(done).set(pair, how));
    setCursor(Math.min(cursor + 1, pairs.length - 1));
    list.current?.focus();
  });
  if (!pair) return <EmptyState title="No duplicates found" text="No two titles match by this rule." />;

  const listAgain = async (): Promise<void> => {
    await call(duplicatesApi.dismiss, { earlier: pair.earlier, later: pair.later, dismissed: false });
    setDone(new Map([...done].filter(([other]) => other !== pair)));
  };
  const pane = (): ReactElement => {
    if (merging)
      return <PairPane pair={pair} merging={merging} fields={fields} onLeave={() => list.current?.focus()} />;
    if (dismissed) {
      return (
        <EmptyState title="These are not duplicates" text="The report will not list them again.">
          <Button onClick={() => attempt(listAgain)}>Undo</Button>
        </EmptyState>
      );
    }
    if (!error) return <Loading />;
    if (done.has(pair)) return <EmptyState title="These are merged" text="The history can undo that." />;
    return <EmptyState title="This pair has changed" text={`${error.message} Look again for what is left.`} />;
  };
  return (
    <Box
      onKeyDown={onLetters({ M: merging?.merge, O: merging?.swap, N: merging?.dismiss })}
      sx={{ height: '100%', display: 'grid', gridTemplate: 'minmax(0, 1fr) / clamp(180px, 20%, 360px) minmax(0, 1fr)' }}
    >
      <Stack sx={{ borderRight: 1, borderColor: 'divider' }}>
        <VirtualList
          ref={list}
          label="Duplicates"
          count={pairs.length}
          cursor={cursor}
          onMove={setCursor}
          onOpen={() => fields.current?.focus()}
        >
          {(at) => {
            const each = pairs[at] as DuplicatePair;
            const state = done.get(each);
            return (
              <>
                <div className="title">
                  <bdi>{each.title}</bdi>
                </div>
                <div className="details">
                  {state ? (
                    <b>{state === 'merged' ? 'Merged' : 'Not duplicates'}</b>
                  ) : (
                    `${STRENGTHS[each.strength]} · ${each.why}`
                  )}
                </div>
              </>
            );
          }}
        </VirtualList>
      </Stack>
      {pane()}
    </Box>
  );
}

export function DuplicatesReport(): ReactElement {
  const [match, setMatch] = useState<string>();
  const [opened] = useState(() => crypto.randomUUID());
  // `opened` is no part of the call: it keeps the answer of an earlier visit from being reused.
  const input = { match, opened };
  const answer = useApi(duplicatesApi.find, input);
  const { total = 0, pairs = [], dismissed = 0 } = answer.data ?? {};
  const forget = async (): Promise<void> => {
    await call(duplicatesApi.forgetDismissals, {});
    await answer.refetch();
  };
  return (
    <Stack spacing={1} sx={{ height: 'calc(100% + 16px)', my: -1 }}>
      <Stack direction="row" spacing={1.5} sx={{ alignItems: 'center' }}>
        <MatchRulePicker forDuplicates value={match} onChange={setMatch} sx={{ width: 240 }} />
        <Typography role="status" sx={{ flex: 1 }}>
          {answer.data && counted(total, 'pair')}
          {pairs.length < total && `, of which the first ${pairs.length.toLocaleString('en-US')} are listed`}
        </Typography>
        {dismissed > 0 && <WorkButton work={forget}>List {counted(dismissed, 'dismissed pair')} again</WorkButton>}
        <WorkButton variant="outlined" work={() => answer.refetch()}>
          Look again
        </WorkButton>
      </Stack>
      <Paper variant="outlined" sx={{ flex: 1, minHeight: 0, overflow: 'hidden' }}>
        <Answer of={answer}>{(report) => <Pairs key={answer.dataUpdatedAt} report={report} />}</Answer>
      </Paper>
    </Stack>
  );
}
