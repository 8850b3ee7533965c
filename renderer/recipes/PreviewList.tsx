import DoneIcon from '@mui/icons-material/CheckCircleOutlined';
import { Alert, Box, Button, Checkbox, FormControlLabel, Stack, TablePagination, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type RecipePreview, recipesApi } from '#shared/api/recipes.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';
import { RecipeChanges } from './RecipeChanges.tsx';

interface Props {
  recipe: Recipe;
  preview: RecipePreview;
  round: number;
  /** The records that the user took out of the run. */
  leftOut: ReadonlySet<number>;
  onLeaveOut(id: number, out: boolean): void;
  onRun(records: RecipePreview['records']): Promise<void>;
}

const PAGE = 25;

/** Every record that would change, a page at a time, over the button that changes them. */
export function PreviewList({ recipe, preview, round, leftOut, onLeaveOut, onRun }: Props): ReactElement {
  const { examined, records, faulty, problems } = preview;
  const [page, setPage] = useState(0);
  const [whole, setWhole] = useState(false);
  const [onlyFaulty, setOnlyFaulty] = useState(false);
  const listed = onlyFaulty ? faulty : records.map(([id]) => id);
  const input = { recipe, ids: listed.slice(page * PAGE, (page + 1) * PAGE), round };
  const changes = useApi(recipesApi.changes, input, { keepPrevious: true, enabled: listed.length > 0 });
  const chosen = records.filter(([id]) => !leftOut.has(id));

  if (records.length === 0 && problems.length === 0) {
    const text =
      examined > 0 ? `The recipe finds nothing to do in ${counted(examined, 'record')}.` : 'No record was found.';
    return <EmptyState Icon={DoneIcon} title="No record would change" text={text} />;
  }
  const toggleFaulty = (): void => {
    setOnlyFaulty(!onlyFaulty);
    setPage(0);
  };
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack direction="row" sx={{ alignItems: 'center', pl: 2, borderBottom: 1, borderColor: 'divider' }}>
        <Typography variant="h2" role="status" sx={{ flex: 1 }}>
          {records.length.toLocaleString('en-US')} of {counted(examined, 'record')} would change
        </Typography>
        <FormControlLabel
          label="Whole records"
          control={<Checkbox checked={whole} onChange={(_, on) => setWhole(on)} />}
        />
      </Stack>
      {faulty.length > 0 && (
        <Alert
          severity="warning"
          square
          sx={{ py: 0 }}
          action={
            <Button color="inherit" onClick={toggleFaulty}>
              {onlyFaulty ? 'Show all' : 'Show only those'}
            </Button>
          }
        >
          {counted(faulty.length, 'record')} would have a new error.
        </Alert>
      )}
      <Box key={`${page} ${onlyFaulty}`} sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        {problems.length > 0 && page === 0 && (
          <Box sx={{ p: 2 }}>
            <ProblemList problems={problems} />
          </Box>
        )}
        {listed.length > 0 && (
          <Answer of={changes}>
            {(shown) => (
              <RecipeChanges
                changes={shown}
                whole={whole}
                actions={({ id }) => (
                  <>
                    <Button onClick={() => openRecord(id)} sx={{ minWidth: 0 }}>
                      Open
                    </Button>
                    <FormControlLabel
                      label="Leave out"
                      sx={{ whiteSpace: 'nowrap' }}
                      control={
                        <Checkbox
                          checked={leftOut.has(id)}
                          onChange={(_, out) => onLeaveOut(id, out)}
                          sx={{ p: 0.5 }}
                        />
                      }
                    />
                  </>
                )}
              />
            )}
          </Answer>
        )}
      </Box>
      <Stack direction="row" sx={{ alignItems: 'center', pr: 2, minHeight: 46, borderTop: 1, borderColor: 'divider' }}>
        {listed.length > PAGE && (
          <TablePagination
            component="div"
            count={listed.length}
            page={page}
            rowsPerPage={PAGE}
            rowsPerPageOptions={[]}
            showFirstButton
            showLastButton
            onPageChange={(_, next) => setPage(next)}
            sx={{ '.MuiToolbar-root': { minHeight: 44, pl: 2 } }}
          />
        )}
        <WorkButton variant="contained" disabled={chosen.length === 0} work={() => onRun(chosen)} sx={{ ml: 'auto' }}>
          Change {counted(chosen.length, 'record')}
        </WorkButton>
      </Stack>
    </Stack>
  );
}
