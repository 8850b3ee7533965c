import ErrorIcon from '@mui/icons-material/Error';
import WarningIcon from '@mui/icons-material/WarningAmber';
import type { ReactElement } from 'react';
import type { Severity } from '#shared/marc/validation/rules.ts';

export function SeverityIcon({ severity }: { severity: Severity }): ReactElement {
  const Icon = severity === 'error' ? ErrorIcon : WarningIcon;
  return <Icon color={severity} titleAccess={severity === 'error' ? 'Error' : 'Warning'} sx={{ fontSize: 17 }} />;
}
