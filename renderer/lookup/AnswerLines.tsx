import FailedIcon from '@mui/icons-material/ErrorOutlineOutlined';
import { Box, Button, CircularProgress, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { ask } from '#renderer/shell/Question.tsx';
import { counted } from '#shared/catalog/count.ts';
import type { Answers, TargetAnswer } from './answers.ts';

function standing({ busy, failure, total, hits }: TargetAnswer): string {
  if (busy) return 'Searching…';
  if (failure) return failure;
  if (total === 0) return 'Nothing found';
  return hits.length < total ? `${hits.length} of ${counted(total, 'hit')}` : counted(total, 'hit');
}

/** A line for each target that was asked. */
export function AnswerLines({ answers, more }: Pick<Answers, 'answers' | 'more'>): ReactElement {
  return (
    <Box
      component="ul"
      aria-label="Answers"
      aria-live="polite"
      sx={{
        m: 0,
        px: 2,
        py: 0.5,
        maxHeight: '40%',
        flexShrink: 0,
        overflow: 'auto',
        borderBottom: 1,
        borderColor: 'divider',
      }}
    >
      {answers.map((answer) => {
        const { target, busy, failure, next, problems } = answer;
        const explain = (): unknown =>
          ask({ title: target.name, body: <ProblemList problems={problems} />, choices: ['Close'] });
        return (
          <Stack
            component="li"
            key={target.name}
            direction="row"
            spacing={1}
            sx={{ alignItems: 'center', minHeight: 28 }}
          >
            {busy && <CircularProgress size={14} aria-label={`Searching ${target.name}`} />}
            {failure && <FailedIcon color="error" fontSize="small" titleAccess="Failed" />}
            <Typography variant="body2" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
              <b>{target.name}:</b> {standing(answer)}
            </Typography>
            {problems.length > 0 && (
              <Button color="warning" onClick={explain} sx={{ py: 0 }}>
                {counted(problems.length, 'problem')}
              </Button>
            )}
            {next !== null && !busy && (
              <Button onClick={() => more(answer)} sx={{ py: 0 }}>
                {failure ? 'Try again' : 'Fetch more'}
              </Button>
            )}
          </Stack>
        );
      })}
    </Box>
  );
}
