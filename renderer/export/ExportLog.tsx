import { Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { exportApi, type LoggedExport } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { destinationInWords } from '#shared/export/wording.ts';
import { takeBack, writeAgain } from './write.ts';

const PAGE = 50;
const COLUMNS = ['When', 'Who', 'Profile', 'Which', 'Records', 'Went to', 'Counts as sent', 'File'];

function recordsInWords({ type, written, deleted, rejected }: LoggedExport): string {
  const { one, many } = KIND_LABELS[type];
  return [
    type === 'bib' ? counted(written, 'title') : counted(written, one, many).toLowerCase(),
    deleted > 0 && `${deleted.toLocaleString()} deleted`,
    rejected > 0 && `${rejected.toLocaleString()} more held back`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function ExportLog(): ReactElement {
  const [offset, setOffset] = useState(0);
  return (
    <Answer of={useApi(exportApi.log, { offset, limit: PAGE + 1 }, { keepPrevious: true })}>
      {(log) =>
        log.length === 0 ? (
          <EmptyState
            title="Nothing has been exported yet"
            text="Each export is listed here, and can be written again."
          />
        ) : (
          <>
            <Table size="small" aria-label="Exports">
              <TableHead>
                <TableRow>
                  {COLUMNS.map((column) => (
                    <TableCell key={column}>{column}</TableCell>
                  ))}
                </TableRow>
              </TableHead>
              <TableBody>
                {log.slice(0, PAGE).map((each) => (
                  <TableRow key={each.id}>
                    <TableCell sx={{ whiteSpace: 'nowrap' }}>{formatTime(each.at)}</TableCell>
                    <TableCell>{each.operator}</TableCell>
                    <TableCell>{each.profile ?? 'None'}</TableCell>
                    <TableCell>{each.scope}</TableCell>
                    <TableCell>{recordsInWords(each)}</TableCell>
                    <TableCell sx={{ overflowWrap: 'anywhere' }}>{destinationInWords(each)}</TableCell>
                    <TableCell sx={{ whiteSpace: 'nowrap', py: 0 }}>
                      {each.sent ? 'Yes' : 'No'}
                      {each.canTakeBack && (
                        <WorkButton
                          title="If the load failed: its records wait to be sent again"
                          work={() => takeBack(each.id)}
                          sx={{ ml: 1 }}
                        >
                          Take back
                        </WorkButton>
                      )}
                    </TableCell>
                    <TableCell sx={{ whiteSpace: 'nowrap', py: 0 }}>
                      {each.format && <WorkButton work={() => writeAgain(each)}>Write again</WorkButton>}
                    </TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
            <Pager offset={offset} size={PAGE} more={log.length > PAGE} onMove={setOffset} />
          </>
        )
      }
    </Answer>
  );
}
