import ErrorIcon from '@mui/icons-material/ErrorOutlineOutlined';
import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, Button, Link } from '@mui/material';
import { type ReactElement, useMemo, useState } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { Problem } from '#shared/api/file.ts';

const STEP = 100;

/** The problems of an import or an export, rejections first. */
export function ProblemList({ problems }: { problems: readonly Problem[] }): ReactElement | null {
  const [shown, setShown] = useState(STEP);
  const sorted = useMemo(() => problems.toSorted((a, b) => a.severity.localeCompare(b.severity)), [problems]);
  if (problems.length === 0) return null;
  return (
    <Box>
      <Box component="ul" aria-label="Problems" sx={{ listStyle: 'none', m: 0, p: 0 }}>
        {sorted.slice(0, shown).map(({ file, record, severity, message, id }, at) => {
          const Icon = severity === 'error' ? ErrorIcon : WarningIcon;
          const place = file ? `${file}, record ${record}` : `Record ${record}`;
          return (
            <Box
              component="li"
              key={at}
              sx={{ display: 'flex', gap: 1, py: 0.5, borderBottom: 1, borderColor: 'divider' }}
            >
              <Icon fontSize="small" color={severity} titleAccess={severity === 'error' ? 'Rejected' : 'Warning'} />
              <Box sx={{ overflowWrap: 'anywhere' }}>
                {id === undefined ? (
                  <b>{place}</b>
                ) : (
                  <Link
                    component="button"
                    onClick={() => openRecord(id)}
                    sx={{ font: 'inherit', verticalAlign: 'baseline' }}
                  >
                    {place}
                  </Link>
                )}
                : {message}
              </Box>
            </Box>
          );
        })}
      </Box>
      {sorted.length > shown && (
        <Button onClick={() => setShown(shown + STEP * 5)}>
          Show more ({(sorted.length - shown).toLocaleString()})
        </Button>
      )}
    </Box>
  );
}
