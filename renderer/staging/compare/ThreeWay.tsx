import { Box, Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, type RefObject, useEffect, useId, useState } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { keysOf } from '#renderer/shell/keys.ts';
import { savePreference, usePreference } from '#renderer/shell/settings.ts';
import { counted } from '#shared/catalog/count.ts';
import { type Choice, type Line, lineKey } from '#shared/staging/line.ts';
import { FieldGrid } from './FieldGrid.ts';
import { choiceFor, LineCells, type Way } from './LineCells.tsx';

interface Props {
  ref?: RefObject<HTMLTableElement | null>;
  headings: readonly [existing: string, incoming: string, result: string];
  lines: readonly Line[];
  /** `line` is a `lineKey`. A null choice leaves the field to the rules again. */
  onPick?(line: string, choice: Choice | null): void;
  /** Escape. */
  onLeave(): void;
}

const SHOW_SAME = 'showSameFields';
const HINTS = { K: 'keep', T: 'take', B: 'both', Backspace: 'as the rules say', Escape: 'back to the list' };

/** Two records and what comes of them, aligned by field. Give it a new `key` for another pair of records. */
export function ThreeWay({ ref, headings, lines, onPick, onLeave }: Props): ReactElement {
  const id = useId();
  const showSame = usePreference<boolean>(SHOW_SAME, false);
  const [moved, setCursor] = useState<number>();
  const same = lines.filter(({ likeness }) => likeness === 'same').length;
  const shown = showSame || same === lines.length ? lines : lines.filter(({ likeness }) => likeness !== 'same');
  const cursor = Math.min(moved ?? 0, shown.length - 1);
  useEffect(() => {
    if (moved !== undefined) document.getElementById(`${id}-${moved}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, moved]);

  const current = shown[cursor];
  const pick = (way: Way): void => {
    const choice = current && choiceFor(current, way);
    if (choice) onPick?.(lineKey(current), choice);
  };
  const actions: Record<string, () => void> = {
    ArrowDown: () => setCursor(Math.min(cursor + 1, shown.length - 1)),
    ArrowUp: () => setCursor(Math.max(cursor - 1, 0)),
    Home: () => setCursor(0),
    End: () => setCursor(shown.length - 1),
    K: () => pick('keep'),
    T: () => pick('take'),
    B: () => pick('both'),
    Backspace: () => current && current.choice !== current.ruled && onPick?.(lineKey(current), null),
    Escape: onLeave,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actions[keysOf(event) ?? ''];
    if (!action) return;
    event.preventDefault();
    action();
  };
  return (
    <Stack sx={{ flex: 1, minHeight: 0 }}>
      <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        <FieldGrid
          ref={ref}
          role="grid"
          aria-label="Fields"
          aria-activedescendant={current && `${id}-${cursor}`}
          tabIndex={0}
          onKeyDown={onKeyDown}
        >
          <thead>
            <tr>
              <th
                style={{
                  width: lines.some((line) => ((line.existing ?? line.incoming)?.tag.length ?? 0) > 3) ? 110 : 42,
                }}
              >
                Tag
              </th>
              <th>{headings[0]}</th>
              <th>{headings[1]}</th>
              {onPick && <th style={{ width: 130 }}>Choice</th>}
              <th>{headings[2]}</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((line, at) => (
              <tr
                key={at}
                id={`${id}-${at}`}
                className={at === cursor ? 'cursor' : undefined}
                onMouseDown={() => setCursor(at)}
              >
                <LineCells line={line} onPick={onPick && ((choice) => onPick(lineKey(line), choice))} />
              </tr>
            ))}
          </tbody>
        </FieldGrid>
      </Box>
      <Stack
        direction="row"
        spacing={0.75}
        sx={{ alignItems: 'center', px: 1.5, borderTop: 1, borderColor: 'divider', whiteSpace: 'nowrap' }}
      >
        {same === lines.length ? (
          <Typography variant="body2" sx={{ flex: 1, py: 0.5 }}>
            The two records are the same, field for field.
          </Typography>
        ) : (
          <FormControlLabel
            label={`Show ${counted(same, 'identical field')}`}
            control={
              <Checkbox
                checked={showSame}
                onChange={(_, checked) => savePreference(SHOW_SAME, checked)}
                sx={{ py: 0.5 }}
              />
            }
            slotProps={{ typography: { variant: 'body2' } }}
            sx={{ flex: 1 }}
          />
        )}
        {onPick &&
          Object.entries(HINTS).map(([keys, what]) => (
            <Typography key={keys} variant="caption" color="textSecondary">
              <KeyHint keys={keys} /> {what}
            </Typography>
          ))}
      </Stack>
    </Stack>
  );
}
