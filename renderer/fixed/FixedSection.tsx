import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Alert, Box, Button, IconButton, Stack, Typography } from '@mui/material';
import { memo, type ReactElement, useRef, useState } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import type { Format } from '#shared/marc/definitions/definition.ts';
import { type FixedElement, type FixedLayout, fixedLayout, LEADER } from '#shared/marc/fixed/layout.ts';
import { countFaults, extended, refitted } from '#shared/marc/fixed/repair.ts';
import { elementValue, type FixedField, hasRightLength, showBlanks, withElement } from '#shared/marc/fixed/values.ts';
import { ElementControl } from './ElementControl.tsx';
import { LengthRepair } from './LengthRepair.tsx';

interface Props extends FixedField, Format {
  /** With no value, the field is removed. */
  onChange(fieldIndex: number | undefined, value: string | undefined): void;
}

const GRID = {
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fill, minmax(172px, 1fr))',
  columnGap: 1,
  rowGap: 1.5,
  '.MuiInputBase-root': { height: 32 },
  '.MuiInputBase-input': { fontSize: 12.5, textOverflow: 'ellipsis' },
  '.MuiFormHelperText-root': { mx: 0.5 },
};

/** The form of the leader or of one fixed field. Its props are plain values, so typing elsewhere does not redraw it. */
export const FixedSection = memo(function FixedSection({ schema, kind, onChange, ...fixed }: Props): ReactElement {
  const { tag, fieldIndex, value, layout } = fixed;
  const section = useRef<HTMLElement>(null);
  // The type of material that the 008 was coded for. It lags behind the leader until the cataloger decides.
  const [codedFor, setCodedFor] = useState<FixedLayout>(layout);
  const misfits = tag === '008' && hasRightLength(fixed) && countFaults(value, layout) > 0;
  if (codedFor !== layout && !misfits) setCodedFor(layout);
  const hasOwnType = tag === '006' || tag === '007';
  const name = tag === LEADER ? 'Leader' : `${tag} ${layout.label}`;
  const change = (next: string): void => onChange(fieldIndex, next);
  // The notice that had the focus is about to go.
  const settle = (next: string): void => {
    if (hasRightLength({ value: next, layout })) section.current?.focus();
    setCodedFor(layout);
    if (next !== value) change(next);
  };
  const setElement = (element: FixedElement, text: string): void => {
    const next = value === '' ? text : withElement(value, element, text);
    const target = hasOwnType ? fixedLayout({ schema, kind }, tag, '', next) : layout;
    change(target && target !== layout ? refitted(next, layout, target) : next);
  };
  return (
    <Stack
      ref={section}
      component="section"
      role="group"
      aria-label={name}
      tabIndex={-1}
      data-tag={tag}
      spacing={1.25}
      sx={{ outline: 0 }}
    >
      <Stack direction="row" spacing={1.5} sx={{ alignItems: 'center', minHeight: 24 }}>
        <Typography variant="h3" sx={{ flexShrink: 0 }}>
          {name}
        </Typography>
        <Typography variant="body2" color="textSecondary" noWrap dir="ltr" sx={{ fontFamily: CODE_FONT }}>
          {showBlanks(value)}
        </Typography>
        {hasRightLength(fixed) && value.length < (layout.lengths[0] ?? 0) && (
          <Button sx={{ py: 0 }} onClick={() => settle(extended(value, layout))}>
            Add the optional positions
          </Button>
        )}
        {hasOwnType && (
          <IconButton
            aria-label={`Remove ${name}`}
            title={`Remove ${name}`}
            sx={{ p: 0.25 }}
            onClick={() => onChange(fieldIndex, undefined)}
          >
            <DeleteIcon fontSize="small" />
          </IconButton>
        )}
      </Stack>
      {!hasRightLength(fixed) && <LengthRepair fixed={fixed} onChange={settle} />}
      {codedFor !== layout && misfits && (
        <Alert
          severity="info"
          action={
            <>
              <Button color="inherit" onClick={() => settle(refitted(value, codedFor, layout))}>
                Convert
              </Button>
              <Button color="inherit" onClick={() => settle(value)}>
                Keep as it is
              </Button>
            </>
          }
        >
          The type changed from {codedFor.label} to {layout.label}. Converting keeps the codes that both have, and
          clears the others.
        </Alert>
      )}
      <Box sx={GRID}>
        {layout.elements.map((element) => (
          <ElementControl
            key={`${element.start} ${element.short}`}
            element={element}
            text={hasOwnType && value === '' && element.start === 0 ? '' : elementValue(value, element)}
            onChange={(text) => setElement(element, text)}
          />
        ))}
      </Box>
    </Stack>
  );
});
