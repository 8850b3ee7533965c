import type { ReactElement } from 'react';
import { Page } from '#renderer/parts/Page.tsx';
import { SideList } from '#renderer/parts/SideList.tsx';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { openScreen } from '#renderer/shell/tabs.ts';

/** `openScreen('settings', { panel })` opens it at a panel. */
export function SettingsScreen({ tab }: ScreenProps): ReactElement | null {
  const panels = contributed('settingsPanels');
  const panel = panels.find(({ id }) => id === tab.params?.panel) ?? panels[0];
  if (!panel) return null;
  return (
    <SideList
      label="Settings"
      choices={panels}
      chosen={panel.id}
      onChoose={(id) => openScreen('settings', { panel: id })}
    >
      <Page key={panel.id} title={panel.label}>
        <panel.Component />
      </Page>
    </SideList>
  );
}
