import { alpha, styled } from '@mui/material';
import {
  type InputHTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
} from 'react';

const List = styled('div')(({ theme: { palette } }) => ({
  flex: 1,
  minHeight: 0,
  overflow: 'auto',
  '[role=option]': {
    padding: '5px 12px',
    borderBottom: `1px solid ${palette.divider}`,
    cursor: 'default',
    overflowWrap: 'anywhere',
    '&:hover': { background: palette.action.hover },
  },
  '[role=option][aria-selected=true]': {
    background: alpha(palette.primary.main, 0.1),
    boxShadow: `inset 3px 0 ${palette.primary.main}`,
  },
  '.heading': { fontWeight: 600 },
  '.aside': { color: palette.text.secondary, fontSize: 12.5 },
  '.clipped': { overflow: 'hidden', display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: 2 },
}));

export interface Options {
  id: string;
  cursor: number;
  move(cursor: number): void;
  choose(cursor: number): void;
  onKeyDown(event: KeyboardEvent): void;
  /** For the box that the list answers, which keeps the focus while the arrow keys move in the list. */
  input: InputHTMLAttributes<HTMLInputElement>;
}

interface Moves {
  count: number;
  cursor: number;
  move(cursor: number): void;
  choose(cursor: number): void;
  /** Called at either end of the list. */
  turn?(step: 1 | -1): void;
}

export function useOptions({ count, cursor, move, choose, turn }: Moves): Options {
  const id = useId();
  const step = (by: 1 | -1): void => (cursor + by >= 0 && cursor + by < count ? move(cursor + by) : turn?.(by));
  const actions: Record<string, () => void> = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    PageDown: () => (turn ? turn(1) : move(Math.max(0, count - 1))),
    PageUp: () => (turn ? turn(-1) : move(0)),
    Enter: () => choose(cursor),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    action();
  };
  const input = {
    role: 'combobox',
    'aria-expanded': count > 0,
    'aria-controls': count > 0 ? id : undefined,
    'aria-activedescendant': cursor >= 0 && cursor < count ? `${id}-${cursor}` : undefined,
    autoComplete: 'off',
    dir: 'auto',
    onKeyDown,
  };
  return { id, cursor, move, choose, onKeyDown, input };
}

export function OptionList({
  options,
  label,
  rows,
}: {
  options: Options;
  label: string;
  rows: ReactNode[];
}): ReactElement {
  const { id, cursor, move, choose, onKeyDown, input } = options;
  useEffect(() => {
    document.getElementById(`${id}-${cursor}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, cursor]);
  const placeOf = ({ target }: { target: EventTarget }): number =>
    Number((target as Element).closest<HTMLElement>('[role=option]')?.dataset.place ?? cursor);
  return (
    <List
      id={id}
      role="listbox"
      aria-label={label}
      aria-activedescendant={input['aria-activedescendant']}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={(event) => move(placeOf(event))}
      onDoubleClick={(event) => choose(placeOf(event))}
    >
      {rows.map((row, at) => (
        // biome-ignore lint/a11y/useFocusableInteractive: the list or its box keeps the focus, and names the active option
        <div key={at} id={`${id}-${at}`} data-place={at} role="option" aria-selected={at === cursor}>
          {row}
        </div>
      ))}
    </List>
  );
}
