import { Box, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, type RefObject, useMemo } from 'react';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { RecordDifference } from '#renderer/parts/RecordDifference.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { StagedRecord } from '#shared/api/staging.ts';
import type { Line } from '#shared/staging/line.ts';
import { overlay } from '#shared/staging/overlay.ts';
import { type Action, isOverlay } from '#shared/staging/proposal.ts';
import { ThreeWay } from '../compare/ThreeWay.tsx';
import { saveUnreadable } from './commands.ts';
import type { Decisions } from './decisions.ts';

interface Props {
  batch: number;
  record: StagedRecord;
  decisions: Decisions | undefined;
  fields: RefObject<HTMLTableElement | null>;
  onLeave(): void;
}

const RESULTS: Record<Action, string> = {
  add: 'Result: a second record',
  replace: 'Result of replacing',
  merge: 'Result of merging',
  pick: 'Result of your choices',
  skip: 'Result: no change',
  delete: 'Result: deleted',
};

/** The same function as the commit's works the result out, so what is shown is what will be stored. */
function linesOf({ existing, incoming, action, rules, picks }: StagedRecord): Line[] {
  if (!existing || !incoming) return [];
  if (isOverlay(action)) return overlay(existing, incoming.record, { mode: action, rules, picks }).lines;
  const { lines } = overlay(existing, incoming.record, { mode: 'pick', rules });
  if (action !== 'add' && action !== 'delete') return lines;
  return lines.map((line) => ({ ...line, choice: action === 'add' && line.incoming ? 'incoming' : 'neither' }));
}

function Sheet({ heading, children }: { heading: string; children: ReactNode }): ReactElement {
  return (
    <Box
      role="region"
      aria-label={heading}
      tabIndex={0}
      sx={{ flex: 1, minHeight: 0, overflow: 'auto', px: 1.5, py: 1 }}
    >
      <Typography variant="h3" sx={{ mb: 0.5 }}>
        {heading}
      </Typography>
      {children}
    </Box>
  );
}

export function Comparison({ batch, record, decisions, fields, onLeave }: Props): ReactElement {
  const { existing, incoming, stored, action, result } = record;
  const lines = useMemo(() => linesOf(record), [record]);
  if (!incoming) {
    return (
      <Sheet heading="As it is in the file">
        <Box sx={{ mb: 1.5, fontFamily: CODE_FONT, fontSize: 12, whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
          <bdi>{record.excerpt?.replace(/[\0-\x08\x0b\x0c\x0e-\x1f]/g, '·')}</bdi>
        </Box>
        <WorkButton variant="outlined" work={() => saveUnreadable(batch, record.file)}>
          Save the unreadable records…
        </WorkButton>
      </Sheet>
    );
  }
  if (existing && stored && result === 'updated') {
    return (
      <Sheet heading="What the commit changed">
        <RecordDifference before={existing.record} after={stored.record} whole />
      </Sheet>
    );
  }
  if (!existing || result !== null) {
    return (
      <Sheet heading="Incoming record">
        <RecordText record={incoming.record} />
      </Sheet>
    );
  }
  const pickable = record.actions.includes('pick') && action !== 'add';
  return (
    <ThreeWay
      key={record.id}
      ref={fields}
      headings={['Existing', 'Incoming', action ? RESULTS[action] : 'Result: no change until you decide']}
      lines={lines}
      onPick={pickable ? (line, choice) => attempt(() => decisions?.pick(line, choice)) : undefined}
      onLeave={onLeave}
    />
  );
}
