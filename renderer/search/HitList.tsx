import TickedIcon from '@mui/icons-material/CheckBox';
import UntickedIcon from '@mui/icons-material/CheckBoxOutlineBlank';
import { alpha, styled } from '@mui/material';
import { Fragment, type KeyboardEvent, type MouseEvent, type ReactElement, type RefObject, useEffect } from 'react';
import { Marked } from '#renderer/display/Marked.tsx';
import { keysOf } from '#renderer/shell/keys.ts';
import type { Hit } from '#shared/api/search.ts';

interface Props {
  ref: RefObject<HTMLDivElement | null>;
  hits: Hit[];
  /** The place in `hits` of the record that the preview shows. */
  cursor: number;
  selected: ReadonlySet<number>;
  onMove(cursor: number): void;
  onSelect(ids: number[], selected: boolean): void;
  onOpen(id: number): void;
  /** Turns the page if there is one that way, and says whether there was. */
  onTurn(step: 1 | -1, cursor: number): boolean;
  onDelete(): void;
  onLeave(): void;
}

const clamped = (lines: number) =>
  ({ overflow: 'hidden', display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: lines }) as const;

const List = styled('div')(({ theme: { palette } }) => ({
  flex: 1,
  overflow: 'auto',
  '&&&:focus-visible': { outline: 'none' },
  '[role=option]': {
    display: 'flex',
    padding: '6px 12px 6px 0',
    borderBottom: `1px solid ${palette.divider}`,
    cursor: 'default',
    '&:hover': { background: palette.action.hover },
  },
  '[role=option].cursor': {
    background: alpha(palette.primary.main, 0.1),
    boxShadow: `inset 3px 0 ${palette.primary.main}`,
  },
  '&:focus .cursor': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 },
  '.tick': { padding: '1px 9px 0 13px', color: palette.text.secondary, cursor: 'pointer' },
  '[aria-selected=true] .tick': { color: palette.primary.main },
  '.text': { minWidth: 0, overflowWrap: 'anywhere' },
  '.title': { fontWeight: 600, lineHeight: 1.4, ...clamped(2) },
  '.details': { color: palette.text.secondary, fontSize: 12.5, ...clamped(2), mark: { color: palette.text.primary } },
  '.flag': {
    marginRight: 6,
    padding: '0 5px',
    fontSize: 11.5,
    borderRadius: 4,
    border: '1px solid',
    color: palette.warning.main,
  },
}));

export function HitList(props: Props): ReactElement {
  const { ref, hits, cursor, selected, onMove, onSelect } = props;
  const current = hits[cursor];
  useEffect(() => {
    if (current) document.getElementById(`hit-${current.id}`)?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  const between = (to: number): number[] =>
    hits.slice(Math.min(cursor, to), Math.max(cursor, to) + 1).map(({ id }) => id);
  const extend = (to: number): void => {
    if (!hits[to]) return;
    onSelect(between(to), true);
    onMove(to);
  };
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => (cursor + 1 < hits.length ? onMove(cursor + 1) : props.onTurn(1, 0)),
    ArrowUp: () => (cursor > 0 ? onMove(cursor - 1) : props.onTurn(-1, Number.POSITIVE_INFINITY) || props.onLeave()),
    'Shift+ArrowDown': () => extend(cursor + 1),
    'Shift+ArrowUp': () => extend(cursor - 1),
    Home: () => onMove(0),
    End: () => onMove(hits.length - 1),
    PageDown: () => props.onTurn(1, 0) || onMove(hits.length - 1),
    PageUp: () => props.onTurn(-1, 0) || onMove(0),
    Space: () => current && onSelect([current.id], !selected.has(current.id)),
    'Ctrl+A': () =>
      onSelect(
        hits.map(({ id }) => id),
        true,
      ),
    Enter: () => current && props.onOpen(current.id),
    Delete: props.onDelete,
    Escape: () => (selected.size > 0 ? onSelect([...selected], false) : props.onLeave()),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actions[keysOf(event) ?? ''];
    if (!action) return;
    event.preventDefault();
    // A key that is held down must not delete one record after another.
    if (!event.repeat || event.key !== 'Delete') action();
  };
  const placeOf = ({ target }: MouseEvent): number =>
    hits.findIndex(({ id }) => `hit-${id}` === (target as Element).closest('[role=option]')?.id);
  const onTick = ({ target }: MouseEvent): boolean => (target as Element).closest('.tick') !== null;
  const onClick = (event: MouseEvent): void => {
    const at = placeOf(event);
    const hit = hits[at];
    if (!hit) return;
    if (event.shiftKey) onSelect(between(at), true);
    else if (event.ctrlKey || event.metaKey || onTick(event)) onSelect([hit.id], !selected.has(hit.id));
    onMove(at);
  };
  const onDoubleClick = (event: MouseEvent): void => {
    const hit = hits[placeOf(event)];
    if (hit && !onTick(event)) props.onOpen(hit.id);
  };
  return (
    <List
      ref={ref}
      role="listbox"
      aria-label="Results"
      aria-multiselectable
      aria-activedescendant={current && `hit-${current.id}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onClick}
      onDoubleClick={onDoubleClick}
    >
      {hits.map((hit, at) => (
        // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active option
        <div
          key={hit.id}
          id={`hit-${hit.id}`}
          role="option"
          aria-selected={selected.has(hit.id)}
          className={at === cursor ? 'cursor' : undefined}
        >
          <span className="tick">
            {selected.has(hit.id) ? <TickedIcon fontSize="small" /> : <UntickedIcon fontSize="small" />}
          </span>
          <HitText hit={hit} />
        </div>
      ))}
    </List>
  );
}

function HitText({ hit }: { hit: Hit }): ReactElement {
  const details = [hit.author, ...hit.details.map(({ text }) => text)].filter(Boolean);
  return (
    <div className="text">
      <div className="title">
        {hit.markedDeleted && <span className="flag">Marked deleted</span>}
        {hit.staffOnly && <span className="flag">Staff only</span>}
        <Marked text={hit.title} />
      </div>
      <div className="details">
        {details.map((text, at) => (
          <Fragment key={at}>
            {at > 0 && ' · '}
            <Marked text={text} />
          </Fragment>
        ))}
      </div>
    </div>
  );
}
