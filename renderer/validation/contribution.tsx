import ValidateIcon from '@mui/icons-material/RuleOutlined';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Page } from '#renderer/parts/Page.tsx';
import type { Contribution, ScopeActionProps, ScreenProps } from '#renderer/shell/contract.ts';
import { openScreen, openTab } from '#renderer/shell/tabs.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { LocalFieldsPanel } from './LocalFieldsPanel.tsx';
import { RulesPanel } from './RulesPanel.tsx';
import { ValidationReport } from './ValidationReport.tsx';

/** `openTab({ key: 'validation', screen: 'validation', title, params: { scope } })` checks some records only. */
function ScopeScreen({ tab }: ScreenProps): ReactElement {
  return (
    <Page title="Validation" text="The records that you chose, checked against their standard.">
      <ValidationReport scope={tab.params?.scope as Scope} />
    </Page>
  );
}

function ValidateAction({ scope, kind }: ScopeActionProps): ReactElement | null {
  if (kind !== 'bib' && kind !== 'authority' && kind !== 'holdings') return null;
  return (
    <Button
      startIcon={<ValidateIcon />}
      onClick={() => openTab({ key: 'validation', screen: 'validation', title: 'Validation', params: { scope } })}
    >
      Validate
    </Button>
  );
}

export const contribution: Contribution = {
  screens: [{ id: 'validation', Component: ScopeScreen }],
  scopeActions: [{ order: 40, Component: ValidateAction }],
  reports: [
    {
      id: 'validation',
      label: 'Validation',
      description: 'Records that break the rules of MARC 21 or UNIMARC, or your own.',
      order: 10,
      Component: ValidationReport,
    },
  ],
  settingsPanels: [
    { id: 'validation', label: 'Validation rules', order: 30, Component: RulesPanel },
    { id: 'local-fields', label: 'Local fields', order: 31, Component: LocalFieldsPanel },
  ],
  commands: [
    {
      id: 'validation.report',
      label: 'Validate the catalog',
      run: () => openScreen('reports', { report: 'validation' }),
    },
  ],
};
