import { Box, Stack } from '@mui/material';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { withFixes } from '#shared/editor/findings.ts';
import { advanced, redone, startedAt, undone } from '#shared/editor/undo-history.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { FindingNote } from '../FindingNote.tsx';
import type { MarcViewProps } from '../MarcView.tsx';
import { NO_FINDINGS, useFindings } from '../useFindings.ts';
import { findingIndex } from './decorations.ts';
import { HelpLine } from './HelpLine.tsx';
import { MarcText, type MarcTextHandle } from './MarcText.tsx';
import type { Position } from './sheet.ts';

export function Embedded({ entry, onChange, autoFocus, unchecked }: MarcViewProps): ReactElement {
  const options = useValidationOptions();
  const text = useRef<MarcTextHandle>(null);
  const history = useRef(startedAt(entry.record));
  const [position, setPosition] = useState<Position>();
  const found = useFindings(entry, undefined, history.current.run !== undefined);
  const findings = unchecked ? NO_FINDINGS : found;
  useEffect(() => {
    if (autoFocus) text.current?.view.focus();
  }, [autoFocus]);
  // Undo must not reach back into a record that the screen has since replaced.
  useEffect(() => {
    if (entry.record !== history.current.present) history.current = startedAt(entry.record);
  }, [entry.record]);

  const go = (next: typeof history.current): void => {
    history.current = next;
    onChange({ ...entry, record: next.present });
  };
  const change = (record: MarcRecord, typing?: string): void => go(advanced(history.current, record, typing));
  const notes = (index: number | undefined): ReactElement[] =>
    findings
      .filter((finding) => findingIndex(finding) === index)
      .map((finding, at) => <FindingNote key={at} finding={finding} onFix={fix} />);
  const fix = (finding: Finding): void => change(withFixes(entry, undefined, options, finding));
  return (
    <Stack sx={{ height: '100%', minHeight: 0, minWidth: 0 }}>
      <Box sx={{ flex: 1, minHeight: 0 }}>
        <MarcText
          ref={text}
          entry={entry}
          findings={findings}
          localFields={options.localFields}
          lineEnd={notes}
          onChange={change}
          onPosition={setPosition}
          onUndo={(way) => go((way === 'undo' ? undone : redone)(history.current))}
        />
      </Box>
      <Box sx={{ px: 1.5, py: 0.5, borderTop: 1, borderColor: 'divider' }}>
        {notes(undefined)}
        <HelpLine entry={entry} position={position} />
      </Box>
    </Stack>
  );
}
