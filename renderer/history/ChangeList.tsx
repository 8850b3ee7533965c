import HistoryIcon from '@mui/icons-material/HistoryOutlined';
import { Box, Chip, ListItemText, MenuItem, MenuList } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { historyApi } from '#shared/api/history.ts';
import { describeEffect } from '#shared/catalog/count.ts';
import { ChangeDetail } from './ChangeDetail.tsx';

const PAGE = 50;

export function ChangeList(): ReactElement {
  const [offset, setOffset] = useState(0);
  const [chosenId, setChosenId] = useState<number>();
  const answer = useApi(historyApi.list, { offset, limit: PAGE + 1 }, { keepPrevious: true });
  return (
    <Answer of={answer}>
      {(changes) => {
        const chosen = changes.find(({ id }) => id === chosenId) ?? changes[0];
        if (!chosen) {
          return (
            <EmptyState
              Icon={HistoryIcon}
              title="No changes yet"
              text="Imports, edits and deletions will be listed here."
            />
          );
        }
        return (
          <Box sx={{ height: '100%', display: 'grid', gridTemplate: 'minmax(0, 1fr) / 420px minmax(0, 1fr)' }}>
            <Box sx={{ overflow: 'auto', borderRight: 1, borderColor: 'divider' }}>
              <MenuList aria-label="Changes" variant="selectedMenu" disablePadding>
                {changes.slice(0, PAGE).map((change) => (
                  <MenuItem
                    key={change.id}
                    divider
                    selected={change === chosen}
                    onClick={() => setChosenId(change.id)}
                    onFocus={() => setChosenId(change.id)}
                    sx={{ gap: 1 }}
                  >
                    <ListItemText
                      primary={change.summary}
                      secondary={[formatTime(change.at), change.operator, describeEffect(change)]
                        .filter(Boolean)
                        .join(' · ')}
                      slotProps={{ primary: { noWrap: true, variant: 'body1' }, secondary: { noWrap: true } }}
                    />
                    {change.undone && <Chip label="Undone" />}
                  </MenuItem>
                ))}
              </MenuList>
              <Pager offset={offset} size={PAGE} more={changes.length > PAGE} onMove={setOffset} />
            </Box>
            <ChangeDetail key={chosen.id} change={chosen} />
          </Box>
        );
      }}
    </Answer>
  );
}
