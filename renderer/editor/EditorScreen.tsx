import { Button } from '@mui/material';
import { type ComponentProps, type ComponentType, type ReactElement, useEffect, useState } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { runCommand } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { usePreference } from '#renderer/shell/settings.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { messageOf } from '#shared/api/failure.ts';
import { type Loaded, loadDraft } from './draft/load.ts';
import { VIEW_PREFERENCE, type View } from './draft/store.ts';
import type { Editor } from './Editor.tsx';

type Opened = { loaded: Loaded; Editor: ComponentType<ComponentProps<typeof Editor>> } | { error: string };

/** Fetches the record or its draft, and with it the editor's code, which the window does not need to start. */
export function EditorScreen({ tab, active }: ScreenProps): ReactElement {
  const usualView = usePreference<View>(VIEW_PREFERENCE, 'simple');
  const [wanted, setWanted] = useState({ tab, usualView });
  const [opened, setOpened] = useState<Opened>();
  useEffect(() => {
    Promise.all([loadDraft(wanted.tab, wanted.usualView), import('./Editor.tsx')]).then(
      ([loaded, { Editor }]) => setOpened({ loaded, Editor }),
      (error: unknown) => setOpened({ error: messageOf(error) }),
    );
  }, [wanted]);
  if (!opened) return <Loading />;
  if ('loaded' in opened) return <opened.Editor loaded={opened.loaded} tab={tab} active={active} />;
  return (
    <EmptyState title="This record cannot be opened" text={opened.error}>
      <Button onClick={() => setWanted({ tab, usualView })}>Try again</Button>
      <Button onClick={() => runCommand('history.deleted')}>Show deleted records</Button>
      <Button variant="contained" onClick={() => closeTab(tab.key)}>
        Close the tab
      </Button>
    </EmptyState>
  );
}
