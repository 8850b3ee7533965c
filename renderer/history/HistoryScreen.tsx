import { ToggleButton, ToggleButtonGroup } from '@mui/material';
import type { ReactElement } from 'react';
import { Page } from '#renderer/parts/Page.tsx';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { ChangeList } from './ChangeList.tsx';
import { DeletedList } from './DeletedList.tsx';

export function HistoryScreen({ tab }: ScreenProps): ReactElement {
  const view = tab.params?.view === 'deleted' ? 'deleted' : 'changes';
  const views = (
    <ToggleButtonGroup
      exclusive
      aria-label="Show"
      value={view}
      onChange={(_, chosen: string | null) => chosen && openScreen('history', { view: chosen })}
    >
      <ToggleButton value="changes">Changes</ToggleButton>
      <ToggleButton value="deleted">Deleted records</ToggleButton>
    </ToggleButtonGroup>
  );
  return (
    <Page bare title="History" text="Every change can be undone. An undo never overwrites later work." actions={views}>
      {view === 'deleted' ? <DeletedList /> : <ChangeList />}
    </Page>
  );
}
