import DoneIcon from '@mui/icons-material/CheckCircleOutlined';
import RecipeIcon from '@mui/icons-material/PlaylistAddCheck';
import { Box, Button, Stack } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer, Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import type { RecipePreview, RecipeReport } from '#shared/api/recipes.ts';
import { counted } from '#shared/catalog/count.ts';
import { PreviewList } from './PreviewList.tsx';
import type { Trial } from './preview.ts';

interface Props {
  trial: Trial;
  /** Why the recipe cannot be tried yet. */
  obstacle: string | undefined;
  /** Set from a run until the form changes or the user asks for another preview. */
  report: RecipeReport | undefined;
  onPreview(): void;
  onRun(records: RecipePreview['records']): Promise<void>;
  onUndo(change: number): void;
}

export function PreviewPane({ trial, obstacle, report, onPreview, onRun, onUndo }: Props): ReactElement {
  const [leftOut, setLeftOut] = useState<ReadonlySet<number>>(new Set());
  if (obstacle) return <EmptyState Icon={RecipeIcon} title="Nothing to preview yet" text={obstacle} />;
  if (report) {
    const { change, updated, problems } = report;
    return (
      <Stack sx={{ height: '100%' }}>
        <Box sx={{ flex: 1 }}>
          <EmptyState
            Icon={DoneIcon}
            title={`Changed ${counted(updated, 'record')}`}
            text="History lists it as one change."
          >
            {change !== null && <Button onClick={() => onUndo(change)}>Undo this run</Button>}
            <Button autoFocus onClick={onPreview}>
              Preview again
            </Button>
          </EmptyState>
        </Box>
        {problems.length > 0 && (
          <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto', p: 2 }}>
            <ProblemList problems={problems} />
          </Box>
        )}
      </Stack>
    );
  }
  if (!trial.answer) {
    if (trial.live) return <Loading />;
    return (
      <EmptyState Icon={RecipeIcon} title="See what would change" text="No record changes until you have seen it.">
        <Button variant="contained" onClick={onPreview}>
          Preview
        </Button>
      </EmptyState>
    );
  }
  const leaveOut = (id: number, out: boolean): void =>
    setLeftOut(new Set(out ? [...leftOut, id] : [...leftOut].filter((other) => other !== id)));
  return (
    <Answer of={trial.answer}>
      {(preview) => (
        <PreviewList
          key={trial.round}
          recipe={trial.recipe}
          preview={preview}
          round={trial.round}
          leftOut={leftOut}
          onLeaveOut={leaveOut}
          onRun={onRun}
        />
      )}
    </Answer>
  );
}
