import DoneIcon from '@mui/icons-material/TaskAlt';
import { Box, Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { undoChange } from '#renderer/shell/undo.tsx';
import { authorityApi, type FlipScope } from '#shared/api/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { openFlips } from '../open.ts';
import { FLIP_PAGE, FlipTable, useTicking } from './FlipTable.tsx';

export function FlipsScreen(props: ScreenProps): ReactElement {
  const scope = (props.tab.params?.scope ?? {}) as FlipScope;
  return <Flips key={JSON.stringify(props.tab.params)} {...props} scope={scope} />;
}

function Flips({ tab, active, scope }: ScreenProps & { scope: FlipScope }): ReactElement {
  const [offset, setOffset] = useState(0);
  const [made, setMade] = useState<number | null>(null);
  const ticking = useTicking();
  const answer = useApi(
    authorityApi.flips,
    { ...scope, offset, limit: FLIP_PAGE },
    { keepPrevious: true, enabled: active },
  );
  const everywhere = useApi(authorityApi.pending, {}).data?.count ?? 0;
  const { total = 0, doubtful = 0, asOf } = answer.data ?? {};
  if (answer.data && offset > 0 && offset >= total) setOffset(0);
  const ticked = ticking.count(total, doubtful);
  const flip = async (): Promise<void> => {
    if (ticked === 0) return;
    const { change, flipped, records } = await call(authorityApi.flip, { ...scope, ...ticking.request, asOf });
    notify({ message: `Flipped ${counted(flipped, 'heading')} in ${counted(records, 'record')}.`, undo: change });
    setMade(change);
    // What is left was left on purpose, so it stays unticked.
    ticking.reset(flipped === total);
    setOffset(0);
  };
  useCommands(
    [{ id: 'authority.flip.apply', label: 'Flip the ticked headings', keys: 'Ctrl+Enter', run: flip }],
    active,
  );
  const undo = async (change: number): Promise<void> => {
    setMade(null);
    ticking.reset(true);
    await undoChange(change);
  };
  const undoButton = made !== null && <WorkButton work={() => undo(made)}>Undo the flips</WorkButton>;
  const others = everywhere > total && (
    <Button onClick={() => openFlips()}>Show all {everywhere.toLocaleString('en-US')} in the catalog</Button>
  );
  const text = `${counted(total, 'heading is', 'headings are')} not in the form of the authority. Untick any that should stay as they are.`;
  return (
    <Page
      bare
      title="Flip headings"
      text={total > 0 && `${text}${doubtful > 0 ? ` ${counted(doubtful, 'is', 'are')} doubtful, and not ticked.` : ''}`}
      actions={
        total > 0 && (
          <>
            {others}
            {undoButton}
            <WorkButton variant="contained" disabled={ticked === 0} work={flip} title="Ctrl+Enter">
              Flip {counted(ticked, 'heading')}
            </WorkButton>
          </>
        )
      }
    >
      <Answer of={answer}>
        {({ rows }) =>
          total === 0 ? (
            <EmptyState
              Icon={DoneIcon}
              title="No headings to flip"
              text="A heading is listed here when it is a variant, or when its authority’s heading has changed."
            >
              {others}
              {undoButton}
              <Button onClick={() => closeTab(tab.key)}>Close</Button>
            </EmptyState>
          ) : (
            <Box sx={{ height: '100%', overflow: 'auto' }}>
              <FlipTable rows={rows} ticking={ticking} />
              <Pager offset={offset} size={FLIP_PAGE} more={offset + FLIP_PAGE < total} onMove={setOffset} />
            </Box>
          )
        }
      </Answer>
    </Page>
  );
}
