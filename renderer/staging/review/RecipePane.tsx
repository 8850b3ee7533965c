import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { RecipeChanges } from '#renderer/recipes/RecipeChanges.tsx';
import { RecipePicker, useRecipes } from '#renderer/recipes/RecipePicker.tsx';
import { openRecipes } from '#renderer/recipes/RecipesPanel.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { type BatchFilter, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { findRecipe } from '#shared/recipes/book.ts';

interface Props {
  batch: number;
  filter: BatchFilter;
  count: number;
  onClose(): void;
}

const PAGE = 25;

function Changes({ recipe, rows, round }: { recipe: string; rows: number[]; round: string }): ReactElement {
  const [offset, setOffset] = useState(0);
  const input = { recipe, rows: rows.slice(offset, offset + PAGE), round };
  const answer = useApi(stagingApi.recipeChanges, input, { keepPrevious: true });
  if (rows.length === 0) return <EmptyState title="This recipe would change none of these records" />;
  return (
    <Box role="region" aria-label="Before and after" tabIndex={0} sx={{ height: '100%', overflow: 'auto' }}>
      <Answer of={answer}>{(changes) => <RecipeChanges changes={changes} />}</Answer>
      <Pager offset={offset} size={PAGE} more={offset + PAGE < rows.length} onMove={setOffset} />
    </Box>
  );
}

/** Shows what a recipe would do to the incoming records of a filter, and then does it. */
export function RecipePane({ batch, filter, count, onClose }: Props): ReactElement {
  const [name, setName] = useState<string>();
  const [opened] = useState(() => crypto.randomUUID());
  const recipe = name ?? '';
  // The round is no part of the call: it keeps an answer about other records, or other steps, from being reused.
  const round = JSON.stringify([opened, filter, findRecipe(useRecipes(), recipe)]);
  const input = { batch, filter, recipe, round };
  const preview = useApi(stagingApi.previewRecipe, input, { enabled: name !== undefined });
  const changed = preview.data?.length ?? 0;
  const run = async (): Promise<void> => {
    const { updated } = await call(stagingApi.runRecipe, input);
    notify({
      message: `“${recipe}” changed ${counted(updated, 'incoming record')}. The catalog changes at the commit.`,
    });
    onClose();
  };
  return (
    <Stack
      component="section"
      aria-label="Run a recipe"
      sx={{ minHeight: 0, minWidth: 0 }}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', px: 1.5, pt: 1.5, pb: 1, borderBottom: 1, borderColor: 'divider' }}
      >
        <RecipePicker value={name} onChange={setName} />
        <Button onClick={() => openRecipes({ name: name ?? null })}>{name ? 'Edit recipe' : 'New recipe'}</Button>
        <Typography color="textSecondary" role="status" sx={{ flex: 1 }}>
          {preview.data && `It would change ${changed.toLocaleString('en-US')} of ${counted(count, 'record')}.`}
        </Typography>
        <Button autoFocus onClick={onClose}>
          Cancel
        </Button>
        <WorkButton variant="contained" disabled={changed === 0} work={run}>
          Run the recipe
        </WorkButton>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0 }}>
        {name === undefined ? (
          <EmptyState
            title="Choose a recipe"
            text="You see before and after for each incoming record that it would change."
          />
        ) : (
          <Answer of={preview}>{(rows) => <Changes key={round} recipe={recipe} rows={rows} round={round} />}</Answer>
        )}
      </Box>
    </Stack>
  );
}
