import { alpha, styled } from '@mui/material';
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type RefObject,
  useEffect,
  useId,
} from 'react';
import { keysOf } from '#renderer/shell/keys.ts';

interface Props {
  ref: RefObject<HTMLDivElement | null>;
  label: string;
  count: number;
  cursor: number;
  onMove(cursor: number): void;
  /** Enter. */
  onOpen(): void;
  /** Hears which places are in view, so that they can be fetched. */
  onView?(first: number, last: number): void;
  /** Two lines: one of class `title`, and one of class `details`. */
  children(at: number): ReactNode;
}

const ROW_HEIGHT = 46;
const PAGE_STEP = 10;
const ONE_LINE = { overflow: 'hidden', whiteSpace: 'nowrap', textOverflow: 'ellipsis' } as const;

const List = styled('div')(({ theme: { palette } }) => ({
  flex: 1,
  minHeight: 0,
  overflow: 'auto',
  '&&&:focus-visible': { outline: 'none' },
  '[role=option]': {
    position: 'absolute',
    insetInline: 0,
    height: ROW_HEIGHT,
    padding: '4px 10px 0 12px',
    borderBottom: `1px solid ${palette.divider}`,
    cursor: 'default',
    '&:hover': { background: palette.action.hover },
  },
  '[role=option][aria-selected=true]': {
    background: alpha(palette.primary.main, 0.1),
    boxShadow: `inset 3px 0 ${palette.primary.main}`,
  },
  '&:focus [aria-selected=true]': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 },
  '.title': { ...ONE_LINE, fontWeight: 600, lineHeight: '19px' },
  '.details': { ...ONE_LINE, color: palette.text.secondary, fontSize: 12, lineHeight: '18px' },
}));

/** A list of any length, of which only what is in view is drawn. */
export function VirtualList({ ref, label, count, cursor, onMove, onOpen, onView, children }: Props): ReactElement {
  const id = useId();
  const rows = useVirtualizer({
    count,
    getScrollElement: () => ref.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const items = rows.getVirtualItems();
  const [first = 0, last = 0] = [items[0]?.index, items.at(-1)?.index];
  useEffect(() => onView?.(first, last), [onView, first, last]);
  useEffect(() => rows.scrollToIndex(cursor), [rows, cursor]);

  const places: Record<string, number> = {
    ArrowDown: cursor + 1,
    ArrowUp: cursor - 1,
    PageDown: cursor + PAGE_STEP,
    PageUp: cursor - PAGE_STEP,
    Home: 0,
    End: count - 1,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const keys = keysOf(event) ?? '';
    const place = places[keys];
    if (place !== undefined) onMove(Math.max(0, Math.min(place, count - 1)));
    else if (keys === 'Enter') onOpen();
    else return;
    event.preventDefault();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const place = (target as Element).closest('[role=option]')?.getAttribute('aria-posinset');
    if (place) onMove(Number(place) - 1);
  };
  return (
    <List
      ref={ref}
      role="listbox"
      aria-label={label}
      aria-activedescendant={items.length > 0 && cursor >= first && cursor <= last ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {items.map(({ index, start }) => (
          // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active option
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === cursor}
            aria-posinset={index + 1}
            aria-setsize={count}
            style={{ top: start }}
          >
            {children(index)}
          </div>
        ))}
      </div>
    </List>
  );
}
