import { ButtonBase } from '@mui/material';
import type { ReactElement } from 'react';
import { openScreen } from '#renderer/shell/tabs.ts';
import { useWaiting } from './waiting.ts';

export function WaitingStatus(): ReactElement | null {
  const waiting = useWaiting();
  if (!waiting) return null;
  const { profile, bib, authority, sendsAuthorities, settled } = waiting;
  const count = bib.count + (sendsAuthorities ? authority.count : 0);
  const amount = settled ? (count > 0 ? count.toLocaleString() : 'Nothing') : 'Counting what there is';
  return (
    <ButtonBase
      title="Open Export"
      onClick={() =>
        openScreen('export', { profile, kind: bib.count === 0 && count > 0 ? 'authority' : 'bib', at: Date.now() })
      }
      sx={{ font: 'inherit', height: '100%', color: count > 0 ? 'primary.main' : undefined }}
    >
      {amount} to send to {profile}
    </ButtonBase>
  );
}
