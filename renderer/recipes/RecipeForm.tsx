import { Box, MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { KIND_LABELS, KINDS, type Kind, SCHEMA_LABELS, type Schema } from '#shared/catalog/entry.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';

interface Props {
  recipe: Recipe;
  onChange(changes: Partial<Recipe>): void;
  /** The steps. */
  children: ReactNode;
}

const OFFERED_SCHEMAS: Schema[] = ['marc21', 'unimarc', 'dc', 'dcq'];
const SHOWS_EMPTY = { select: { displayEmpty: true }, inputLabel: { shrink: true } };

export function RecipeForm({ recipe: { name, description, kind, schema }, onChange, children }: Props): ReactElement {
  return (
    <Stack spacing={1.5} useFlexGap sx={{ p: 2 }}>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) 130px 110px', gap: 1 }}>
        <TextField
          label="Name"
          value={name}
          onChange={({ target }) => onChange({ name: target.value })}
          slotProps={{ htmlInput: { maxLength: 100 } }}
        />
        <TextField
          select
          label="Only for"
          value={kind ?? ''}
          onChange={({ target }) => onChange({ kind: (target.value as Kind) || undefined })}
          slotProps={SHOWS_EMPTY}
        >
          <MenuItem value="">Any kind</MenuItem>
          {KINDS.map((each) => (
            <MenuItem key={each} value={each}>
              {KIND_LABELS[each].many.replace(' records', '')}
            </MenuItem>
          ))}
        </TextField>
        <TextField
          select
          label="In format"
          value={schema ?? ''}
          onChange={({ target }) => onChange({ schema: (target.value as Schema) || undefined })}
          slotProps={SHOWS_EMPTY}
        >
          <MenuItem value="">Any</MenuItem>
          {[...new Set([...OFFERED_SCHEMAS, ...(schema ? [schema] : [])])].map((each) => (
            <MenuItem key={each} value={each}>
              {SCHEMA_LABELS[each]}
            </MenuItem>
          ))}
        </TextField>
      </Box>
      <TextField
        label="What it is for"
        multiline
        value={description}
        onChange={({ target }) => onChange({ description: target.value })}
        slotProps={{ htmlInput: { maxLength: 2000 } }}
      />
      {children}
    </Stack>
  );
}
