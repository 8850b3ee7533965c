import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { counted } from '#shared/catalog/count.ts';
import { contentsInWords, leftOutInWords } from '#shared/export/wording.ts';
import type { Request, WrittenFile } from './write.ts';

interface Props {
  file: WrittenFile;
  write(request: Request, name: string): Promise<void>;
}

/** What the file that was just written holds, and what it does not. */
export function LastFile({ file: { name, report, request }, write }: Props): ReactElement {
  const { rejected, copiesLeftOut, problems } = report;
  const ids = problems.flatMap(({ severity, id, message }) =>
    severity === 'error' && id && message.includes('MARCXML') ? [id] : [],
  );
  const asXml = ids.length > 0 && (
    <WorkButton
      color="inherit"
      work={() => write({ ...request, scope: { ids }, options: { format: 'xml' } }, 'other-records.xml')}
    >
      Write {ids.length === 1 ? 'it' : 'them'} as MARCXML
    </WorkButton>
  );
  return (
    <Alert severity={rejected > 0 ? 'warning' : copiesLeftOut > 0 ? 'info' : 'success'} action={asXml}>
      {name} has {contentsInWords(report)}.
      {rejected > 0 && ` ${counted(rejected, 'record does', 'records do')} not fit its format.`}
      {copiesLeftOut > 0 && ` ${leftOutInWords(copiesLeftOut)}`}
    </Alert>
  );
}
