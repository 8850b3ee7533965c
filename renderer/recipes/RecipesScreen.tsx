import { Box, Button, MenuItem, Stack, TextField } from '@mui/material';
import { type ReactElement, useEffect, useEffectEvent, useMemo, useState } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { updateTab } from '#renderer/shell/tabs.ts';
import { undoChange } from '#renderer/shell/undo.tsx';
import { type RecipePreview, type RecipeReport, recipesApi } from '#shared/api/recipes.ts';
import { counted } from '#shared/catalog/count.ts';
import { findRecipe } from '#shared/recipes/book.ts';
import { recipeFaults } from '#shared/recipes/compile.ts';
import { type Draft, keptDraft, named, useRecipeDesk } from './draft.ts';
import { PreviewPane } from './PreviewPane.tsx';
import { trialKey, useTrial } from './preview.ts';
import { RecipeForm } from './RecipeForm.tsx';
import { useRecipes } from './RecipePicker.tsx';
import { type Given, useScopeBar } from './ScopeBar.tsx';
import { StepList } from './StepList.tsx';

/** `name` takes that recipe into the form, and null a new one. `scope` and `count` say what to run it on. */
export type RecipesParams = Partial<Given> & { name?: string | null };

export function RecipesScreen(props: ScreenProps): ReactElement {
  const [first, setFirst] = useState<Draft>();
  useEffect(() => void keptDraft().then(setFirst), []);
  return first ? <Builder {...props} first={first} /> : <Loading />;
}

function Builder({ tab, active, first }: ScreenProps & { first: Draft }): ReactElement {
  const { name: wanted, scope: givenScope, count = 0 } = (tab.params ?? {}) as RecipesParams;
  const recipes = useRecipes();
  const desk = useRecipeDesk(first);
  const recipe = named(desk.recipe);
  const { steps } = recipe;
  const faults = useMemo(() => recipeFaults({ steps }), [steps]);
  const obstacle = faults[0]
    ? `Step ${faults[0].step + 1} is not finished.`
    : steps.every(({ off }) => off)
      ? 'Add a step, or choose a recipe above. You will see before and after for every record that it would change.'
      : undefined;

  const { scope, size, bar } = useScopeBar(givenScope && { scope: givenScope, count }, recipe.kind);
  const [ran, setRan] = useState<{ key: string; report: RecipeReport }>();
  const report = ran?.key === trialKey(recipe, scope) ? ran.report : undefined;
  const trial = useTrial(recipe, scope, size, !obstacle, active && !report);
  const preview = (): void => {
    setRan(undefined);
    trial.start();
  };
  const run = async (previewed: RecipePreview['records']): Promise<void> => {
    const done = await call(recipesApi.run, { recipe, on: { previewed } });
    setRan({ key: trial.key, report: done });
    trial.forget();
    notify({ message: `“${recipe.name}” changed ${counted(done.updated, 'record')}.`, undo: done.change });
  };

  const takeWanted = useEffectEvent((name: string | null) => {
    updateTab(tab.key, { params: { ...tab.params, name: undefined } });
    if (name !== desk.from) void attempt(() => desk.choose(name ?? undefined));
  });
  useEffect(() => {
    if (wanted !== undefined) takeWanted(wanted);
  }, [wanted]);
  useEffect(() => updateTab(tab.key, { title: 'Recipes', dirty: desk.dirty }), [tab.key, desk.dirty]);
  useCommands(
    [
      { id: 'recipe.save', label: 'Save the recipe', keys: 'Ctrl+S', run: desk.save },
      { id: 'recipe.preview', label: 'Preview the recipe', keys: 'Ctrl+Enter', run: preview },
      { id: 'recipe.openFile', label: 'Open a recipe file…', run: desk.openFile },
      { id: 'recipe.saveFile', label: 'Save the recipe as a file…', run: desk.saveFile },
    ],
    active,
  );

  const actions = (
    <>
      <TextField
        select
        label="Recipe"
        value={findRecipe(recipes, desk.from ?? '')?.name ?? ''}
        onChange={({ target }) => attempt(() => desk.choose(target.value || undefined))}
        slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
        sx={{ width: 300 }}
      >
        <MenuItem value="">New recipe</MenuItem>
        {recipes.map(({ name }) => (
          <MenuItem key={name} value={name}>
            {name}
          </MenuItem>
        ))}
      </TextField>
      <Button onClick={() => attempt(() => desk.choose())}>New</Button>
      <Button onClick={() => attempt(desk.openFile)}>Open a file…</Button>
      <Button disabled={steps.length === 0} onClick={() => attempt(desk.saveFile)}>
        Save as a file…
      </Button>
      <Button disabled={!desk.own} onClick={() => attempt(desk.remove)}>
        Delete
      </Button>
      <WorkButton variant="outlined" disabled={!desk.dirty} work={desk.save}>
        Save
      </WorkButton>
    </>
  );
  return (
    <Page title="Recipes" actions={actions} bare>
      <Box
        sx={{
          height: '100%',
          display: 'grid',
          gridTemplate: 'minmax(0, 1fr) / clamp(480px, 47%, 680px) minmax(0, 1fr)',
        }}
      >
        <Box key={desk.serial} sx={{ overflow: 'auto', borderRight: 1, borderColor: 'divider' }}>
          <RecipeForm recipe={desk.recipe} onChange={desk.edit}>
            <StepList
              steps={steps}
              faults={faults}
              counts={trial.answer?.data?.steps}
              active={active}
              onChange={(edited) => desk.edit({ steps: edited })}
            />
          </RecipeForm>
        </Box>
        <Stack component="section" aria-label="Preview">
          {bar}
          <Box sx={{ flex: 1, minHeight: 0 }}>
            <PreviewPane
              key={desk.serial}
              trial={trial}
              obstacle={obstacle}
              report={report}
              onPreview={preview}
              onRun={run}
              onUndo={(change) => undoChange(change).then(preview)}
            />
          </Box>
        </Stack>
      </Box>
    </Page>
  );
}
