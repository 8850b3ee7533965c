import { Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { openTab } from '#renderer/shell/tabs.ts';
import { counted } from '#shared/catalog/count.ts';
import { useRecipes } from './RecipePicker.tsx';
import type { RecipesParams } from './RecipesScreen.tsx';

export function openRecipes(params: RecipesParams = {}): void {
  openTab({ key: 'recipes', screen: 'recipes', title: 'Recipes', params });
}

export function RecipesPanel(): ReactElement {
  return (
    <Stack spacing={1.5} sx={{ maxWidth: 760, alignItems: 'flex-start' }}>
      <Typography color="textSecondary">
        A recipe edits many records at once: a search result, a selection, a batch before it is loaded, or a file on its
        way out. You see every change first, and can undo them all.
      </Typography>
      <Button variant="outlined" onClick={() => openRecipes({ name: null })}>
        New recipe
      </Button>
      <List aria-label="Recipes" sx={{ alignSelf: 'stretch' }}>
        {useRecipes().map(({ name, description, steps }) => (
          <ListItem key={name} disablePadding divider>
            <ListItemButton onClick={() => openRecipes({ name })} sx={{ px: 1 }}>
              <ListItemText
                primary={name}
                secondary={description || counted(steps.length, 'step')}
                slotProps={{ primary: { sx: { fontWeight: 600 } } }}
              />
            </ListItemButton>
          </ListItem>
        ))}
      </List>
    </Stack>
  );
}
