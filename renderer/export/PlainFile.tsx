import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import { FormatPicker, type FormatPickerProps } from '#renderer/exchange/FormatPicker.tsx';
import { Answer } from '#renderer/parts/Answer.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { counted } from '#shared/catalog/count.ts';
import { PLAIN_PROFILE } from '#shared/export/profile.ts';
import { contentsInWords } from '#shared/export/wording.ts';
import { RecordList } from './RecordList.tsx';
import { SnagCard } from './SnagCard.tsx';
import type { PreflightState } from './usePreflight.ts';
import type { WrittenFile } from './write.ts';

interface Props extends FormatPickerProps {
  preflight: PreflightState;
  last: WrittenFile | undefined;
  onProfile(name: string): void;
}

/** An export with no profile: a format, what the file will hold, and what that format would lose. */
export function PlainFile({ preflight: { answer }, last, onProfile, ...format }: Props): ReactElement {
  const withCopies = (
    <Button color="inherit" onClick={() => onProfile(PLAIN_PROFILE)} sx={{ whiteSpace: 'nowrap' }}>
      Include the copies
    </Button>
  );
  return (
    <>
      <FormatPicker {...format} />
      {last && <ProblemList problems={last.report.problems} />}
      {!last && answer.isEnabled && (
        <Answer of={answer}>
          {(report) => (
            <>
              <Alert severity="info" role="status" action={report.copiesLeftOut > 0 && withCopies}>
                <b>The file will have {contentsInWords(report)}.</b>
                {report.copiesLeftOut > 0 &&
                  ` It will leave out ${counted(report.copiesLeftOut, 'copy', 'copies')}, with barcodes and call numbers.`}
              </Alert>
              {report.groups.map((group) => (
                <SnagCard key={group.heading} group={group} />
              ))}
              {report.written > 0 && <RecordList records={report.first} total={report.written} />}
            </>
          )}
        </Answer>
      )}
    </>
  );
}
