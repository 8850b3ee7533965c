import DoneIcon from '@mui/icons-material/TaskAlt';
import { Button, Link, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord, openScreen } from '#renderer/shell/tabs.ts';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { counted } from '#shared/catalog/count.ts';
import { controlValue } from '#shared/marc/record.ts';
import { OTHER_FORMAT } from '#shared/search/formats.ts';
import { openSearch } from './open.ts';

const PAGE = 25;
const filters = [{ facet: 'format', value: OTHER_FORMAT }];

export function OtherFormatReport(): ReactElement {
  const [offset, setOffset] = useState(0);
  const found = useApi(searchApi.run, { filters, offset, limit: PAGE, facetLimit: 0 }, { keepPrevious: true });
  return (
    <Answer of={found}>
      {({ total, hits }) =>
        total === 0 ? (
          <EmptyState Icon={DoneIcon} title="Every record has a format" />
        ) : (
          <>
            <Stack direction="row" spacing={1} sx={{ alignItems: 'center', pb: 1 }}>
              <Typography sx={{ flex: 1 }}>{counted(total, 'record')} fell to “Other”.</Typography>
              <Button onClick={() => openScreen('settings', { panel: 'formats' })}>Format rules</Button>
              <Button variant="outlined" onClick={() => openSearch({ filters })}>
                Open in Search
              </Button>
            </Stack>
            <Table aria-label="Records with no format">
              <TableHead>
                <TableRow>
                  {['Title', 'Control number', 'Type (Leader/06)', 'Level (Leader/07)', 'Form (008/23)'].map((head) => (
                    <TableCell key={head} sx={{ whiteSpace: 'nowrap' }}>
                      {head}
                    </TableCell>
                  ))}
                </TableRow>
              </TableHead>
              <TableBody>
                {hits.map(({ id, title, controlNumber }) => (
                  <TableRow key={id}>
                    <TableCell>
                      <Link
                        component="button"
                        underline="hover"
                        onClick={() => openRecord(id)}
                        sx={{ font: 'inherit', textAlign: 'start' }}
                      >
                        <bdi>{title}</bdi>
                      </Link>
                    </TableCell>
                    <TableCell>{controlNumber}</TableCell>
                    <Footprint id={id} />
                  </TableRow>
                ))}
              </TableBody>
            </Table>
            <Pager offset={offset} size={PAGE} more={offset + PAGE < total} onMove={setOffset} />
          </>
        )
      }
    </Answer>
  );
}

/** The codes that the rules read first. */
function Footprint({ id }: { id: number }): ReactElement[] {
  const record = useApi(recordsApi.get, { id }).data?.record;
  const codes = [record?.leader[6], record?.leader[7], record && controlValue(record, '008')?.[23]];
  return codes.map((code, at) => <TableCell key={at}>{code === ' ' ? 'blank' : code}</TableCell>);
}
