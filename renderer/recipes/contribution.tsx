import RecipeIcon from '@mui/icons-material/PlaylistAddCheck';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { openRecipes, RecipesPanel } from './RecipesPanel.tsx';
import { RecipesScreen } from './RecipesScreen.tsx';

function BatchEditAction({ scope, count }: ScopeActionProps): ReactElement {
  return (
    <Button startIcon={<RecipeIcon />} onClick={() => openRecipes({ scope, count })}>
      Batch edit
    </Button>
  );
}

export const contribution: Contribution = {
  screens: [{ id: 'recipes', Component: RecipesScreen }],
  commands: [
    { id: 'recipes.open', label: 'Recipes: edit many records at once', run: () => openRecipes() },
    { id: 'recipes.new', label: 'New batch-edit recipe', run: () => openRecipes({ name: null }) },
  ],
  settingsPanels: [{ id: 'recipes', label: 'Recipes', order: 45, Component: RecipesPanel }],
  scopeActions: [{ order: 20, Component: BatchEditAction }],
};
