import { Box, Button, List, ListItem, ListItemButton, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { SeverityIcon } from '#renderer/validation/SeverityIcon.tsx';
import { counted } from '#shared/catalog/count.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';

interface Props {
  findings: readonly Finding[];
  onShow(finding: Finding): void;
  /** Without a finding: every certain fix. */
  onFix(finding?: Finding): void;
}

export function ProblemsPanel({ findings, onShow, onFix }: Props): ReactElement {
  const fixable = findings.filter(({ fix }) => fix).length;
  if (findings.length === 0) return <EmptyState title="No problems" text="The record is checked as you type." />;
  return (
    <>
      {fixable > 1 && (
        <Button variant="outlined" onClick={() => onFix()} sx={{ m: 1.5, mb: 0 }}>
          Make all {fixable} certain fixes
        </Button>
      )}
      <List aria-label="Problems">
        {findings.map((finding, at) => (
          <ListItem key={at} disablePadding sx={{ display: 'block' }}>
            <ListItemButton onClick={() => onShow(finding)} sx={{ gap: 1, px: 1.5, alignItems: 'start' }}>
              <Box sx={{ pt: '2px' }}>
                <SeverityIcon severity={finding.severity} />
              </Box>
              <Typography sx={{ overflowWrap: 'anywhere' }}>{finding.message}</Typography>
            </ListItemButton>
            {finding.fix && (
              <Button onClick={() => onFix(finding)} sx={{ ml: 4, whiteSpace: 'normal', textAlign: 'left' }}>
                {finding.fix.label}
              </Button>
            )}
          </ListItem>
        ))}
      </List>
    </>
  );
}

export function ProblemCounts({ findings, onClick }: { findings: readonly Finding[]; onClick(): void }): ReactElement {
  return (
    <Button color="inherit" onClick={onClick} sx={{ py: 0, gap: 1.5, fontWeight: 400, fontSize: 12.5 }}>
      {findings.length === 0 && 'No problems'}
      {(['error', 'warning'] as const).map((severity) => {
        const count = findings.filter((finding) => finding.severity === severity).length;
        return (
          count > 0 && (
            <Box key={severity} component="span" sx={{ display: 'flex', alignItems: 'center', gap: 0.5 }}>
              <Box component="span" aria-hidden sx={{ display: 'flex' }}>
                <SeverityIcon severity={severity} />
              </Box>
              {counted(count, severity)}{' '}
            </Box>
          )
        );
      })}
    </Button>
  );
}
