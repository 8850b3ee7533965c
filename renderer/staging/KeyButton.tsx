import { Box, Button, type ButtonProps } from '@mui/material';
import type { KeyboardEvent, ReactElement } from 'react';
import { keysOf } from '#renderer/shell/keys.ts';
import { attempt } from '#renderer/shell/notices.ts';

/** A button that shows the letter which presses it. */
export function KeyButton({ letter, children, ...props }: ButtonProps & { letter: string }): ReactElement {
  return (
    <Button aria-keyshortcuts={letter} sx={{ minWidth: 0, px: 1 }} {...props}>
      {children}
      <Box
        component="kbd"
        aria-hidden
        sx={{ ml: 0.75, px: 0.5, font: 'inherit', fontSize: 10.5, lineHeight: '14px', border: 1, borderRadius: 0.5 }}
      >
        {letter}
      </Box>
    </Button>
  );
}

/** Runs actions from single letters, which unlike a command's keys must stay text wherever text is typed. */
export function onLetters(actions: Record<string, (() => unknown) | undefined>): (event: KeyboardEvent) => void {
  return (event) => {
    const typing = (event.target as Element).closest(
      'input:not([type=radio], [type=checkbox]), textarea, [contenteditable], [role=combobox], .MuiModal-root',
    );
    const action = actions[keysOf(event) ?? ''];
    // A key that is held down must not decide one record after another.
    if (!action || typing || event.defaultPrevented || event.repeat) return;
    event.preventDefault();
    void attempt(action);
  };
}
