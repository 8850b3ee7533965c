import { MenuItem, TextField, type TextFieldProps } from '@mui/material';
import { type ReactElement, useMemo } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { allRecipes, findRecipe, recipesSetting } from '#shared/recipes/book.ts';
import { recipeFaults } from '#shared/recipes/compile.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';

/** The user's recipes and the shipped ones. */
export function useRecipes(): Recipe[] {
  const own = useSetting(recipesSetting);
  return useMemo(() => allRecipes(own), [own]);
}

interface Props extends Pick<TextFieldProps, 'label' | 'sx' | 'disabled' | 'fullWidth'> {
  /** A recipe's name, or undefined for none. */
  value: string | undefined;
  onChange(name: string | undefined): void;
}

/** Chooses a recipe by name. One that is not filled in cannot be chosen. */
export function RecipePicker({ value, onChange, label = 'Recipe', ...props }: Props): ReactElement {
  const recipes = useRecipes();
  const chosen = value ? findRecipe(recipes, value) : undefined;
  const lost = Boolean(value) && !chosen;
  return (
    <TextField
      select
      label={label}
      value={chosen?.name ?? value ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
      error={lost}
      helperText={lost && 'This recipe was renamed or deleted. Choose another.'}
      slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
      sx={{ minWidth: 240 }}
      {...props}
    >
      <MenuItem value="">None</MenuItem>
      {lost && <MenuItem value={value}>{value}</MenuItem>}
      {recipes.map((recipe) => {
        const unfinished = recipeFaults(recipe).length > 0;
        return (
          <MenuItem key={recipe.name} value={recipe.name} disabled={unfinished}>
            {recipe.name}
            {unfinished && ' (fill it in first, under Recipes)'}
          </MenuItem>
        );
      })}
    </TextField>
  );
}
