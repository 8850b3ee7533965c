import LicenceIcon from '@mui/icons-material/GavelOutlined';
import { Box, Button, Stack, Table, TableBody, TableCell, TableHead, TableRow, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { openSearch } from '#renderer/search/open.ts';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type SearchResult, searchApi } from '#shared/api/search.ts';
import { SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { addLicenceFiles } from './actions.ts';

const PAGE = 50;
const COLUMNS = { licensor: 'Licensor', contract: 'Contract', status: 'Status', ends: 'Ends', owner: 'Owner' };

async function add(): Promise<void> {
  const [only, ...others] = await addLicenceFiles();
  if (only && others.length === 0) await openRecord(only);
}

export function LicencesScreen(): ReactElement {
  const [query, setQuery] = useState('');
  const [offset, setOffset] = useState(0);
  const answer = useApi(
    searchApi.run,
    { type: 'license', query, offset, limit: PAGE, suggest: false },
    { keepPrevious: true },
  );
  const list = ({ total, hits }: SearchResult): ReactElement => {
    if (total === 0 && query.trim()) return <EmptyState title="No licence has these words" />;
    if (total === 0)
      return (
        <EmptyState
          Icon={LicenceIcon}
          title="There are no licences yet"
          text="Add a PDF or an ONIX-PL file, or drop one on the window."
        />
      );
    return (
      <>
        <Table stickyHeader aria-label="Licences">
          <TableHead>
            <TableRow>
              {['Name', 'File', ...Object.values(COLUMNS)].map((label) => (
                <TableCell key={label}>{label}</TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {hits.map(({ id, title, schema, details }) => (
              <TableRow key={id}>
                <TableCell sx={{ width: '38%' }}>
                  <RecordLink id={id}>{title}</RecordLink>
                </TableCell>
                <TableCell sx={{ whiteSpace: 'nowrap' }}>{SCHEMA_LABELS[schema]}</TableCell>
                {Object.keys(COLUMNS).map((column) => (
                  <TableCell key={column} sx={column === 'ends' ? { whiteSpace: 'nowrap' } : undefined}>
                    <bdi>{details.find(({ name }) => name === column)?.text}</bdi>
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
        <Pager offset={offset} size={PAGE} more={offset + PAGE < total} onMove={setOffset} />
      </>
    );
  };
  const actions = (
    <WorkButton variant="contained" work={add}>
      Add licences…
    </WorkButton>
  );
  return (
    <Page title="Licences" actions={actions} bare>
      <Stack sx={{ height: '100%' }}>
        <Stack direction="row" spacing={1} sx={{ alignItems: 'center', px: 2.5, py: 2 }}>
          <TextField
            label="Words in a licence"
            placeholder="interlibrary loan, or licensor:cambridge"
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              setOffset(0);
            }}
            sx={{ width: 480 }}
          />
          <Button onClick={() => openSearch({ type: 'license', query })}>Search by field</Button>
        </Stack>
        <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
          <Answer of={answer}>{list}</Answer>
        </Box>
      </Stack>
    </Page>
  );
}
