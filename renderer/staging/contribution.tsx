import type { Contribution } from '#renderer/shell/contract.ts';
import { DuplicatesReport } from './duplicates/DuplicatesReport.tsx';
import { BatchScreen } from './review/BatchScreen.tsx';
import { MatchRulesPanel } from './rules/MatchRulesPanel.tsx';
import { OverlayPanel } from './rules/OverlayPanel.tsx';

export const contribution: Contribution = {
  screens: [{ id: 'batch', Component: BatchScreen }],
  settingsPanels: [
    { id: 'match-rules', label: 'Match rules', order: 40, Component: MatchRulesPanel },
    { id: 'overlay-rules', label: 'Overlay rules', order: 41, Component: OverlayPanel },
  ],
  reports: [
    {
      id: 'duplicates',
      label: 'Duplicate records',
      description: 'Bibliographic records that an import would take for the same.',
      order: 15,
      Component: DuplicatesReport,
    },
  ],
};
