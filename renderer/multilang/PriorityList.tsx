import DownIcon from '@mui/icons-material/ArrowDownward';
import UpIcon from '@mui/icons-material/ArrowUpward';
import RemoveIcon from '@mui/icons-material/Close';
import { Box, IconButton, List, ListItem, MenuItem, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { languageKey, languageLabel, priorityOf } from '#shared/multilang/languages.ts';
import { displayLanguagesSetting, languagesSetting } from '#shared/multilang/settings.ts';

export function PriorityList(): ReactElement {
  const languages = useSetting(languagesSetting);
  const priority = priorityOf(useSetting(displayLanguagesSetting));
  const save = (codes: string[]): void => void attempt(() => saveSetting(displayLanguagesSetting, codes.join(',')));
  const move = (at: number, to: number): void => save(priority.toSpliced(at, 1).toSpliced(to, 0, priority[at] ?? ''));
  const others = languages.filter(({ code }) => !priority.some((chosen) => languageKey(chosen) === languageKey(code)));
  return (
    <Box component="section" aria-label="Priority">
      <Typography variant="h2">Priority</Typography>
      <Typography color="textSecondary" sx={{ mt: 0.5 }}>
        A title in several languages is shown and filed in the first of these that it has, or else in the language of
        the work. Searches find it in all of them. A change here reindexes the catalog.
      </Typography>
      <List component="ol" sx={{ maxWidth: 360 }}>
        {priority.map((code, at) => {
          const name = languageLabel(code, languages);
          return (
            <ListItem key={code} divider disableGutters sx={{ py: 0.25 }}>
              <Box sx={{ flex: 1 }}>
                {at + 1}. <bdi>{name}</bdi>
              </Box>
              <IconButton aria-label={`Move ${name} up`} disabled={at === 0} onClick={() => move(at, at - 1)}>
                <UpIcon fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={`Move ${name} down`}
                disabled={at === priority.length - 1}
                onClick={() => move(at, at + 1)}
              >
                <DownIcon fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={`Take ${name} out of the priority`}
                onClick={() => save(priority.toSpliced(at, 1))}
              >
                <RemoveIcon fontSize="small" />
              </IconButton>
            </ListItem>
          );
        })}
      </List>
      <TextField
        select
        label="Add to the priority"
        value=""
        onChange={({ target }) => save([...priority, target.value])}
        sx={{ width: 360 }}
      >
        {others.map(({ code, label }) => (
          <MenuItem key={code} value={code}>
            {label}
          </MenuItem>
        ))}
      </TextField>
    </Box>
  );
}
