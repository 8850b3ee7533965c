import type { EditorView } from '@codemirror/view';
import CloseIcon from '@mui/icons-material/Close';
import DownIcon from '@mui/icons-material/KeyboardArrowDown';
import UpIcon from '@mui/icons-material/KeyboardArrowUp';
import { Button, Checkbox, FormControlLabel, IconButton, Stack, TextField, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useEffect, useReducer, useRef, useState } from 'react';
import { keysOf } from '#renderer/shell/keys.ts';
import { notify } from '#renderer/shell/notices.ts';
import { counted } from '#shared/catalog/count.ts';
import { patternFor } from '#shared/editor/find.ts';
import { DELIMITER } from '#shared/editor/notation.ts';
import { insertInInput } from '../inputs.ts';
import { found, goToMatch, isSelected, replaceAll, replaceMatch, sought } from './finding.ts';

interface Props {
  view: EditorView;
  /** Goes up each time the bar is called for, which gives it the focus. */
  calls: number;
  onClose(): void;
}

export function FindBar({ view, calls, onClose }: Props): ReactElement {
  const [text, setText] = useState('');
  const [replacement, setReplacement] = useState('');
  const [matchCase, setMatchCase] = useState(false);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (calls > 0) input.current?.select();
  }, [calls]);
  useEffect(() => {
    view.dispatch({ effects: sought.of(patternFor(text, matchCase)) });
    goToMatch(view, 0);
    redraw();
    return () => view.dispatch({ effects: sought.of(undefined) });
  }, [view, text, matchCase]);

  const { matches } = view.state.field(found);
  const at = matches.findIndex((match) => isSelected(view.state, match));
  const act = (action: () => void) => (): void => {
    action();
    redraw();
  };
  const [next, previous] = [act(() => goToMatch(view, 1)), act(() => goToMatch(view, -1))];
  const replace = act(() => replaceMatch(view, replacement));
  const all = act(() =>
    notify({ message: `${counted(replaceAll(view, replacement), 'replacement')} made.`, severity: 'info' }),
  );
  const keysWith = (enter: () => void) => (event: KeyboardEvent) => {
    const delimiter = (): void => insertInInput(DELIMITER);
    const action = { Enter: enter, 'Shift+Enter': previous, 'Ctrl+Enter': all, 'Ctrl+D': delimiter }[
      keysOf(event) ?? ''
    ];
    if (action) event.preventDefault();
    action?.();
  };
  const none = matches.length === 0;
  return (
    <Stack
      role="search"
      aria-label="Find and replace"
      direction="row"
      useFlexGap
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
      sx={{ gap: 1, px: 1.5, py: 1, alignItems: 'center', flexWrap: 'wrap', borderBottom: 1, borderColor: 'divider' }}
    >
      <TextField
        label="Find"
        inputRef={input}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={keysWith(next)}
        sx={{ width: 180 }}
      />
      <TextField
        label="Replace with"
        value={replacement}
        onChange={({ target }) => setReplacement(target.value)}
        onKeyDown={keysWith(replace)}
        sx={{ width: 180 }}
      />
      <Button disabled={none} onClick={replace}>
        Replace
      </Button>
      <Button disabled={none} onClick={all}>
        Replace all
      </Button>
      <FormControlLabel
        label="Match case"
        control={<Checkbox checked={matchCase} onChange={(_, checked) => setMatchCase(checked)} />}
        sx={{ m: 0 }}
      />
      <Typography role="status" color="textSecondary" sx={{ flex: 1, textAlign: 'right', whiteSpace: 'nowrap' }}>
        {text && (at < 0 ? counted(matches.length, 'match', 'matches') : `${at + 1} of ${matches.length}`)}
      </Typography>
      <IconButton aria-label="Previous match" disabled={none} onClick={previous}>
        <UpIcon />
      </IconButton>
      <IconButton aria-label="Next match" disabled={none} onClick={next}>
        <DownIcon />
      </IconButton>
      <IconButton aria-label="Close find and replace" onClick={onClose}>
        <CloseIcon fontSize="small" />
      </IconButton>
    </Stack>
  );
}
