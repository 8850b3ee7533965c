import type { ReactElement } from 'react';
import { Page } from '#renderer/parts/Page.tsx';
import { SideList } from '#renderer/parts/SideList.tsx';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { openScreen } from '#renderer/shell/tabs.ts';

/** `openScreen('reports', { report })` opens it at a report. */
export function ReportsScreen({ tab }: ScreenProps): ReactElement | null {
  const reports = contributed('reports');
  const report = reports.find(({ id }) => id === tab.params?.report) ?? reports[0];
  if (!report) return null;
  return (
    <SideList
      label="Reports"
      choices={reports}
      chosen={report.id}
      onChoose={(id) => openScreen('reports', { report: id })}
    >
      <Page key={report.id} title={report.label} text={report.description}>
        <report.Component />
      </Page>
    </SideList>
  );
}
