import TickedIcon from '@mui/icons-material/CheckBox';
import UntickedIcon from '@mui/icons-material/CheckBoxOutlineBlank';
import { alpha, Box, type Theme, Typography } from '@mui/material';
import { Fragment, type KeyboardEvent, type ReactElement, type Ref, useEffect, useId } from 'react';
import { keysOf } from '#renderer/shell/keys.ts';

export interface CopyRow {
  key: string;
  title: string;
  /** Each is a list of parts, such as author and publisher. */
  lines: string[][];
  /** A word or two at the right, such as the target's name. */
  aside?: string;
  flags: string[];
}

interface Props {
  ref?: Ref<HTMLDivElement>;
  label: string;
  rows: CopyRow[];
  cursor: string | undefined;
  onMove(key: string): void;
  /** With this, each row has a box to tick. */
  ticked?: ReadonlySet<string>;
  onTick?(key: string): void;
  /** Further keys, such as `Enter`, which a double click is too. */
  keys: Record<string, () => unknown>;
}

const LIST = {
  flex: 1,
  minHeight: 0,
  overflow: 'auto',
  '[role=option]': {
    display: 'flex',
    gap: 1,
    px: 2,
    py: 0.75,
    borderBottom: 1,
    borderColor: 'divider',
    cursor: 'default',
  },
  '[data-cursor=true]': { bgcolor: ({ palette }: Theme) => alpha(palette.primary.main, 0.12) },
  '.text': { flex: 1, minWidth: 0 },
  '.aside': { maxWidth: 170, textAlign: 'end', flexShrink: 0 },
};

export function CopyList({ ref, label, rows, cursor, onMove, ticked, onTick, keys }: Props): ReactElement {
  const id = useId();
  const at = rows.findIndex(({ key }) => key === cursor);
  const activeId = at < 0 ? undefined : `${id}-${at}`;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const pressed = keysOf(event) ?? '';
    const places: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + 6,
      PageUp: at - 6,
      Home: 0,
      End: rows.length,
    };
    const place = places[pressed];
    const row = place === undefined ? undefined : rows[Math.max(0, Math.min(rows.length - 1, place))];
    if (row) onMove(row.key);
    else if (pressed === 'Space' && onTick && cursor) onTick(cursor);
    else if (!keys[pressed]) return;
    else if (!event.repeat) keys[pressed]();
    event.preventDefault();
  };
  return (
    <Box
      ref={ref}
      role="listbox"
      aria-label={label}
      aria-multiselectable={ticked !== undefined}
      aria-activedescendant={activeId}
      tabIndex={0}
      onKeyDown={onKeyDown}
      sx={LIST}
    >
      {rows.map(({ key, title, lines, aside, flags }, place) => {
        const Tick = ticked?.has(key) ? TickedIcon : UntickedIcon;
        return (
          <Box
            key={key}
            id={`${id}-${place}`}
            role="option"
            aria-selected={ticked ? ticked.has(key) : key === cursor}
            data-cursor={key === cursor}
            onClick={() => onMove(key)}
            onDoubleClick={keys.Enter}
          >
            {ticked && (
              <Tick
                fontSize="small"
                color={ticked.has(key) ? 'primary' : 'action'}
                onClick={() => onTick?.(key)}
                onDoubleClick={(event) => event.stopPropagation()}
                sx={{ cursor: 'pointer', mt: '1px' }}
              />
            )}
            <div className="text">
              <Typography noWrap sx={{ fontWeight: 600 }}>
                <bdi>{title}</bdi>
              </Typography>
              {lines.map((line, number) => (
                <Typography key={number} noWrap variant="body2" color="textSecondary">
                  {line.map((part, count) => (
                    <Fragment key={count}>
                      {count > 0 && ' · '}
                      <bdi>{part}</bdi>
                    </Fragment>
                  ))}
                </Typography>
              ))}
            </div>
            <div className="aside">
              <Typography noWrap variant="body2" color="textSecondary">
                {aside}
              </Typography>
              {flags.map((flag) => (
                <Typography key={flag} noWrap variant="body2" color="warning" sx={{ fontWeight: 600 }}>
                  {flag}
                </Typography>
              ))}
            </div>
          </Box>
        );
      })}
    </Box>
  );
}
