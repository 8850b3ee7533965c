import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, IconButton, List, ListItem, ListItemButton, ListItemText, Typography } from '@mui/material';
import { type ReactElement, useEffect } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { formatTime } from '#renderer/parts/format.ts';
import { refresh, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { closeTab } from '#renderer/shell/tabs.ts';
import { notesApi } from '#shared/api/notes.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { DRAFTS, discardDraft, type KeptDraft, keptDraft } from '../draft/kept.ts';
import { openDraft, tabOfDraft } from '../open.ts';

async function discard(draft: KeptDraft): Promise<void> {
  const title = `Discard the draft of “${titleOf(draft.entry)}”?`;
  const body = `What was typed will be lost.${draft.id === undefined ? '' : ' The record in the catalog stays as it is.'}`;
  if ((await ask({ title, body, choices: ['Discard', 'Cancel'] })) !== 'Discard') return;
  const tab = tabOfDraft(draft);
  if (tab) await closeTab(tab, true);
  await discardDraft(draft.key);
}

export function DraftList({ active }: { active: boolean }): ReactElement {
  const notes = useApi(notesApi.list, { space: DRAFTS }, { enabled: active });
  // Drafts are written beside the catalog, so no change of the catalog announces them.
  useEffect(() => {
    if (active) refresh(notesApi.list);
  }, [active]);
  return (
    <Box component="section" aria-label="Drafts">
      <Typography variant="h2" gutterBottom>
        Drafts
      </Typography>
      <Answer of={notes}>
        {(all) =>
          all.length === 0 ? (
            <Typography color="textSecondary">None. What you type is kept here until it is saved.</Typography>
          ) : (
            <List disablePadding>
              {all.map(keptDraft).map((draft) => (
                <ListItem
                  key={draft.key}
                  divider
                  disablePadding
                  secondaryAction={
                    <IconButton
                      aria-label={`Discard ${titleOf(draft.entry)}`}
                      title="Discard"
                      onClick={() => attempt(() => discard(draft))}
                    >
                      <DeleteIcon fontSize="small" />
                    </IconButton>
                  }
                >
                  <ListItemButton onClick={() => openDraft(draft)} sx={{ px: 1, py: 0 }}>
                    <ListItemText
                      primary={<bdi>{titleOf(draft.entry)}</bdi>}
                      secondary={`${draft.id === undefined ? 'Not in the catalog yet' : 'Changes not saved'} · ${formatTime(draft.at)}`}
                    />
                  </ListItemButton>
                </ListItem>
              ))}
            </List>
          )
        }
      </Answer>
    </Box>
  );
}
