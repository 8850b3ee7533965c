import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import { FormatPicker, type FormatPickerProps } from '#renderer/exchange/FormatPicker.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import type { Preflight } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { SnagCard } from './SnagCard.tsx';
import type { WrittenFile } from './write.ts';

interface Props extends FormatPickerProps {
  checked: Preflight | undefined;
  last: WrittenFile | undefined;
}

/** An export with no profile: a format, and what that format would lose. */
export function PlainFile({ checked, last, ...format }: Props): ReactElement {
  return (
    <>
      <FormatPicker {...format} />
      {checked && checked.copiesLeftOut > 0 && !last && (
        <Alert severity="info" role="status">
          The file will leave out {counted(checked.copiesLeftOut, 'copy', 'copies')}. To send copies with their titles,
          choose a profile.
        </Alert>
      )}
      {last ? (
        <ProblemList problems={last.report.problems} />
      ) : (
        checked?.groups.map((group) => <SnagCard key={group.heading} group={group} />)
      )}
    </>
  );
}
