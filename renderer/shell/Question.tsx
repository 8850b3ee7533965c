import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';

export interface Question<Choice extends string = string> {
  title: string;
  body: ReactNode;
  /** The buttons' labels. The last is the main one, and has the focus. */
  choices: readonly Choice[];
}

const useQuestion = create<{ open?: Question & { answer(choice?: string): void } }>(() => ({}));

/** Stands in for `confirm`, which can leave Electron's inputs dead. Escape gives undefined. */
export function ask<const Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
  useQuestion.getState().open?.answer();
  return new Promise((resolve) => {
    const answer = (choice?: string): void => {
      useQuestion.setState({ open: undefined });
      resolve(choice as Choice | undefined);
    };
    useQuestion.setState({ open: { ...question, answer } });
  });
}

export function QuestionDialog(): ReactElement | null {
  const { open } = useQuestion();
  if (!open) return null;
  return (
    <Dialog open onClose={() => open.answer()} fullWidth maxWidth="sm">
      <DialogTitle>{open.title}</DialogTitle>
      <DialogContent>{open.body}</DialogContent>
      <DialogActions>
        {open.choices.map((choice) => {
          const main = choice === open.choices.at(-1);
          return (
            <Button
              key={choice}
              variant={main ? 'contained' : 'text'}
              autoFocus={main}
              onClick={() => open.answer(choice)}
            >
              {choice}
            </Button>
          );
        })}
      </DialogActions>
    </Dialog>
  );
}
