import CheckedIcon from '@mui/icons-material/CheckBox';
import UncheckedIcon from '@mui/icons-material/CheckBoxOutlineBlank';
import { Box, styled, useForkRef } from '@mui/material';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactElement, type Ref, useEffect, useId, useRef } from 'react';
import { placeOf, useLists } from '#renderer/copies/lists.ts';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type CopyRow, copiesApi, type Shelf } from '#shared/api/copies.ts';
import { shelfMark } from '#shared/copies/describe.ts';

const ROW_HEIGHT = 28;
const PAGE = 100;

const Line = styled('div')(({ theme: { palette } }) => ({
  display: 'grid',
  gridTemplateColumns: '20px minmax(0, 4fr) minmax(0, 6fr) minmax(0, 2.6fr) 124px',
  gap: 10,
  alignItems: 'center',
  height: ROW_HEIGHT,
  padding: '0 12px',
  fontSize: 13,
  borderBottom: `1px solid ${palette.divider}`,
  cursor: 'default',
  userSelect: 'none',
  '& > span': { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  '& .quiet': { color: palette.text.secondary },
  '&[data-current=true]': { background: palette.action.selected, boxShadow: `inset 3px 0 ${palette.primary.main}` },
}));

/** The rows of the page that has this place on the shelf. */
export function useShelfPage(shelf: Shelf, at: number): (at: number) => CopyRow | undefined {
  const offset = at - (at % PAGE);
  const rows = useApi(copiesApi.shelf, { shelf, offset, limit: PAGE }).data?.rows;
  return (place) => rows?.[place - offset];
}

interface Props {
  shelf: Shelf;
  total: number;
  /** `jump` changes when the cursor should be brought to the middle. */
  cursor: { at: number; jump?: number };
  selected: ReadonlySet<number>;
  listRef: Ref<HTMLDivElement>;
  onCursor(at: number): void;
  onSelect(from: number, to: number, toggle: boolean): void;
}

export function ShelfRows({ shelf, total, cursor, selected, listRef, onCursor, onSelect }: Props): ReactElement {
  const id = useId();
  const lists = useLists();
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const shown = virtual.getVirtualItems();
  const pages = [useShelfPage(shelf, shown[0]?.index ?? 0), useShelfPage(shelf, shown.at(-1)?.index ?? 0)];
  const rowAt = (at: number): CopyRow | undefined => pages[0]?.(at) ?? pages[1]?.(at);
  useEffect(
    () => virtual.scrollToIndex(cursor.at, { align: cursor.jump ? 'center' : 'auto' }),
    [virtual, cursor.at, cursor.jump],
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    const screenful = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: screenful, PageUp: -screenful, Home: -total, End: total }[
      event.key
    ];
    const row = rowAt(cursor.at);
    if (event.altKey) return;
    if (step !== undefined) {
      const next = Math.max(0, Math.min(total - 1, cursor.at + step));
      if (event.shiftKey) onSelect(cursor.at, next, false);
      onCursor(next);
    } else if (event.key === ' ') onSelect(cursor.at, cursor.at, true);
    else if (event.key === 'Enter' && row) void openRecord(row.id);
    else return;
    event.preventDefault();
  };

  return (
    <Box sx={{ flex: 1, minWidth: 0, display: 'flex', flexDirection: 'column' }}>
      <Line aria-hidden sx={{ fontWeight: 600, flexShrink: 0, overflow: 'hidden', scrollbarGutter: 'stable' }}>
        {['', 'Call number', 'Title', 'Place', 'Barcode'].map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </Line>
      <Box
        ref={useForkRef(scroller, listRef)}
        role="listbox"
        tabIndex={0}
        aria-label="Copies in shelf order"
        aria-multiselectable
        aria-activedescendant={
          shown.some(({ index }) => index === cursor.at) && rowAt(cursor.at) ? `${id}${cursor.at}` : undefined
        }
        onKeyDown={onKeyDown}
        sx={{ flex: 1, overflow: 'auto', scrollbarGutter: 'stable' }}
      >
        <div style={{ height: virtual.getTotalSize(), position: 'relative' }}>
          {shown.map(({ index, start }) => {
            const row = rowAt(index);
            if (!row) return null;
            const Check = selected.has(row.id) ? CheckedIcon : UncheckedIcon;
            return (
              <Line
                key={index}
                id={`${id}${index}`}
                role="option"
                aria-selected={selected.has(row.id)}
                aria-posinset={index + 1}
                aria-setsize={total}
                data-current={index === cursor.at}
                style={{ position: 'absolute', top: start, insetInline: 0 }}
                onDoubleClick={() => openRecord(row.id)}
                onClick={({ shiftKey, ctrlKey, metaKey, target }) => {
                  if (shiftKey) onSelect(cursor.at, index, false);
                  else if (ctrlKey || metaKey || (target as Element).closest('svg')) onSelect(index, index, true);
                  onCursor(index);
                }}
              >
                <Check fontSize="small" color={selected.has(row.id) ? 'primary' : 'action'} />
                <span className={row.values.callNumber ? undefined : 'quiet'}>
                  <bdi>{row.values.callNumber ? shelfMark(row.values) : 'No call number'}</bdi>
                </span>
                <span>
                  <bdi>{row.title || 'No title'}</bdi> <bdi className="quiet">{row.author}</bdi>
                </span>
                <span className="quiet">
                  <bdi>{placeOf(lists, row.values)}</bdi>
                </span>
                <span className="quiet">{row.kind === 'holdings' ? 'Holdings' : row.values.barcode}</span>
              </Line>
            );
          })}
        </div>
      </Box>
    </Box>
  );
}
