import SwapIcon from '@mui/icons-material/SwapHoriz';
import { Box, Button, Paper, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { RecordDifference } from '#renderer/parts/RecordDifference.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { type AuthorityDetail, authorityApi } from '#shared/api/authority.ts';
import { type Authority, readAuthority } from '#shared/authority/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { Finder } from '../finder/Finder.tsx';
import { openMerge } from '../open.ts';
import { useReport } from '../reports/useReport.ts';
import { factsOf } from '../wording.ts';
import { FLIP_PAGE, FlipTable, useTicking } from './FlipTable.tsx';

export function MergeScreen({ tab, active }: ScreenProps): ReactElement {
  const { keep, drop } = tab.params as { keep: number; drop?: number };
  const kept = useApi(authorityApi.detail, { id: keep });
  return (
    <Answer of={kept}>
      {(detail) =>
        detail &&
        (drop === undefined ? (
          <Pick key={keep} keep={detail} />
        ) : (
          <Preview key={`${keep} ${drop}`} keep={detail} drop={drop} active={active} onDone={() => closeTab(tab.key)} />
        ))
      }
    </Answer>
  );
}

function Pick({ keep }: { keep: AuthorityDetail }): ReactElement {
  const [text, setText] = useState(keep.heading);
  const { preferred } = readAuthority(keep.entry) as Authority;
  return (
    <Page
      bare
      title="Merge authorities"
      text={
        <>
          Find the authority to merge with “<bdi>{keep.heading}</bdi>”. You see the result before anything changes.
        </>
      }
    >
      <Stack sx={{ height: '100%', maxWidth: 640, px: 1 }}>
        <Finder
          heading={preferred}
          text={text}
          onText={setText}
          without={keep.id}
          pickLabel="Preview the merge"
          onPick={({ id }) => openMerge(keep.id, id)}
        />
      </Stack>
    </Page>
  );
}

function Preview({
  keep,
  drop,
  active,
  onDone,
}: {
  keep: AuthorityDetail;
  drop: number;
  active: boolean;
  onDone(): unknown;
}): ReactElement {
  const [offset, setOffset] = useState(0);
  const ticking = useTicking();
  const dropped = useApi(authorityApi.detail, { id: drop }).data;
  const answer = useReport(authorityApi.previewMerge, { keep: keep.id, drop, offset, limit: FLIP_PAGE }, active);
  const merge = async (): Promise<void> => {
    const { except, only } = ticking.request;
    const { change, summary, flipped } = await call(authorityApi.merge, {
      keep: keep.id,
      drop,
      except,
      only,
      asOf: answer.data?.asOf,
    });
    notify({ message: `${summary}, and moved ${counted(flipped, 'heading')}.`, undo: change });
    await onDone();
  };
  const actions = (
    <>
      <Button startIcon={<SwapIcon />} onClick={() => openMerge(drop, keep.id)}>
        Keep the other instead
      </Button>
      <WorkButton variant="contained" disabled={!answer.data || answer.isError} work={merge}>
        Merge
      </WorkButton>
    </>
  );
  return (
    <Page
      title="Merge authorities"
      text="The dropped heading stays as a variant. A record that has both headings is left with one."
      actions={actions}
    >
      <Answer of={answer}>
        {({ before, after, rows, total }) => (
          <Stack spacing={2}>
            <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 2 }}>
              <Side label="Keep" authority={keep}>
                <RecordDifference whole before={before} after={after} />
              </Side>
              {dropped && (
                <Side label="Drop" authority={dropped}>
                  <RecordText record={dropped.entry.record} />
                </Side>
              )}
            </Box>
            <Typography variant="h2">
              {total === 0 ? 'No headings to move' : `${counted(total, 'heading')} to move`}
            </Typography>
            {total > 0 && <FlipTable rows={rows} ticking={ticking} />}
            <Pager offset={offset} size={FLIP_PAGE} more={offset + FLIP_PAGE < total} onMove={setOffset} />
          </Stack>
        )}
      </Answer>
    </Page>
  );
}

function Side({
  label,
  authority,
  children,
}: {
  label: string;
  authority: AuthorityDetail;
  children: ReactElement;
}): ReactElement {
  return (
    <Paper variant="outlined" component="section" aria-label={label} sx={{ p: 1.5, minWidth: 0 }}>
      <Typography variant="h2">
        {label}: <bdi>{authority.heading}</bdi>
      </Typography>
      <Typography variant="body2" color="textSecondary" sx={{ mb: 1 }}>
        {factsOf(authority)}
      </Typography>
      <Box tabIndex={0} sx={{ maxHeight: 280, overflow: 'auto' }}>
        {children}
      </Box>
    </Paper>
  );
}
