import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import LabelIcon from '@mui/icons-material/LabelOutlined';
import { Box, Button, IconButton, Link, Stack, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type CopyRow, copiesApi } from '#shared/api/copies.ts';
import { shelfMark } from '#shared/copies/describe.ts';
import { nameOfCode } from '#shared/copies/lists.ts';
import { deleteCopy, openLabels } from './actions.ts';
import { type Lists, placeOf, standingOf, useLists } from './lists.ts';

const PAGE = 50;

interface Props {
  /** A title or a holdings record. */
  parentId: number;
  editable?: boolean;
  /** Shown in place of the list while there are none. */
  empty?: ReactNode;
}

/** The holdings and items under a record, each a link. */
export function CopyList({ parentId, editable = false, empty = null }: Props): ReactElement {
  const [offset, setOffset] = useState(0);
  const answer = useApi(copiesApi.under, { id: parentId, offset, limit: PAGE }, { keepPrevious: true });
  const lists = useLists();
  return (
    <Answer of={answer}>
      {({ total, rows }) =>
        total === 0 ? (
          empty
        ) : (
          <Box>
            <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
              <Typography variant="h3">
                {rows.some(({ kind }) => kind === 'holdings') ? 'Holdings and copies' : 'Copies'} (
                {total.toLocaleString('en-US')})
              </Typography>
              <Button startIcon={<LabelIcon />} onClick={() => openLabels({ ids: [parentId] })}>
                Print labels
              </Button>
            </Stack>
            <Box component="ul" aria-label="Copies" sx={{ listStyle: 'none', m: 0, p: 0 }}>
              {rows.map((row) => (
                <Row
                  key={row.id}
                  row={row}
                  lists={lists}
                  editable={editable}
                  nested={(row.holdingsId ?? parentId) !== parentId}
                />
              ))}
            </Box>
            <Pager offset={offset} size={PAGE} more={offset + PAGE < total} onMove={setOffset} />
          </Box>
        )
      }
    </Answer>
  );
}

function Row({
  row,
  lists,
  editable,
  nested,
}: {
  row: CopyRow;
  lists: Lists;
  editable: boolean;
  nested: boolean;
}): ReactElement {
  const { id, kind, values } = row;
  const name = kind === 'holdings' ? 'Holdings' : (values.barcode ?? 'No barcode');
  const called = kind === 'holdings' ? 'the holdings' : `the copy ${values.barcode ?? shelfMark(values)}`.trim();
  const details = [
    placeOf(lists, values),
    nameOfCode(lists.itemType, values.itemType),
    values.statement,
    standingOf(values),
  ];
  return (
    <Stack
      component="li"
      direction="row"
      sx={{ alignItems: 'center', py: 0.5, pl: nested ? 2 : 0, borderTop: 1, borderColor: 'divider' }}
    >
      <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
        <Link
          component="button"
          onClick={() => openRecord(id)}
          sx={{ font: 'inherit', verticalAlign: 'baseline', mr: 0.5 }}
        >
          <bdi>{name}</bdi>
        </Link>{' '}
        <bdi>{shelfMark(values)}</bdi>
        <Typography variant="body2" color="textSecondary">
          <bdi>{details.filter(Boolean).join(' · ')}</bdi>
        </Typography>
      </Box>
      {editable && (
        <IconButton
          aria-label={`Delete ${called}`}
          title="Delete"
          onClick={() => attempt(() => deleteCopy(id, called))}
        >
          <DeleteIcon fontSize="small" />
        </IconButton>
      )}
    </Stack>
  );
}
