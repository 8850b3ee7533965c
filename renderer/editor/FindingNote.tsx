import { Box, Link } from '@mui/material';
import type { ReactElement } from 'react';
import { SeverityIcon } from '#renderer/validation/SeverityIcon.tsx';
import type { Finding } from '#shared/marc/validation/finding.ts';

/** A finding at its field, with its fix if that is certain. */
export function FindingNote({ finding, onFix }: { finding: Finding; onFix(finding: Finding): void }): ReactElement {
  const { severity, message, fix } = finding;
  return (
    <Box
      component="span"
      sx={{ mr: 1, fontSize: 12.5, color: `${severity}.main`, svg: { verticalAlign: -3.5, mr: 0.5 } }}
    >
      <SeverityIcon severity={severity} />
      {message}
      {fix && (
        <Link
          component="button"
          type="button"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onFix(finding)}
          sx={{ ml: 1, font: 'inherit', fontWeight: 600, verticalAlign: 'baseline' }}
        >
          {fix.label}
        </Link>
      )}
    </Box>
  );
}
